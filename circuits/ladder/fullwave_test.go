package ladder

import (
	"encoding/json"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/numeric"
)

// fullWave is a run of openEMS; see testdata/openems/simulate.py.
type fullWave struct {
	Er     float64 `json:"er"`
	Height float64 `json:"height_mm"`
	Feed   float64 `json:"feed_mm"`
	Via    float64 `json:"via_mm"`
	Parts  []struct {
		Kind   string  `json:"kind"`
		Width  float64 `json:"width_mm"`
		Length float64 `json:"length_mm"`
	} `json:"parts"`
	From float64      `json:"from_hz"`
	To   float64      `json:"to_hz"`
	S11  [][2]float64 `json:"s11"`
	S21  [][2]float64 `json:"s21"`
}

// sweepOf holds S11 and S21.
type sweepOf [2][]complex128

func (w fullWave) measured() (hz []float64, s sweepOf) {
	for k := range w.S11 {
		hz = append(hz, w.From+(w.To-w.From)*float64(k)/float64(len(w.S11)-1))
		s[0], s[1] = append(s[0], complex(w.S11[k][0], w.S11[k][1])), append(s[1], complex(w.S21[k][0], w.S21[k][1]))
	}
	return hz, s
}

func (w fullWave) elements() []Element {
	board := &Board{Substrate: microstrip.Substrate{Permittivity: w.Er, Height: w.Height / 1e3}, Via: w.Via / 1e3, LoadFeed: w.Feed / 1e3, SourceFeed: w.Feed / 1e3}
	kinds := map[string]Kind{"line": MicrostripLine, "open": MicrostripOpenStub, "short": MicrostripShortStub}
	var elements []Element
	for _, p := range slices.Backward(w.Parts) {
		elements = append(elements, Element{Kind: kinds[p.Kind], Width: p.Width / 1e3, Length: p.Length / 1e3, Board: board})
	}
	return elements
}

// withoutDiscontinuities keeps the line model, and joins the centre lines at
// ideal nodes. With fromEdge, stubs are as long as their copper instead.
func withoutDiscontinuities(elements []Element, hz float64, fromEdge bool) network.ABCD {
	board, m := elements[0].Board, network.ABCD{A: 1, D: 1}
	add := func(e Element) {
		ideal, _ := exactSweep(nil, []float64{hz}).multiply([]Element{e.Ideal(hz)}) // only data can fail
		m = ideal[0].Mul(m)
	}
	for _, n := range Nodes(elements) {
		stubs, span := elements[n.First:n.End], 0.0
		for _, e := range stubs {
			span = max(span, e.Width)
		}
		add(Element{Kind: MicrostripLine, Width: n.LoadWidth, Length: span / 2, Board: board})
		for _, e := range stubs {
			if !fromEdge {
				e.Length += max(n.LoadWidth, n.SourceWidth) / 2
			}
			add(e)
		}
		add(Element{Kind: MicrostripLine, Width: n.SourceWidth, Length: span / 2, Board: board})
		if n.End < len(elements) {
			add(elements[n.End])
		}
	}
	return m
}

func referredToFeed(board *Board, hz []float64, matrixAt func(k int) network.ABCD) (s sweepOf) {
	for k, f := range hz {
		z := complex(board.Line(board.LoadFeed, f).Ohm, 0)
		all := matrixAt(k).S(z, z)
		s[0], s[1] = append(s[0], all[0]), append(s[1], all[2])
	}
	return s
}

// nulls finds the minima of |s| below −14 dB, each by a parabola through |s|².
func nulls(hz []float64, s []complex128) (at []float64) {
	for k := 1; k+1 < len(s); k++ {
		if a, b, c := numeric.Squared(s[k-1]), numeric.Squared(s[k]), numeric.Squared(s[k+1]); b < 0.04 && lowestNearby(hz, s, k) {
			at = append(at, hz[k]+(hz[1]-hz[0])*(a-c)/(2*(a-2*b+c)))
		}
	}
	return at
}

// lowestNearby looks 15% either way, past the ripple that a run cut short leaves around a sharp resonance.
func lowestNearby(hz []float64, s []complex128, k int) bool {
	for i := range s {
		if math.Abs(hz[i]/hz[k]-1) < 0.15 && numeric.Squared(s[i]) < numeric.Squared(s[k]) {
			return false
		}
	}
	return true
}

// against returns the worst relative distance from a full-wave null to the nearest
// of the model's, and the RMS difference of the S-parameters.
func (s sweepOf) against(hz []float64, truth sweepOf) (resonance, rms float64) {
	for i := range s {
		for _, want := range nulls(hz, truth[i]) {
			if want > 0.95*hz[len(hz)-1] {
				continue // the model's may lie just beyond the sweep
			}
			nearest := 1.0
			for _, got := range nulls(hz, s[i]) {
				nearest = min(nearest, math.Abs(got/want-1))
			}
			resonance = max(resonance, nearest)
		}
		for k := range hz {
			rms += math.Pow(cmplx.Abs(s[i][k]-truth[i][k]), 2) / float64(2*len(hz))
		}
	}
	return resonance, math.Sqrt(rms)
}

func TestDiscontinuitiesAgainstOpenEMS(t *testing.T) {
	// These lie far outside the published ranges, and must say so.
	beyondRange := []string{"narrow-line-cross.json", "squat-ladder.json"}
	files, _ := filepath.Glob("testdata/openems/*.json")
	if len(files) < 4 {
		t.Fatalf("found %d runs", len(files))
	}
	for _, file := range files {
		var run fullWave
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &run)
		}
		if err != nil {
			t.Fatal(err)
		}
		hz, truth := run.measured()
		elements, matrices := run.elements(), make([]network.ABCD, len(hz))
		if err := Matrices(matrices, elements, hz); err != nil {
			t.Fatal(err)
		}
		board, name := elements[0].Board, filepath.Base(file)
		resonance, rms := referredToFeed(board, hz, func(k int) network.ABCD { return matrices[k] }).against(hz, truth)
		bare, bareRMS := math.Inf(1), math.Inf(1)
		for _, fromEdge := range []bool{false, true} {
			r, e := referredToFeed(board, hz, func(k int) network.ABCD { return withoutDiscontinuities(elements, hz[k], fromEdge) }).against(hz, truth)
			bare, bareRMS = min(bare, r), min(bareRMS, e)
		}
		t.Logf("%-28s resonances %4.1f%% off (%4.1f%% without the models), RMS %.3f (%.3f)", name, 100*resonance, 100*bare, rms, bareRMS)
		if resonance > 0 && resonance >= bare || rms >= bareRMS {
			t.Errorf("%s: no better than without the models", name)
		}
		if !slices.Contains(beyondRange, name) && resonance > 0.03 {
			t.Errorf("%s: a resonance is %.1f%% off", name, 100*resonance)
		}
		if slices.Contains(beyondRange, name) && len(Warnings(elements, run.From, run.To)) == 0 {
			t.Errorf("%s: no warning", name)
		}
	}
}
