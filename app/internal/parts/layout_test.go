package parts

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"stubsmith/circuits/ladder"
)

// Whatever a synthesis can return must be fit to etch: each series part, and each
// grounded pad, is parted from the rest, and nothing else is.
func TestSynthesisedCopperNeverTouches(t *testing.T) {
	rng, stored := rand.New(rand.NewPCG(1, 1)), DefaultBoard()
	kinds := []ladder.Kind{ladder.MicrostripLine, ladder.MicrostripOpenStub, ladder.MicrostripShortStub, ladder.SeriesC, ladder.ShuntC, ladder.ShuntL}
	for range 1500 {
		stored.Height = []float64{0.127e-3, 0.762e-3, 1.6e-3}[rng.IntN(3)]
		engine, elements, shunts, islands := stored.Engine(), []ladder.Element{}, 0, 1
		for range 8 {
			kind := kinds[rng.IntN(len(kinds))]
			if shunts++; !kind.IsShunt() {
				shunts = 0
			}
			if shunts > 2 {
				continue
			}
			if !kind.IsMicrostrip() {
				islands++
			}
			elements = append(elements, ladder.Element{Kind: kind, Farad: 1e-12, Henry: 1e-9,
				Width: max(stored.SmallestWidth, stored.Height*0.1*math.Pow(100, rng.Float64())), Length: engine.Shortest() * float64(1+9*rng.IntN(2))})
		}
		chain := Named(elements).On(stored)
		if !chain.HasMicrostrip() {
			continue
		}
		l := chain.lay()
		if got, warnings := len(l.finish().Copper), strings.Join(l.warnings(), " "); got != islands || strings.Contains(warnings, "smallest gap") {
			t.Fatalf("height %g, %s: %d islands, want %d; %q", stored.Height, chain.Summary(), got, islands, warnings)
		}
	}
}

func TestLayoutHasTheModelledSizes(t *testing.T) {
	chain := Named([]ladder.Element{
		{Kind: ladder.MicrostripLine, Width: 3e-3, Length: 10e-3},
		{Kind: ladder.MicrostripShortStub, Width: 1e-3, Length: 5e-3},
		{Kind: ladder.MicrostripOpenStub, Width: 2e-3, Length: 7e-3},
	}).On(DefaultBoard())
	layout, err := chain.Layout()
	if err != nil {
		t.Fatal(err)
	}
	var ys []float64
	for _, p := range layout.Copper[0] {
		ys = append(ys, p.Y)
	}
	got := []float64{layout.Planes[1][0].X - layout.Planes[0][0].X, slices.Max(ys), layout.Vias[0].At.X, layout.Vias[0].At.Y}
	if want := []float64{12e-3, 8.5e-3, 1e-3, -6.5e-3}; !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("length, top and via are %v, want %v", got, want)
	}
}

func TestTheTextOfAShortLineClearsItsWideNeighbours(t *testing.T) {
	layout, err := Named([]ladder.Element{
		{Kind: ladder.MicrostripLine, Width: 6e-3, Length: 20e-3},
		{Kind: ladder.MicrostripLine, Width: 0.2e-3, Length: 2e-3},
		{Kind: ladder.MicrostripOpenStub, Width: 1e-3, Length: 8e-3},
		{Kind: ladder.MicrostripLine, Width: 4e-3, Length: 20e-3},
	}).On(DefaultBoard()).Layout()
	if err != nil {
		t.Fatal(err)
	}
	// From the source: the long lines keep their text beside them, and the short one goes below, away from the stub.
	for i, want := range []float64{-2e-3, -3e-3, -3e-3} {
		d := layout.Dimensions[i]
		if got := d.From.Y + math.Copysign(d.Clearance, d.Offset); math.Abs(got-want) > 1e-12 {
			t.Errorf("%q stands off from y = %g m, want %g", d.Text, got, want)
		}
	}
}
