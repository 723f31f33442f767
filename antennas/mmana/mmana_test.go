package mmana_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/mmana"
	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/internal/reference"
)

// trapDipole has a tapered centre, traps at the inner ends of its outer wires, and a tapered tip.
const trapDipole = `Trap dipole
*
14.1
***Wires***
3
0.0,	-5.0,	0.0,	0.0,	5.0,	0.0,	-0.001,	-1
0.0,	5.0,	0.0,	0.0,	8.0,	0.0,	-0.002,	-1
0.0,	-8.0,	0.0,	0.0,	-5.0,	0.0,	8.000e-03,	6
***Source***
1,	0
w1c,	90.0,	2.0
***Load***
2,	1
w2b,	0,	2.5,	51.0,	200.0
w3e,	1,	10.0,	-30.0
***Segmentation***
400,	40,	2.0,	1
***G/H/M/R/AzEl/X***
2,	12.0,	4,	75.0,	120,	60,	0.0
$$$Taper wire set$$$
2
-0.001,	0,	2.0,	0.015,	1.5,	0.012,	99999.9,	0.01
-0.002,	1,	1.0,	0.01,	99999.9,	0.008
###Comment###
1, 2, 3 and other notes
`

func read(t testing.TB, text string) *nec.Deck {
	t.Helper()
	deck, err := mmana.Read("test.maa", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return deck
}

func centre(m wire.Model, segment int) r3.Vec {
	s := m.Segments()[segment]
	return r3.Scale(0.5, r3.Add(s.From, s.To))
}

func TestEverySection(t *testing.T) {
	deck := read(t, trapDipole)
	m := deck.Model
	if deck.Hz[0] != 14.1e6 || deck.Z0 != 75 || m.Ground.Kind != farfield.RealGround || deck.Comments[0] != "Trap dipole" {
		t.Errorf("got %+v", deck)
	}
	for _, s := range m.Segments() {
		y, want := (s.From.Y+s.To.Y)/2, 0.008
		switch {
		case math.Abs(y) < 1:
			want = 0.015
		case math.Abs(y) < 2.5:
			want = 0.012
		case y > -5 && y < 6:
			want = 0.01
		}
		if length := s.To.Y - s.From.Y; s.Radius != want || s.From.Z != 12 || length > 21.27/40 || length <= 0 {
			t.Errorf("the segment at y = %g is %+v, want radius %g", y, s, want)
		}
	}
	if s := m.Sources[0]; math.Abs(centre(m, s.Segment).Y) > 1e-9 || cmplx.Abs(s.Value-2i) > 1e-12 {
		t.Errorf("the source is %+v", s)
	}
	trap, fixed, metal := m.Loads[0], m.Loads[1], m.Loads[2]
	if trap.Kind != wire.ParallelRLC || math.Abs(trap.R-44296) > 1 || math.Abs(trap.C-51e-12) > 1e-20 || math.Abs(centre(m, trap.First).Y-5) > 21.27/400 {
		t.Errorf("the trap is %+v at %v", trap, centre(m, trap.First))
	}
	if fixed.Kind != wire.FixedImpedance || fixed.X != -30 || math.Abs(centre(m, fixed.First).Y+5.25) > 1e-9 {
		t.Errorf("the load is %+v at %v", fixed, centre(m, fixed.First))
	}
	if metal.Sigma != 3.5e7 || metal.Last != m.SegmentCount()-1 {
		t.Errorf("the metal is %+v", metal)
	}
	if off := read(t, strings.Replace(trapDipole, "2,\t1\n", "2,\t0\n", 1)); len(off.Model.Loads) != 1 {
		t.Errorf("loads that are switched off give %+v", off.Model.Loads)
	}
}

func TestAsPeopleSaveIt(t *testing.T) {
	want := read(t, trapDipole).Model
	for name, replacements := range map[string][]string{
		"Windows-1251":   {"Wires", "\xcf\xf0\xee\xe2\xee\xe4\xe0", "\n", "\r\n"},
		"no title":       {"Trap dipole", ""},
		"upper case":     {"w", "W", ",\t", ","},
		"decimal commas": {".", ","},
		"semicolons":     {",\t", ";", ".", ","},
	} {
		if got := read(t, strings.NewReplacer(replacements...).Replace(trapDipole)).Model; !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %+v", name, got)
		}
	}
}

// A thin quarter-wave monopole has half of a dipole's 73 + j42 Ω, and a little more for its thickness.
func TestMonopoleFedAtItsFoot(t *testing.T) {
	deck := read(t, "\n*\n7.5\n*\n1\n0,0,0,0,0,9.993,0.0002,-1\n*\n1,0\nw1b,0,1\n*\n0,0\n*\n800,80,2,2\n*\n2,0,0,50\n")
	s, err := wire.Solve(t.Context(), deck.Model, deck.Hz[0])
	if err != nil {
		t.Fatal(err)
	}
	if z := s.Feeds[0].Impedance; cmplx.Abs(z-(36.5+21.25i)) > 3 || len(deck.Warnings) != 1 {
		t.Errorf("%.1f Ω, with the warnings %q", z, deck.Warnings)
	}
}

// Power must be conserved, which NEC's method fails to do with the thin wire left as it is.
func TestThinFeedBetweenTubes(t *testing.T) {
	deck := read(t, "\n*\n14\n*\n3\n0,-.05,0,0,.05,0,.0008,-1\n0,.05,0,0,5,0,.015,-1\n0,-.05,0,0,-5,0,.015,-1\n*\n1,0\nw1c,0,1\n")
	s, err := wire.Solve(t.Context(), deck.Model, deck.Hz[0])
	if err != nil {
		t.Fatal(err)
	}
	if average := s.Field().AverageGain(); math.Abs(average-1) > 0.03 || len(deck.Warnings) != 1 {
		t.Errorf("the average gain is %.3f, with the warnings %q", average, deck.Warnings)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"14.1", "0", ":3: the frequency"},
		{"\n3\n", "\n4\n", ":10: wire 4 of 4"},
		{"\n3\n", "\n20000\n", "up to 10000"},
		{"w1c", "w9c", ":11: the source is on wire 9"},
		{"w1c", "x1", "not the position of a source"},
		{"w3e,\t1", "w3e,\t2", ":15: a load of type 2"},
		{"-0.002,\t-1", "-0.005,\t-1", ":7: the radius -0.005 names a taper"},
		{"8.000e-03,\t6", "1e-9,\t1e9", "the limit is 10000"},
		{"12.0", "NaN", `"NaN" is not a number`},
	} {
		if _, err := mmana.Read("test.maa", []byte(strings.Replace(trapDipole, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q for %q gave %v, want %q", c[1], c[0], err, c[2])
		}
	}
}

// Whatever the mesh, its pieces must make up the wire, and a centre feed must be at the centre.
func TestMeshKeepsTheWire(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		tip, radius := 0.1+20*r.Float64(), []float64{0.001, -0.001}[r.IntN(2)]
		m := read(t, fmt.Sprintf("\n*\n14\n*\n1\n0,%v,0,0,%v,0,%v,%d\n*\n1,0\nw1c,0,1\n*\n1,1\nw1%c,1,5,0\n*\n800,%d,2,2\n*\n0,0,0,50\n$\n1\n-0.001,0,%v,0.01,9999,0.005",
			-tip, tip, radius, r.IntN(8)-3, "bce"[r.IntN(3)], 10+r.IntN(80), 0.2+3*r.Float64())).Model
		at := -tip
		for _, w := range m.Wires {
			if w.From.Y != at || w.To.Y <= at {
				t.Fatalf("seed %d: the pieces are %+v", seed, m.Wires)
			}
			at = w.To.Y
		}
		if feed := centre(m, m.Sources[0].Segment); at != tip || math.Abs(feed.Y) > 1e-9 {
			t.Fatalf("seed %d: the wire ends at %g, not %g, or is fed at %v", seed, at, tip, feed)
		}
	}
}

// No answers come with these files, but each is a Yagi that beams along +x.
func TestPublishedFiles(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(reference.Path(t, "mmana"), "*.maa"))
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		deck := read(t, string(data))
		s, err := wire.Solve(t.Context(), deck.Model, deck.Hz[0])
		if err != nil {
			t.Fatal(err)
		}
		if toward, gain := s.Field().Peak(); toward.Unit().X < 0.9 || gain.DBi() < 8 {
			t.Errorf("%s: %.1f dBi towards %v", name, gain.DBi(), toward)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(trapDipole))
	f.Fuzz(func(t *testing.T, data []byte) {
		deck, err := mmana.Read("fuzz.maa", data)
		if err != nil {
			return
		}
		if err := nec.Write(&strings.Builder{}, deck); err != nil && !strings.Contains(err.Error(), "finite") {
			t.Errorf("the model is unsound: %v", err)
		}
	})
}
