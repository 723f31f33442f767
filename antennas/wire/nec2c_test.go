package wire_test

import (
	"encoding/json"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"testing"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/internal/reference"
)

func readJSON[T any](t *testing.T, path string) (v T) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &v)
	}
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func readDeck(t testing.TB, path string) *nec.Deck {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	deck, err := nec.Read(path, data)
	if err != nil {
		t.Fatal(err)
	}
	return deck
}

func solve(t testing.TB, m wire.Model, hz float64) *wire.Solution {
	t.Helper()
	s, err := wire.Solve(t.Context(), m, hz)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func pair(p [2]float64) complex128 { return complex(p[0], p[1]) }

// TestAgainstNec2c covers each feature with a model of our own. testdata/answers.py makes the answers.
func TestAgainstNec2c(t *testing.T) {
	const tolerance = 1e-3
	answers := readJSON[map[string]struct {
		Z, Currents [][2]float64
		Efficiency  float64
		Pattern     [][7]float64
	}](t, "testdata/answers.json")
	for name, want := range answers {
		t.Run(name, func(t *testing.T) {
			deck := readDeck(t, filepath.Join("testdata", name))
			s := solve(t, deck.Model, deck.Hz[0])
			if len(s.Feeds) != len(want.Z) || len(s.Currents) != len(want.Currents) || len(want.Pattern) == 0 {
				t.Fatalf("%d feeds and %d currents, want %d and %d", len(s.Feeds), len(s.Currents), len(want.Z), len(want.Currents))
			}
			var impedance, current, largest, field, strongest, gain float64
			for i, z := range want.Z {
				impedance = max(impedance, cmplx.Abs(s.Feeds[i].Impedance/pair(z)-1))
			}
			for j, amps := range want.Currents {
				current, largest = max(current, cmplx.Abs(s.Currents[j]-pair(amps))), max(largest, cmplx.Abs(pair(amps)))
			}
			for _, p := range want.Pattern {
				d := farfield.Direction{Theta: p[0], Phi: p[1]}
				theta, phi := s.Field().Electric(d)
				field = max(field, cmplx.Abs(theta-cmplx.Rect(p[3], p[4]*math.Pi/180)), cmplx.Abs(phi-cmplx.Rect(p[5], p[6]*math.Pi/180)))
				strongest = max(strongest, p[3], p[5])
				gain = max(gain, math.Abs(s.Field().Gain(d).DBi()-p[2]))
			}
			efficiency := math.Abs(s.Efficiency() - want.Efficiency)
			t.Logf("off by: impedance %.1e, currents %.1e, field %.1e, efficiency %.1e, gain %.3f dB", impedance, current/largest, field/strongest, efficiency, gain)
			if !(max(impedance, current/largest, field/strongest, efficiency) <= tolerance && gain <= 0.02) {
				t.Errorf("beyond 0.1%% or 0.02 dB; Z = %v, want %v", s.Feeds[0].Impedance, want.Z[0])
			}
		})
	}
}

// TestPublishedDecks solves other people's decks, whether or not NEC-2 suits them, at their own frequency.
func TestPublishedDecks(t *testing.T) {
	folder := reference.Path(t, "nec")
	answers := readJSON[map[string]struct {
		MHz, Theta, Phi float64
		Z               [2]float64
		Gain            float64 `json:"gain_dbi"`
	}](t, filepath.Join(folder, "expected.json"))
	for name, want := range answers {
		t.Run(name, func(t *testing.T) {
			m := readDeck(t, filepath.Join(folder, name)).Model
			s := solve(t, m, want.MHz*1e6)
			off := cmplx.Abs(s.Feeds[0].Impedance/pair(want.Z) - 1)
			gain := s.Field().Gain(farfield.Direction{Theta: want.Theta, Phi: want.Phi}).DBi()
			d, peak := s.Field().Peak()
			t.Logf("off by: impedance %.1e, gain %+.3f dB, peak %+.3f dB at %.1f", off, gain-want.Gain, peak.DBi()-want.Gain, d)
			// nec2c's peak is that of a 2° grid.
			if !(off <= 1e-3 && math.Abs(gain-want.Gain) <= 0.02 && peak.DBi() >= gain-1e-4 && peak.DBi() <= want.Gain+0.2) {
				t.Errorf("Z = %v and gain %.2f dBi, want %v and %.2f", s.Feeds[0].Impedance, peak.DBi(), want.Z, want.Gain)
			}
		})
	}
}
