package track

import (
	"math/cmplx"
	"testing"

	"stubsmith/circuits/microstrip"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/circuits/planar"
)

// Each piece is laid once, and its copper solved in full must be its circuit.
func TestCircuitsAreTheirCopper(t *testing.T) {
	const width, hz = 1.1e-3, 5e9
	strip := func(lay func(*Pen)) func(*Board) []*Pen {
		return func(b *Board) []*Pen {
			node := b.Circuit.Node()
			pens := []*Pen{b.Start(node, layout.Point{}, layout.West, width), b.Start(node, layout.Point{}, layout.East, width)}
			lay(pens[1])
			return pens
		}
	}
	for name, c := range map[string]struct {
		lay    func(*Board) []*Pen
		within float64
	}{
		"bend":    {strip(func(p *Pen) { p.Turn(layout.North) }), 0.01},
		"dogleg":  {strip(func(p *Pen) { p.Jog(layout.North, 1.1*width) }), 0.015},
		"slant":   {strip(func(p *Pen) { p.Jog(layout.North, 0.8*width) }), 0.01},
		"hairpin": {strip(func(p *Pen) { p.Meander(10e-3, 6e-3, 1, layout.North) }), 0.05},
		"tee": {func(b *Board) []*Pen {
			ahead, behind, side := b.Tee(layout.Point{}, layout.East, 1.7*width, width, layout.North, 0.6*width)
			return []*Pen{ahead, behind, side}
		}, 0.025},
	} {
		b := New(&Models{Substrate: microstrip.Substrate{Permittivity: 3.55, Height: 0.508e-3}})
		for _, p := range c.lay(b) {
			p.Line(1.5e-3).Port("", 50)
		}
		circuit, err := b.Circuit.Sweep([]float64{hz})
		if err != nil {
			t.Fatal(err)
		}
		model, err := planar.New(b.Layout, planar.Options{TopHz: hz})
		if err != nil {
			t.Fatal(err)
		}
		field, err := model.Sweep(t.Context(), circuit.Hz)
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range field.S(hz) {
			if distance := cmplx.Abs(s - circuit.S[0][i]); distance > c.within {
				t.Errorf("%s: entry %d is %.4f from the field solver's", name, i, distance)
			}
		}
	}
}
