package wire_test

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/floats"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/internal/reference"
)

// sweepError has the worst relative errors of a long sweep's impedance and of its peak gain, at every step-th frequency.
func sweepError(t testing.TB, m wire.Model, hz []float64, step int) (ohms, gain float64) {
	t.Helper()
	swept := make([]*wire.Solution, len(hz))
	err := wire.Sweep(t.Context(), m, hz, func(i int, s *wire.Solution) {
		if i%step == 0 {
			swept[i] = s.Clone()
		}
	})
	var w wire.Workspace
	if err != nil || w.Load(m) != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(hz); i += step {
		direct, err := w.Solve(t.Context(), hz[i])
		if err != nil {
			t.Fatal(err)
		}
		ohms = max(ohms, cmplx.Abs(swept[i].Feeds[0].Impedance/direct.Feeds[0].Impedance-1))
		if step == 1 || i%(5*step) == 0 {
			toward, peak := direct.Field().Peak()
			gain = max(gain, math.Abs(swept[i].Field().Gain(toward).Total()/peak.Total()-1))
		}
	}
	return ohms, gain
}

func decksIn(t testing.TB, folder string) map[string]*nec.Deck {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.nec"))
	decks := map[string]*nec.Deck{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			decks[filepath.Base(path)], err = nec.Read(path, data)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return decks
}

func about(hz, share float64, points int) []float64 {
	return floats.Span(make([]float64, points), hz*(1-share), hz*(1+share))
}

func TestLongSweepsAgreeWithDirectSolutions(t *testing.T) {
	decks, interpolated := decksIn(t, "testdata"), 0
	for name, deck := range decks {
		for _, share := range []float64{0.05, 0.6} {
			ohms, gain := sweepError(t, deck.Model, about(deck.Hz[0], share, 301), 7)
			worst := max(ohms, gain)
			if !(worst < 1e-3) {
				t.Errorf("%s ± %g: the sweep is out by %.2g", name, share, worst)
			}
			if ohms > 1e-12 {
				interpolated++
			}
		}
	}
	if interpolated < len(decks) {
		t.Errorf("only %d of %d sweeps were interpolated", interpolated, 2*len(decks))
	}
}

// BenchmarkSweepError checks every frequency of long sweeps of other people's decks.
func BenchmarkSweepError(b *testing.B) {
	for b.Loop() {
		var worst, worstGain, interpolated, sweeps float64
		for name, deck := range decksIn(b, reference.Path(b, "nec")) {
			for _, share := range []float64{0.02, 0.1, 0.4} {
				if deck.Model.SegmentCount() > 450 {
					continue
				}
				ohms, gain := sweepError(b, deck.Model, about(deck.Hz[len(deck.Hz)/2], share, 401), 1)
				if !(ohms < 1e-3) {
					b.Errorf("%s ± %g: the impedance is out by %.2g", name, share, ohms)
				}
				if worst, worstGain, sweeps = max(worst, ohms), max(worstGain, gain), sweeps+1; ohms > 1e-12 {
					interpolated++
				}
			}
		}
		b.ReportMetric(worst, "impedance-error")
		b.ReportMetric(worstGain, "gain-error")
		b.ReportMetric(interpolated, "interpolated")
		b.ReportMetric(sweeps, "sweeps")
	}
}
