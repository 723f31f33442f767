package yo_test

import (
	"io"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/internal/antennas/yo"
)

const threeElements = `Three for 10 m
28.000 28.400 28.800 28.4 MHz
3 elements, inches
          1.000   0.750
  0.000  36.000  70.000
 48.000  36.000  64.000
108.000  36.000  58.000

Notes: 1 2 3
`

func read(t *testing.T, text string) *nec.Deck {
	t.Helper()
	deck, err := yo.Read("test.yag", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return deck
}

func solve(t *testing.T, m wire.Model, hz float64) *wire.Solution {
	t.Helper()
	s, err := wire.Solve(t.Context(), m, hz)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The 0.8-wavelength Yagi of NBS Technical Note 688 measured 9.2 dBd, to 0.5 dB.
func TestMeasuredYagi(t *testing.T) {
	deck := read(t, "NBS\n400 MHz\n5 elements, wavelengths\nSpacing 0.0085\n0 .482\n.2 .45\n.2 .428\n.2 .424\n.2 .428\n")
	if toward, gain := solve(t, deck.Model, 400e6).Field().Peak(); math.Abs(gain.DBi()-2.15-9.2) > 0.5 || toward.Unit().X < 0.99 {
		t.Errorf("%.2f dBi towards %v", gain.DBi(), toward)
	}
}

func TestTubesAndOptions(t *testing.T) {
	deck := read(t, strings.Replace(threeElements, "\n", "\nHeight 50'\nStacked 240\nCopper\n", 1))
	m := deck.Model
	tip, feed := m.Wires[len(m.Wires)-1], m.Segments()[m.Sources[1].Segment]
	near := func(metres, inches float64) bool { return math.Abs(metres-0.0254*inches) < 1e-9 }
	if len(m.Wires) != 18 || !near(tip.To.X, 108) || !near(tip.From.Y, 36) || !near(tip.To.Y, 94) || !near(tip.To.Z, 720) || !near(tip.Radius, 0.375) ||
		!near(feed.From.X, 48) || !near(feed.From.Y+feed.To.Y, 0) || !near(m.Wires[0].From.Z, 480) {
		t.Errorf("the last tube is %+v and the upper feed %+v", tip, feed)
	}
	if len(deck.Hz) != 3 || deck.Hz[2] != 28.8e6 || math.Abs(m.Loads[0].Sigma/5.8e7-1) > 1e-3 || m.Ground.Kind == 0 || len(deck.Comments) != 2 {
		t.Errorf("got %+v", deck)
	}
}

func TestSpellings(t *testing.T) {
	want := solve(t, read(t, threeElements).Model, 28.4e6).Feeds[0].Impedance
	for name, replacements := range map[string][]string{
		"DOS":           {"\n", "\r\n", "3\r\n", "3\x1a"},
		"tabs":          {"  ", "\t"},
		"no title":      {"Three for 10 m", ""},
		"spacing":       {"          1.000", "Spacing 1.000", "108.000", "60"},
		"units":         {"108.000", "9'", "0.750", "19.05mm", "inches", "IN", "28.000 28.400 28.800 28.4 MHz", "28400 kHz"},
		"a new taper":   {"108.000  36.000", "1.25 1 .75\n108 0 36"},
		"a resistivity": {"10 m\n", "10 m\nResistivity 4.01E-08 1\n"},
	} {
		got := solve(t, read(t, strings.NewReplacer(replacements...).Replace(threeElements)).Model, 28.4e6).Feeds[0].Impedance
		if cmplx.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s gives %v, want %v", name, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"3 elements", "4 elements", ":9: element 4 of 4"}, {"inches", "cubits", ":3: \"cubits\" is not a unit"}, {"58.000", "58 9", ":7: the element has 3 tubes"},
		{"10 m\n", "10 m\nKLM\n", ":2: two driven elements"}, {"10 m\n", "10 m\nGold\n", ":2: \"gold\" is not a line"}, {"28.000", "0", ":2: one, three or four"},
		{"10 m\n", "10 m\nHeight 9\nStacked 99\n", "not above the ground"}, {"Notes", strings.Repeat(" ", yo.MaxBytes), "at most 1 MiB"},
	} {
		if _, err := yo.Read("test.yag", []byte(strings.Replace(threeElements, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.20q for %q gave %v, want %q", c[1], c[0], err, c[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(threeElements))
	f.Add([]byte("t\nHeight 9m\nStacked 2\nConductivity 43% 2\n144\n2 elements, mm\nspacing 6\n0 1020\n300 480\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		deck, err := yo.Read("fuzz.yag", data)
		if err == nil {
			if err = nec.Write(io.Discard, deck); err != nil {
				t.Errorf("the model is unsound: %v", err)
			}
		} else if !strings.HasPrefix(err.Error(), "fuzz.yag") {
			t.Errorf("the error %q does not name the file", err)
		}
	})
}
