package ladder_test

import (
	"math/cmplx"
	"strconv"
	"testing"

	"stubsmith/circuits/ladder"
	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/ladderlayout"
	"stubsmith/internal/circuits/planar"
)

// Left to itself the search matches this load with shorted stubs that act quite otherwise on a board.
func TestBuildableCopperDoesWhatItsModelSays(t *testing.T) {
	if testing.Short() {
		t.Skip("searches twice and solves the copper")
	}
	const load = 5 - 8i
	board := &ladder.Board{Substrate: microstrip.Substrate{Permittivity: 3.66, Height: 0.762e-3},
		SmallestWidth: 0.15e-3, SmallestGap: 0.15e-3, SourceFeed: 1.668e-3, LoadFeed: 1.668e-3, Via: 0.4e-3}
	hz := network.Linspace(3.3e9, 3.8e9, 7)
	surprise := func(etching float64) (worst float64, warnings int) {
		spec := ladder.Spec{Goal: between(ohms(50), ohms(load), hz), Parts: ladder.Microstrip, Board: board, MaxElements: 3, Etching: etching}
		best := must(ladder.Synthesize(t.Context(), spec, ladder.Options{Evaluations: 40000, Seed: 1})).Front[2]
		var parts []ladderlayout.Part
		for i, e := range best.Elements {
			parts = append(parts, ladderlayout.Part{Element: e, Name: strconv.Itoa(i)})
		}
		swept := must(must(planar.New(ladderlayout.New(parts, board).Layout, planar.Options{TopHz: 3.8e9})).Sweep(t.Context(), hz))
		for _, f := range hz {
			s, gamma := swept.S(f), network.Reflection(load, 50)
			worst = max(worst, network.VSWR(cmplx.Abs(s[0]+s[1]*s[2]*gamma/(1-s[3]*gamma))))
		}
		t.Logf("etching %g: VSWR %.3f in the model and %.3f in the field solver", etching, best.VSWR, worst)
		return worst - best.VSWR, len(ladder.Warnings(best.Elements, hz[0], 3.8e9))
	}
	free, _ := surprise(0)
	if buildable, warnings := surprise(25e-6); buildable > 0.15 || buildable > free/2 || warnings > 0 {
		t.Errorf("the VSWR is out by %.3f with %d warnings, and by %.3f for any shape", buildable, warnings, free)
	}
}
