package mmana_test

import (
	"math"
	"math/cmplx"
	"os"
	"strings"
	"testing"

	"stubsmith/antennas/mmana"
	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
)

func solved(t *testing.T, deck *nec.Deck) (s *wire.Solution, dBi float64) {
	t.Helper()
	s, err := wire.Solve(t.Context(), deck.Model, deck.Hz[0])
	if err != nil {
		t.Fatal(err)
	}
	_, peak := s.Field().Peak()
	return s, peak.DBi()
}

// The answers are nec2c's on equivalent decks.
func TestAgainstNec2c(t *testing.T) {
	for name, want := range map[string]struct {
		z   complex128
		dBi float64
	}{
		"stack": {46.6 - 2.7i, 6.98}, "base-fed-vertical": {36.51 + 2.32i, 5.15}, "mininec-ground": {36.51 + 2.32i, -0.04}, "cyrillic-c": {71.11 - 6.37i, 2.14},
	} {
		data, err := os.ReadFile("testdata/" + name + ".maa")
		if err != nil {
			t.Fatal(err)
		}
		if s, dBi := solved(t, read(t, string(data))); cmplx.Abs(s.Feeds[0].Impedance-want.z) > 0.4 || math.Abs(dBi-want.dBi) > 0.04 {
			t.Errorf("%s: %.2f Ω and %.2f dBi, want %v", name, s.Feeds[0].Impedance, dBi, want)
		}
	}
}

// However a feed is drawn, the segments round it must let the model conserve power.
func TestFeedsAtEndsConservePower(t *testing.T) {
	for name, wires := range map[string]string{
		"inverted-V":      "2\n0,0,0,0,4,-3.2,.001,-1\n0,0,0,0,-4,-3.2,.001,-1",
		"ground plane":    "3\n0,0,0,0,0,5.2,.001,-1\n0,0,0,4.2,0,-3,.001,-1\n0,0,0,-4.2,0,-3,.001,-1",
		"stepped dipole":  "4\n0,0,0,0,2,0,.012,-1\n0,2,0,0,5.2,0,.008,-1\n0,0,0,0,-2,0,.012,-1\n0,-2,0,0,-5.2,0,.008,-1",
		"tube on radials": "3\n0,0,0,0,0,5.1,.004,-1\n0,0,0,4.2,0,-3,.001,-1\n0,0,0,-4.2,0,-3,.001,-1",
	} {
		s, _ := solved(t, read(t, "\n*\n14.1\n*\n"+wires+"\n*\n1,0\nw1b,0,1\n*\n0,0\n*\n800,80,2,2\n"))
		if db := 10 * math.Log10(s.Field().AverageGain()); math.Abs(db) > 0.2 {
			t.Errorf("%s: the average gain is %.2f dB", name, db)
		}
	}
}

func TestWrittenFileIsTheSameAntenna(t *testing.T) {
	for cards, note := range map[string]string{
		"GW 1 41 0 -8.3 9 0 8.3 9 .001\nGE\nLD 6 1 8 8 200 2.5e-6 50e-12\nLD 6 1 34 34 200 2.5e-6 50e-12\nLD 0 1 19 19 2 5e-6\nEX 0 1 21": "own segments",
		"GW 1 41 0 -10 9 0 10 9 .001\nGE\nLD 5 0 0 0 2.5e7\nLD 0 1 30 30 5 1e-6 1e-9\nEX 0 1 14":                                          "R + jX at 7.1 MHz",
		"GW 1 21 0 0 10.3 0 0 0 .001\nGE 1\nGN 3 0 0 0 13 .005\nEX 6 1 21 0 1":                                                            "5 mS/m",
		"GW 1 21 0 0 9 0 8 3 .001\nGW 2 21 0 0 9 0 -8 3 .001\nGE\nEX 0 1 1 0 1\nEX 0 2 1 0 -1":                                            "own segments",
	} {
		deck, err := nec.Read("test.nec", []byte("CM *\nCM ***Wires***\n"+cards+"\nFR 0 1 0 0 7.1"))
		var text strings.Builder
		if err != nil || mmana.Write(&text, deck) != nil {
			t.Fatal(cards, err)
		}
		before, wantDBi := solved(t, deck)
		after, dBi := solved(t, read(t, text.String()))
		var want complex128
		for _, feed := range before.Feeds { // the halves of a split source are in series
			want += feed.Impedance
		}
		// Reading puts each part on a short segment beside its place, not on it.
		if got := after.Feeds[0].Impedance; len(after.Feeds) != 1 || cmplx.Abs(got-want) > 2+0.02*cmplx.Abs(want) || math.Abs(dBi-wantDBi) > 0.15 {
			t.Errorf("%.1f Ω and %.2f dBi, want %.1f and %.2f, from\n%s", got, dBi, want, wantDBi, &text)
		}
		if notes := mmana.Changes(deck); !strings.Contains(strings.Join(notes, ""), note) {
			t.Errorf("the notes %q lack %q", notes, note)
		}
	}
}

func TestLinesAreRefusedByName(t *testing.T) {
	deck, err := nec.Read("test.nec", []byte("GW 1 9 0 0 0 0 1 0 .001\nGE\nTL 1 2 1 7 50\nEX 0 1 5"))
	if err == nil {
		err = mmana.Write(&strings.Builder{}, deck)
	}
	if err == nil || !strings.Contains(err.Error(), "no transmission lines") {
		t.Errorf("got %v", err)
	}
}

// A feed wire of length l and radius r between tubes of radius R has 2e-7·l·ln(R/r) henries more than one as thick as they.
func TestThinFeedKeepsItsInductance(t *testing.T) {
	reactance := func(radius string) float64 {
		s, _ := solved(t, read(t, "\n*\n14\n*\n3\n0,-.05,0,0,.05,0,"+radius+",-1\n0,.05,0,0,5,0,.015,-1\n0,-.05,0,0,-5,0,.015,-1\n*\n1,0\nw1c,0,1\n"))
		return imag(s.Feeds[0].Impedance)
	}
	if more := reactance(".0008") - reactance(".015"); math.Abs(more-5.16) > 0.05 {
		t.Errorf("the thin wire adds %.2f Ω, want 5.16", more)
	}
}
