package wiredoc

import (
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"stubsmith/antennas/nec"
)

const everyCard = `CM A test
SY f=14.2, leg=4.9, up=9, r=1mm, n=9, turn=25, coil=1.2uH, sigma=3.5e7, eps=13, volts=2, z=300, coat=2mm
SY leg=leg+0.1 ' defined again
GW 1 n 0 0.2 0 0 leg -1 r
GX 10 010
GW 2 3 0 -0.2 0 0 0.2 0 r
GM 20 1 0 0 turn -3 0 0 0
GM 0 0 0 0 0 0 0 up/2
GS 0 0 2
GS 0 0 0.5
GM 0 0 0 0 0 0 0 up/2
GE 0
GN 2 0 0 0 eps 0.005
LD 5 0 0 0 sigma
LD 7 1 0 0 3.5 coat
LD 0 11 50% 50% 1 coil
LD 6 21 3 3 150 coil 40pF
TL 2 2 22 2 -z 4
EX 0 2 2 0 volts 1
FR 0 3 0 0 f 0.1
`

func lifted(t *testing.T, text string) (*Antenna, *nec.Source, *nec.Deck) {
	t.Helper()
	source, err := nec.Parse("a.nec", []byte(text))
	must(t, err)
	deck, err := source.Build(nil)
	must(t, err)
	return FromSource(source, deck), source, deck
}

func TestImportKeepsWhatSymbolsDo(t *testing.T) {
	a, source, deck := lifted(t, everyCard)
	// A trap's Q holds at the first frequency, which the document keeps as a number.
	if names := Unfaithful(a, source, deck); !a.Equals(deck) || !slices.Equal(names, []string{"f"}) {
		t.Errorf("these do not work as in the deck: %v", names)
	}
	a, source, deck = lifted(t, "SY n=4, len=5\nGW 1 5 0 0 0 len 0 0 .001\nGR 1 n\nGW 9 5 0 0 0 0 0 len .001\nGE 0\nEX 0 9 1\nFR 0 1 0 0 14\n")
	if names := Unfaithful(a, source, deck); !a.Equals(deck) || !slices.Equal(names, []string{"n"}) || a.Symbols[1].Unit != "m" {
		t.Errorf("the number of radials is all that cannot be kept, not %v", names)
	}
}

// exported is the deck with symbols, read again.
func exported(t *testing.T, a *Antenna) (*nec.Source, string) {
	t.Helper()
	hz, _ := a.Frequencies()
	if hz == nil {
		hz = []float64{testHz}
	}
	var text strings.Builder
	must(t, built(t, a).WriteSymbols(&text, nec.Deck{Hz: hz, Comments: a.Comments}))
	source, err := nec.Parse("b.nec", []byte(text.String()))
	must(t, err)
	return source, text.String()
}

func TestExportKeepsSymbolsCommentsAndGround(t *testing.T) {
	a, original, _ := lifted(t, everyCard)
	source, text := exported(t, a)
	changes := map[string]float64{"leg": 5.2, "up": 7, "turn": 40, "coil": 2e-6, "eps": 5, "z": 200, "n": 11, "f": 14.1, "coat": 3e-3, "sigma": 1e6, "r": 1.2e-3}
	want, err := original.Build(changes)
	must(t, err)
	got, err := source.Build(changes)
	must(t, err)
	if z := impedance(t, got.Model); cmplx.Abs(z-impedance(t, want.Model)) > 1e-5 || !slices.Equal(got.Hz, want.Hz) || got.Model.Ground != want.Model.Ground ||
		!slices.Equal(got.Comments, want.Comments) || !strings.Contains(text, "' defined again") {
		t.Errorf("got %v, want %v, from\n%s", z, impedance(t, want.Model), text)
	}
}

func TestExportOfADrawingFollowsItsSymbols(t *testing.T) {
	a := &Antenna{Ground: AverageSoil()}
	a.Ground.Method = Mininec
	must(t, a.Define("inner", Number(3)))
	must(t, a.Define("half", Number(5)))
	name := a.AddWire(Point{{}, parsed(t, "-half"), Number(8)}, Point{{}, parsed(t, "half"), Number(8)})
	a.Wires[0].Coat, a.Wires[0].CoatPermittivity = Number(1e-3), Number(3.5)
	port := Along(a.AddTerminal(at(0, 0, 7)), 50)
	a.AddPart(VoltageSource, port, Place{}).Set("phase", Number(30))
	a.AddPart(Transformer, Along(name, 50), port)
	a.AddPart(Trap, Place{Wire: name, Percent: parsed(t, "50 + 50*min(inner, half)/half")}, Place{}).Set("c", Number(50e-12))
	source, text := exported(t, a)
	for _, inner := range []float64{3, 3.1} {
		must(t, a.Define("inner", Number(inner)))
		deck, err := source.Build(map[string]float64{"inner": inner})
		must(t, err)
		if got, want := impedance(t, deck.Model), impedance(t, built(t, a).Model); cmplx.Abs(got-want) > 0.02 || deck.Model.Ground != built(t, a).Model.Ground {
			t.Errorf("with inner = %g the deck gives %v and the document %v:\n%s", inner, got, want, text)
		}
	}
}
