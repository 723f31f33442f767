package nec_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
)

// The answers are nec2c's, on each deck or its plain NEC-2 equivalent. A written deck must give them too.
func TestDialectsAgainstNec2c(t *testing.T) {
	unknown := math.NaN()
	for name, want := range map[string]struct {
		z   complex128
		dBi float64
	}{
		"wide-columns-move": {65.46 - 5.68i, unknown}, "wide-columns-scale": {68.97 - 23.12i, unknown}, "fraction-unit": {72.74 - 25.09i, unknown},
		"gm-range": {60.78 + 26.73i, unknown}, "second-run-ne": {71.10 - 6.64i, unknown}, "group-kh": {81.10 - 6.64i, unknown},
		"ld7-insulation": {69.84 + 17.57i, unknown}, "trap": {44.49 - 232.98i, unknown},
		"low-dipole-1m": {78.73 + 46.15i, -6.10}, "radials-5cm": {36.14 + 2.31i, -0.22}, "radial-screen": {36.51 + 2.32i, 1.95},
		"mininec-ground": {36.51 + 2.32i, -0.04}, "mininec-ground-rp3": {36.51 + 2.32i, -0.04}, "mininec-ground-beverage": {cmplx.NaN(), -6.12},
	} {
		deck := read(t, string(contents(t, "testdata/dialects/"+name+".nec")))
		for _, deck := range []*nec.Deck{deck, read(t, written(t, deck))} {
			s := solve(t, deck.Model, deck.Hz[0])
			if _, peak := s.Field().Peak(); cmplx.Abs(s.Feeds[0].Impedance-want.z) > 0.15 || math.Abs(peak.DBi()-want.dBi) > 0.03 {
				t.Errorf("%s: %.2f Ω and %.2f dBi, want %v", name, s.Feeds[0].Impedance, peak.DBi(), want)
			}
		}
	}
}

// Whatever width a program pads its fields to, and on whichever side, they are not punched columns.
func TestFieldsOfAnyWidth(t *testing.T) {
	const cards = "GW 1 9 0 -200 400 0 200 400 0.04\nGM 0 0 0 0 0 0 0 5 0\nGM 0 0 0 0 45\nGM 1 1 0 0 0 9 0 0 0\nGS 0 0 0.0254\nGE 1\nEK -1\nGN 1\n" +
		"LD 5 0 0 0 5.8e7\nLD 4 1 2 2 50\nLD 0 0 3 3 0 1e-6\nTL 1 1 2 1 50\nEX 0 1 5\nEX 0 2 5 0 0 1\nFR 0 1 0 0 14.1\nGD 0 0 0 0 13 .005\nRP 3"
	want := written(t, read(t, cards))
	for width := 7; width <= 20; width++ {
		for _, format := range []string{"%s%*s", "%-[2]*[1]s%[3]s"} {
			for _, first := range []int{width, width - 2, 3} {
				var padded strings.Builder
				for line := range strings.SplitSeq(cards, "\n") {
					words := strings.Fields(line)
					text := fmt.Sprintf(format, words[0], first, words[1])
					for _, word := range words[2:] {
						if format == "%s%*s" {
							text += fmt.Sprintf("%*s", width, word)
						} else {
							text = fmt.Sprintf("%-*s%s", first+width*(len(strings.Fields(text))-1), text, word)
						}
					}
					padded.WriteString(text + "\n")
				}
				if deck, err := nec.Read("test.nec", []byte(padded.String())); err != nil || written(t, deck) != want {
					t.Fatalf("this is misread (%v):\n%s", err, &padded)
				}
			}
		}
	}
}

func TestOtherSpellingsOfOneModel(t *testing.T) {
	const three = "GW 1 2 0 0 1 0 0 3 .001\nGW 2 2 1 0 1 1 0 3 .001\nGW 3 2 2 0 1 2 0 3 .001\n"
	const rest = "GE 0\nEX 0 1 1 0 1\nFR 0 1 0 0 30\n"
	for _, pair := range [][2]string{
		{three + "GM 0 0 0 0 0 0 5 0 2 0 2 0\n" + rest, strings.Replace(three, "1 0 1 1 0 3", "1 5 1 1 5 3", 1) + rest},
		{three + "GM 0 0 0 0 0 0 5 0 2.002\n" + rest, strings.Replace(three, "1 0 1 1 0 3", "1 5 1 1 5 3", 1) + rest},
		{three + "GM 3 2 0 0 0 0 5 0 1.001\n" + rest, three + "GW 4 2 0 5 1 0 5 3 .001\nGW 7 2 0 10 1 0 10 3 .001\n" + rest},
		{three + "GM 1 1 0 0 0 0 5 0 0 4 0 5\n" + rest, "GW 1 2 0 0 1 0 0 3 .001\nGW 2 1 1 0 1 1 0 2 .001\nGW 2 1 1 0 2 1 0 3 .001\n" +
			"GW 3 1 2 0 1 2 0 2 .001\nGW 3 1 2 0 2 2 0 3 .001\nGW 3 1 1 5 2 1 5 3 .001\nGW 4 1 2 5 1 2 5 2 .001\n" + rest},
		{three + "GM 0 0 0 0 0 0 5 0 0 up it goes\n" + rest, three + "GM 0 0 0 0 0 0 5\n" + rest},
		{three + "GS 1\n" + rest, three + "GS 0 0 .3048\n" + rest},
		{three + "GS 2 0 0\n" + rest, three + "GS 0 0 .0254\n" + rest},
		{"GH 1 40 2.5 1 .2 .3 .001 .001 1\n" + rest, "GH 1 40 .4 1 .2 .2 .3 .3 .001\n" + rest},
		{"GH 1 40 2.5 1 .2 .2 .001 .001 0\n" + rest, "GH 1 40 .4 1 .2 .2 .2 .2 .001\n" + rest},
		{"GH 1 40 3 0 .2 .5 .001 .001 1\n" + rest, "GH 1 40 .1 0 .2 0 .5 0 .001\n" + rest},
		{"GH 1 2 2 3 1 4 .001 .001 0\n" + rest, "GW 1 1 1 0 0 2 0 1 .001\nGW 1 1 2 0 1 4 0 3 .001\n" + rest},
		{"GW 1 3 0 0 0 0 0 7 0\nGC 1 0 0 .001 .002 1\n" + rest, "GW 1 3 0 0 0 0 0 7 0\nGC 0 0 2 .001 .002\n" + rest},
		{"GW 1 1 0 0 0 0 0 7 0\nGC 2 0 0 .001 .002 1 4\n" + rest, "GW 1 3 0 0 0 0 0 7 0\nGC 0 0 2 .001 .002\n" + rest},
		{three + rest + "IS 0 2 0 0 3.5 0 .002", three + rest + "LD 7 2 0 0 3.5 .002"},
		{three + rest + "LD 6 2 1 1 0 1e-6 1e-11", three + rest + "LD 1 2 1 1 18849.5559 1e-6 1e-11"},
		{"CM in NEC-4.2 format\n" + three + rest + "GN 3 0 0 0 13 .005", "CM in NEC-4.2 format\n" + three + rest + "GN 2 0 0 0 13 .005"},
		{three + rest + "GN 2 0 0 0 13 .005 SOMEX10.NEC", three + rest + "GN 2 0 0 0 13 .005"},
		{three + rest + "GN 2 0 0 0 13 .005\nGD 2 0 0 0 81 5 10 2\nRP 0", three + rest + "GN 2 0 0 0 13 .005 81 5 10 2\nRP 3"},
		{three + rest + "LE 0 2 0 0 1 2 3 4 5 6", three + rest + "NE 0 1 1 1 1 2 3\nNE 0 1 1 1 4 5 6"},
	} {
		if got, want := written(t, read(t, pair[0])), written(t, read(t, pair[1])); got != want {
			t.Errorf("%s\ngives\n%s\nwant\n%s", pair[0], got, want)
		}
	}
}

// A chain that hangs with a = 10 m between x = ±10 m sags by a(cosh 1 - 1) and is 2a·sinh 1 long.
func TestCatenary(t *testing.T) {
	for _, shape := range []string{"1 10 14.569194", "2 10 5.430806", "3 23.504024"} {
		wires := read(t, "CW 1 20 -10 0 20 10 0 20 .001 "+shape+"\n"+plainRest).Model.Wires
		for _, w := range wires {
			if want := 20 + 10*(math.Cosh(w.To.X/10)-math.Cosh(1)); math.Abs(w.To.Z-want) > 1e-5 || math.Abs(r3.Norm(r3.Sub(w.To, w.From))-1.175) > 1e-3 {
				t.Fatalf("%s: a segment is %+v, want it to end at a height of %g", shape, w, want)
			}
		}
	}
	sloping := read(t, "CW 1 200 0 0 20 6 8 25 .001 3 14\n"+plainRest).Model.Wires
	if last := sloping[199]; math.Abs(r3.Norm(r3.Sub(last.To, last.From))-0.07) > 1e-5 {
		t.Errorf("the last segment of a sloping wire is %+v", last)
	}
}

func TestNEC5PutsPartsAtTheEndsOfSegments(t *testing.T) {
	const wires = "GW 1 10 0 -5 9 0 5 9 .001\nGW 2 10 3 -5 9 3 5 9 .001\nGE 1,-1\n"
	deck := read(t, "CM ! Written by EZNEC/Pro+ v. 7.0 in NEC-5 format.\n"+wires+
		"LD 4,1,2,0,50.,0.\nLD 4,1,3,2,60.,0.\nLD 5,2,0,0,5.8e7\nTL 1,-8,2,5,50.\nFR 0,1,0,0,14.\nGN 0,0,0,0,13.,.005,1.,0.\nEX 4,1,5,0,1.,0.\nXQ")
	m := deck.Model
	segments := m.Segments()
	var got []string
	for _, j := range []int{m.Sources[0].Segment, m.Loads[0].First, m.Loads[1].Last, m.Lines[0].From, m.Lines[0].To} {
		centre := r3.Scale(0.5, r3.Add(segments[j].From, segments[j].To))
		got = append(got, fmt.Sprintf("%.4f %.4f", centre.X, math.Round(1e4*centre.Y)/1e4+0))
	}
	if want := []string{"0.0000 0.0000", "0.0000 -3.0000", "0.0000 -2.0000", "0.0000 2.0000", "3.0000 0.0000"}; !reflect.DeepEqual(got, want) {
		t.Errorf("the parts are at %q, want %q", got, want)
	}
	if metal := m.Loads[2]; m.Sources[0].Kind != wire.CurrentSource || metal.First != 14 || metal.Last != 24 || !strings.Contains(written(t, deck), "GN 2") {
		t.Errorf("the model is %+v", m)
	}
	// With no stamp, the source's spelling tells the dialect; the dipole must be the one that NEC-2 has with 11 segments.
	five, two := read(t, wires+"GN 1\nEX 0 1 -6 0 1").Model, read(t, strings.Replace(wires, "1 10", "1 11", 1)+"GN 1\nEX 0 1 6 0 1").Model
	if a, b := solve(t, five, 14e6).Feeds[0].Impedance, solve(t, two, 14e6).Feeds[0].Impedance; cmplx.Abs(a/b-1) > 0.01 {
		t.Errorf("%.1f Ω, but %.1f Ω in NEC-2's spelling", a, b)
	}
}

func TestChangesAreListed(t *testing.T) {
	for cards, want := range map[string]string{
		"GN 2 0 0 0 13 .005": "", "GN 3 0 0 0 13 .005": "RP 3", "GN 2 8 0 0 13 .005 1 .001": "screen is left out",
		"LD 6 1 2 2 0 1e-6 1e-11": "LD 1", "LD 7 0 0 0 3 .002": "LD 2", "EX 6 1 5 0 1": "current source", "SY a=1": "Symbols",
	} {
		notes := nec.Changes(read(t, plainWire+"GE\nEX 0 1 5\nFR 0 1 0 0 290\n"+cards))
		if len(notes) != min(len(want), 1) || !strings.Contains(strings.Join(notes, ""), want) {
			t.Errorf("%q gives the notes %q, want %q", cards, notes, want)
		}
	}
}
