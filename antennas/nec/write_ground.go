package nec

import (
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
)

// Changes lists what Write must drop from a deck, or put another way, to stay within NEC-2.
func Changes(deck *Deck) (notes []string) {
	m, g := deck.Model, deck.Model.Ground
	note := func(applies bool, text string) {
		if applies {
			notes = append(notes, text)
		}
	}
	loaded := func(kind wire.LoadKind) bool {
		return slices.ContainsFunc(m.Loads, func(l wire.Load) bool { return l.Kind == kind })
	}
	byCurrent := slices.ContainsFunc(m.Sources, func(s wire.Source) bool { return s.Kind == wire.CurrentSource })
	mininec := g.Kind == farfield.RealGround && g.Method == farfield.Mininec
	note(len(deck.Symbols) > 0, "Symbols and formulas are written as their values.")
	note(byCurrent && len(m.Sources) == 1, "The current source is written as a voltage source, which gives the same impedance and gain.")
	note(byCurrent && len(m.Sources) > 1, "Each current source is written as a voltage source on a distant wire, behind a gyrator (NT); "+
		"the impedance that NEC prints there is the reciprocal of the antenna's.")
	note(loaded(wire.Trap), "Traps are written as parallel circuits (LD 1), with the coil's Q as a resistance.")
	note(loaded(wire.Insulation), "Insulation is written as an inductance per metre (LD 2).")
	note(mininec, "MININEC's ground is written as perfect ground with the soil as a second medium, which acts only in RP 3 patterns.")
	note(mininec && g.Second.Boundary != farfield.NoBoundary, "The second medium is left out: NEC-2 cannot join it to MININEC's ground.")
	note(g.Kind == farfield.RealGround && g.Screen.Radials > 0 && g.Method != farfield.ReflectionCoefficients,
		"The radial screen is left out: NEC-2 has it only with reflection coefficients (GN 0).")
	return notes
}

// plainGround returns the nearest ground that NEC-2 has.
func plainGround(g farfield.Ground) farfield.Ground {
	switch {
	case g.Kind == farfield.FreeSpace:
		return farfield.Ground{}
	case g.Kind == farfield.RealGround && g.Method == farfield.Mininec:
		return farfield.Ground{Kind: farfield.PerfectGround, Second: farfield.SecondMedium{
			Boundary: farfield.CircularBoundary, Permittivity: g.Permittivity, Conductivity: g.Conductivity,
		}}
	case g.Kind == farfield.PerfectGround || g.Method == farfield.Sommerfeld:
		g.Screen = farfield.RadialScreen{}
	}
	return g
}

func (w *writer) ground(g farfield.Ground) {
	switch {
	case g.Kind == farfield.FreeSpace:
	case g.Kind == farfield.PerfectGround:
		w.card("GN", 1)
	case g.Method == farfield.Sommerfeld:
		w.card("GN", 2, 0, 0, 0, g.Permittivity, g.Conductivity)
	case g.Screen.Radials > 0:
		w.card("GN", 0, float64(g.Screen.Radials), 0, 0, g.Permittivity, g.Conductivity, g.Screen.Length, g.Screen.WireRadius)
	default:
		w.card("GN", 0, 0, 0, 0, g.Permittivity, g.Conductivity)
	}
	if s := g.Second; s.Boundary != farfield.NoBoundary {
		w.card("GD", 0, 0, 0, 0, s.Permittivity, s.Conductivity, s.Distance, s.Depth)
	}
}

// patternMode returns the first field of the RP card that takes in the whole of a ground.
func patternMode(g farfield.Ground) float64 {
	switch {
	case g.Screen.Radials > 0:
		return screenMode + float64(g.Second.Boundary)
	case g.Second.Boundary == farfield.StraightBoundary:
		return straightMode
	case g.Second.Boundary == farfield.CircularBoundary:
		return circularMode
	}
	return 0
}
