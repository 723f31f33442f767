package nec_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"stubsmith/antennas/nec"
)

const (
	plainWire = "GW 1 9 0 -0.25 0 0 0.25 0 0.001\n"
	plainRest = "GE 0\nEX 0 1 5 0 1 0\nFR 0 1 0 0 290.5 0\nEN\n"
)

func TestDialectsGiveThePlainDeck(t *testing.T) {
	want := written(t, read(t, plainWire+plainRest))
	for name, text := range map[string]string{
		"commas":               "GW1,9,0.,-.25,0.,0.,.25,,1.D-3\nGE\nEX,0,1,5,00,1.,0.,\nFR 0,1,0,0,290.5\n",
		"lower case":           strings.ToLower(plainWire + plainRest),
		"tabs and CR":          strings.NewReplacer(" ", "\t", "\n", "\r").Replace(plainWire + plainRest),
		"title and notes":      "\ufeffGeneral notes, 1999\nMy dipole\n\n" + plainWire + plainRest + "GW notes after the end",
		"remarks":              "GW 1 9 0 -0.25 0 0 0.25 0 0.001 the wire\n' a\n# b\n! c\nGE 0 end\nEX 0 1 5 ' feed\nFR 0 1 0 0 290.5 ! MHz\n",
		"touching columns":     "GW  1    9 0.000E+00-2.500E-01 0.000E+00 0.000E+00 2.500E-01 0.000E+00 1.000E-03\n" + plainRest,
		"blank columns":        "GW  1    9               -0.25                          0.25               0.001\nGE\nEX  0    1    5             1.\nFR  0    1               290.5\n",
		"decimal commas":       "GW 1 9 0 -0,25 0 0 0,25 0 0,001\nGE 0\nEX 0 1 5 0 1,0 0\nFR 0 1 0 0 290,5 0\n",
		"a comma among points": "GW 1 9 0 -0.25 0 0 0,5/2 0 0,001\n" + plainRest,
		"semicolons":           "GW;1;9;0;-0,25;0;0;0,25;0;0,001\nGE;0\nEX;0;1;5;0;1;0\nFR;0;1;0;0;290,5;0\n",
		"units":                "GW\t1\t9\t0\t-25 cm\t0\t0\t250mm\t0\t1 mm\n" + plainRest,
		"scale by a unit":      "GW 1 9 0 -250 0 0 250 0 1\nGS 0 0 mm\n" + plainRest,
		"spaced formulas":      "sy L = 0,5, h=l / 2\nGW 1 9 0 -H 0 0 L - h 0 max(1, 0) / 1000\n" + plainRest,
		"a word for a flag":    plainWire + "GE\nEX 0 1 5 feed\nFR 0 1 0 0 290.5\n",
		"percent":              plainWire + "GE\nEX 0 1 50% 0 1 0\nFR 0 1 0 0 290.5\n",
		"print-only cards":     plainWire + "GE\nPT -1\nKH 0 0 0 0 1.5\nEX 0 1 5\nRP 0 1 1\nFR 0 1 0 0 290.5\nPL 3\n",
		"cancelled cards":      plainWire + "GE\nGN 0 16 0 0 13 .005\nGN -1\nLD 4 1 1 1 5\nLD -1\nEK\nEK -1\nEX 0 1 5\nFR 0 1 0 0 290.5\n",
		"second run":           plainWire + "GE\nEX 0 1 5\nFR 0 1 0 0 290.5\nXQ\nLD 4 1 1 1 50\nFR 0 1 0 0 10\nXQ\n",
		"redefined symbols":    "SY y=-0.25\nSY a=y, y=-y\nGW 1 9 0 a 0 0 y 0 0.001\n" + plainRest,
	} {
		deck, err := nec.Read("test.nec", []byte(text))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := written(t, deck); got != want {
			t.Errorf("%s gives\n%s", name, got)
		}
	}
}

func TestFormulas(t *testing.T) {
	for formula, want := range map[string]float64{
		"1+2*3-4/8": 6.5, "-2^2": -4, "2^-1": 0.5, "2^3^2": 512, "(1+2)*-3": -9, "10-3-2": 5, "7 mod 4": 3, "mod(7,4)": 3,
		"sin(30)": 0.5, "COS(90)": 0, "tan(45)": 1, "atn(1)": 45, "sqr(16)": 4, "log(exp(2))": 2, "log10(1e3)": 3,
		"abs(-2)*sgn(-5)": -2, "int(2.6)": 3, "fix(-2.6)": -2, "pi": math.Pi, "1.5d2": 150,
		"50ft": 15.24, "(1+1) in": 0.0508, "10pF*1e12": 10, "2uH/nH": 2000,
		// ASTM B258 gives diameters of 0.0641, 0.4600 and 0.3648 in.
		"int(2e4*#14/in)": 641, "int(2e4*#0000/in)": 4600, "int(2e4*#00/in)": 3648,
	} {
		if got := read(t, "SY x="+formula+"\n"+plainWire+plainRest).Symbols[0].Value; math.Abs(got-want) > 1e-12*math.Abs(want) {
			t.Errorf("%s = %v, want %v", formula, got, want)
		}
	}
}

func TestSymbolsAreListedAndOverridden(t *testing.T) {
	source, err := nec.Parse("test.nec", []byte(`SY f=150, Tip=20in ' half
SY n=9, y=2*tip, spare=1, metal=5e7
GW 1 n 0 -y 0 0 y 0 .001
LD 5 0 0 0 metal
EX 0 1 50%
ZO 28
FR 0 1 0 0 f`))
	if err != nil {
		t.Fatal(err)
	}
	deck, err := source.Build(map[string]float64{"TIP": 1, "n": 21})
	if err != nil {
		t.Fatal(err)
	}
	want := []nec.Symbol{
		{Name: "f", Comment: "half", Line: 1, Value: 150, Plain: true, Uses: nec.Frequency},
		{Name: "Tip", Comment: "half", Line: 1, Value: 1, Plain: true, Unit: "m", Uses: nec.Shape},
		{Name: "n", Line: 2, Value: 21, Plain: true, Uses: nec.Count},
		{Name: "y", Line: 2, Value: 2, Uses: nec.Shape},
		{Name: "spare", Line: 2, Value: 1, Plain: true},
		{Name: "metal", Line: 2, Value: 5e7, Plain: true, Uses: nec.Setting},
	}
	if !reflect.DeepEqual(deck.Symbols, want) || deck.Model.Wires[0].To.Y != 2 || deck.Model.Sources[0].Segment != 10 || deck.Z0 != 28 {
		t.Errorf("got %+v", deck)
	}
	if _, err := source.Build(map[string]float64{"tipp": 1}); err == nil || !strings.Contains(err.Error(), `"tipp"`) {
		t.Errorf("an unknown name gave %v", err)
	}
}

func TestFaultsNameTheirCardAndLine(t *testing.T) {
	after := func(card string) string { return plainWire + "GE\n" + card + "\nEX 0 1 5\n" }
	for text, want := range map[string]string{
		"":                                      "no wires",
		plainWire:                               "add an EX card",
		"CE\nGW 1 9 0 -len 0 0 1 0 .001":        `:2: GW: field 4: unknown symbol "len"`,
		"GW 1 9 0 0 0 0 1":                      ":1: GW: the card needs at least 8 fields",
		"GW 1 9 0 0 0 0 1 0\nGE":                "line 1 has no radius",
		"GW 1 0 0 0 0 0 1 0 .001":               "at least one segment",
		"GW 1 9 0 1 0 0 1 0 .001":               "the same point",
		"GW 1 1e18 0 0 0 0 1 0 .001":            "the limit is 10000",
		plainWire + "GR 1 999999999":            ":2: GR: this brings the model to 8999999991 segments",
		plainWire + "GM 1 1200 0 0 0 1":         "the limit is 10000",
		plainWire + "GX 1 100":                  "lies in the mirror plane",
		plainWire + "GS 0 0 0":                  "must be positive",
		plainWire + "SP 0 0 1 1 1":              ":2: SP: surface patches",
		"CE\nGF\n":                              ":2: GF: Green's function",
		"SY a=1/0\n":                            ":1: SY: field 1 has no finite value",
		"SY a=(1\n":                             "closing bracket",
		"SY a=foo(1)\n":                         `unknown function "foo"`,
		"SY a=" + strings.Repeat("(-", 100_000): "nested more than 64",
		after("GW 2 1 0 0 0 1 1 1 .1"):          ":3: GW: the geometry has already ended",
		after("EX 1 1 1"):                       ":3: EX: type 1 is not supported",
		after("EX 0 1 10"):                      "no segment 10 with tag 1, which has 9",
		after("EX 0 2 1"):                       "has tag 2",
		after("LD 8 0 0 0 3 .002"):              ":3: LD: type 8",
		after("GN 0 16 0 0 13 .005"):            ":3: GN: a radial screen needs",
		after("GN 1\nRP 2 1 1"):                 ":4: RP: this mode needs a second medium",
		after("FR 0 200000 0 0 1 1"):            "at most 100001 frequencies",
		after("FR 0 3 0 0 1 -1"):                "frequency 0 MHz",
		after("QQ 1"):                           ":3: QQ: NEC-2 has no such card",
		after("stray words"):                    "is not a card",
	} {
		if _, err := nec.Read("test.nec", []byte(text)); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "test.nec") {
			t.Errorf("%.60q gave %v, want %q", text, err, want)
		}
	}
}

func TestMistypedFirstWireIsNotSilentlyATitle(t *testing.T) {
	if deck := read(t, "GV 2 9 1 -0.25 0 1 0.25 0 0.001\n"+plainWire+plainRest); len(deck.Warnings) != 1 {
		t.Errorf("the warnings are %q", deck.Warnings)
	}
}

func TestApproximationsAreAnnounced(t *testing.T) {
	const upright = "GW 1 9 0 0 0 0 0 0.25 0.001\nGE 1\nEX 0 1 1\n"
	for cards, want := range map[string]string{
		"EK": "no GN card", "XQ\nLD 4 1 1 1 50": "below the last run", "XQ\nGN 1\nNH 0 1 1 1": "second run",
		"GN 0 8 0 0 13 .005 1 .001\nRP 0": "unless it were RP 4", "GN 1\nGD 0 0 0 0 80 5": "second medium has no effect", "NE 0 1 1 1 x 0 2": "no near field is given", "JN 1": "NEC-4's methods",
		"XQ\nGN 1\nXQ": "second run",
		"NX":           "another structure", "GN 1\nEX 0 1 2": "cancels the earlier EX", "GN 1": "no FR card",
	} {
		deck := read(t, upright+cards)
		if !slices.ContainsFunc(deck.Warnings, func(w string) bool { return strings.Contains(w, want) }) {
			t.Errorf("%q warns %q, want %q", cards, deck.Warnings, want)
		}
	}
}
