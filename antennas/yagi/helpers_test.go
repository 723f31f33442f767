package yagi

import (
	"testing"

	"stubsmith/antennas/wire"
	"stubsmith/internal/freespace"
)

const (
	inch = 0.0254
	// metreHz has a wavelength of one metre.
	metreHz = freespace.LightSpeed
)

func solve(t testing.TB, m wire.Model, hz float64) *wire.Solution {
	t.Helper()
	s, err := wire.Solve(t.Context(), m, hz)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// respond gives the feed impedance and the forward gain.
func respond(t testing.TB, a Antenna, hz float64) (z complex128, dBi float64) {
	t.Helper()
	s := solve(t, a.Model(), hz)
	return s.Feeds[0].Impedance, s.Field().Gain(a.Forward(s)).DBi()
}

// threeElements works at metreHz.
func threeElements() Antenna {
	return Antenna{Driven: 1, Segments: 15, ExtendedKernel: true, Leeson: true, Elements: []Element{
		{Length: 0.495, Diameter: 0.004}, {Spacing: 0.17, Length: 0.47, Diameter: 0.004}, {Spacing: 0.15, Length: 0.445, Diameter: 0.004},
	}}
}

// variants holds one antenna for each thing that can be built.
func variants() map[string]Antenna {
	all := map[string]Antenna{}
	for name, change := range map[string]func(*Antenna){
		"plain":        func(*Antenna) {},
		"lossy":        func(a *Antenna) { a.Conductivity = 1.4e6 },
		"no reflector": func(a *Antenna) { a.Elements[1].Spacing, a.Elements, a.Driven = 0, a.Elements[1:], 0 },
		"raised":       func(a *Antenna) { a.Elements[1].Rise = 0.02 },
		"own mesh":     func(a *Antenna) { a.Elements[2].Segments = 10 },
		"folded":       func(a *Antenna) { a.Fold = Fold{Side: Behind, Spacing: 0.03, EndSegments: 1} },
		"round fold":   func(a *Antenna) { a.Fold = Fold{Side: Ahead, Spacing: 0.05, Round: true, EndSegments: 6} },
		"hairpin":      func(a *Antenna) { a.Hairpin, a.Conductivity = UsualHairpin(metreHz), 2.5e7 },
		"over ground": func(a *Antenna) {
			a.Site = Placement{Ground: RealGround, Height: 1.3, Permittivity: 13, Conductivity: 0.005}
		},
		"fold on high": func(a *Antenna) {
			a.Site, a.Fold = Placement{Ground: PerfectGround, Height: 0.8}, Fold{Side: Above, Spacing: 0.03, EndSegments: 1}
		},
		"stepped": func(a *Antenna) {
			for i := range a.Elements {
				a.Elements[i].Tubes = []Tube{{0.05, 0.006}, {0.09, 0.005}}
			}
		},
	} {
		a := threeElements()
		change(&a)
		all[name] = a
	}
	return all
}
