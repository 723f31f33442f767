package nec

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
)

// groundCards are the last cards of each kind that bear on the ground. They are applied
// at the end, so that one which a later card replaces is never refused.
type groundCards struct {
	ge, gn, gd arguments
	// rp is the first RP card that asks for a screen or a second medium, or else the first of all.
	rp arguments
}

// The modes of an RP card. Those from screenMode up are the first three again, with a screen.
const (
	surfaceWaveMode = 1
	straightMode    = 2
	circularMode    = 3
	screenMode      = 4
	lastMode        = 6
)

func (b *builder) notePattern(a *arguments) error {
	switch mode := a.whole(0); {
	case mode > lastMode:
		return fmt.Errorf("mode %d is not one of NEC's; use 0 to %d", mode, lastMode)
	case mode == surfaceWaveMode:
		b.warn(a.line, "RP 1 asks for the surface wave at a given distance. The pattern is of the sky wave alone; the near field includes both.")
	case b.rp.line == 0 || b.rp.whole(0) < straightMode && mode >= straightMode:
		b.rp = *a
	}
	return nil
}

// soil reads a permittivity and a conductivity. A negative conductivity is the imaginary part of the permittivity, σ/ωε₀.
func soil(v []float64, hz float64) (permittivity, conductivity float64, err error) {
	const vacuumPermittivity = 8.8541878188e-12
	if v[0] < 1 {
		return 0, 0, fmt.Errorf("the relative permittivity is %g; it must be at least 1, such as 13 for average soil", v[0])
	}
	if v[1] < 0 {
		return v[0], -v[1] * 2 * math.Pi * hz * vacuumPermittivity, nil
	}
	return v[0], v[1], nil
}

func (b *builder) setGround(file string, hz float64) error {
	if err := b.setFirstMedium(hz); err != nil {
		return fault(file, b.gn.line, "GN", err)
	}
	if err := b.setSecondMedium(hz); err != nil {
		return fault(file, b.rp.line, "RP", err)
	}
	m := &b.deck.Model
	touches := slices.ContainsFunc(m.Wires, func(w wire.Wire) bool { return min(math.Abs(w.From.Z), math.Abs(w.To.Z)) < w.Radius })
	switch {
	case b.ge.whole(0) == 0 || m.Ground.Kind != farfield.FreeSpace:
	case b.gn.line == 0 || touches && m.JoinGround && standsOnZero(m.Wires):
		b.warn(b.ge.line, "GE says that there is a ground, but no GN card gives one, so the antenna is solved in free space "+
			"and no wire is earthed. Add GN 1 for perfect ground, or GN 2 0 0 0 13 0.005 for average soil.")
	}
	return nil
}

// standsOnZero reports whether the wires rise from z = 0 and none goes below it.
func standsOnZero(wires []wire.Wire) bool {
	return !slices.ContainsFunc(wires, func(w wire.Wire) bool { return max(w.From.Z, w.To.Z) < w.Radius || min(w.From.Z, w.To.Z) < -w.Radius })
}

func (b *builder) setFirstMedium(hz float64) (err error) {
	a, g := &b.gn, &b.deck.Model.Ground
	kind := a.whole(0)
	if b.nec5 && b.gd.line > a.line && (a.line == 0 || kind == 1) {
		a, kind = &b.gd, 3 // NEC-5 spells MININEC's ground so
	}
	switch {
	case a.line == 0 || kind == -1:
		return nil
	case kind == 1:
		g.Kind = farfield.PerfectGround
		return nil
	case kind < -1 || kind > 3:
		return fmt.Errorf("type %d is not a ground; use -1 for none, 0 or 2 for real and 1 for perfect", kind)
	case kind == 2, kind == 0 && b.nec5, kind == 3 && b.nec4:
		g.Method = farfield.Sommerfeld
	case kind == 3:
		g.Method = farfield.Mininec
	}
	g.Kind = farfield.RealGround
	if g.Permittivity, g.Conductivity, err = soil(a.v[4:], hz); err != nil {
		return err
	}
	switch radials := a.whole(1); {
	case b.nec5 && (a.v[6] > 1 || a.v[7] != 0):
		b.warn(a.line, "the ground's relative permeability is taken as 1.")
	case radials == 0 || b.nec5:
	case radials < 0 || a.v[6] <= 0 || a.v[7] <= 0:
		return errors.New("a radial screen needs its radius and that of its wires, after the soil's constants; or set the number of radials to 0")
	default:
		g.Screen = farfield.RadialScreen{Radials: radials, Length: a.v[6], WireRadius: a.v[7]}
		if b.rp.line != 0 && b.rp.whole(0) < screenMode {
			b.warn(b.rp.line, "the radial screen is part of the pattern here; NEC-2 would leave it out of this one, unless it were RP 4.")
		}
	}
	return nil
}

// setSecondMedium follows NEC-2, where GD or GN gives the medium and RP the shape of its boundary. NEC-4 gives the shape on GD.
func (b *builder) setSecondMedium(hz float64) (err error) {
	g := &b.deck.Model.Ground
	var boundary farfield.Boundary
	values, line := b.gd.v[4:], b.gd.line
	if b.gn.line > line && b.gn.whole(0) != 1 && b.gn.whole(1) == 0 && (line == 0 || b.gn.v[6] != 0) {
		values, line = b.gn.v[6:], b.gn.line
	}
	switch mode := b.rp.whole(0); {
	case g.Kind == farfield.FreeSpace || b.nec5:
		return nil
	case mode == straightMode || mode == screenMode+1 || mode == 0 && b.gd.whole(0) == 1:
		boundary = farfield.StraightBoundary
	case mode == circularMode || mode == screenMode+2 || mode == 0 && b.gd.whole(0) == 2:
		boundary = farfield.CircularBoundary
	case values[0] > 1 && (values[0] != g.Permittivity || values[1] != g.Conductivity):
		b.warn(line, "as in NEC-2, the second medium has no effect, since no RP card gives its boundary; use RP 2 for a straight one or RP 3 for a circle.")
		return nil
	default:
		return nil
	}
	second := farfield.SecondMedium{Boundary: boundary, Distance: values[2], Depth: values[3]}
	if second.Permittivity, second.Conductivity, err = soil(values, hz); err != nil {
		return fmt.Errorf("this mode needs a second medium from a GD card, but %w", err)
	}
	if g.Kind == farfield.PerfectGround && boundary == farfield.CircularBoundary && second.Distance <= 0 && second.Depth == 0 {
		// Perfect ground of no extent is how NEC-2 is made to act as MININEC.
		*g = farfield.Ground{Kind: farfield.RealGround, Method: farfield.Mininec, Permittivity: second.Permittivity, Conductivity: second.Conductivity}
	} else {
		g.Second = second
	}
	return nil
}
