package wiredoc

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

func parsed(t testing.TB, text string) Formula {
	t.Helper()
	f, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestAlgebraGathersLikeTerms(t *testing.T) {
	for _, c := range []struct {
		f      string
		weight float64
		g      string
		want   string
	}{
		{"h+1", 1, "2", "h+3"}, {"len/2", -1, "-len/2", "len"}, {"0", 2, "d/2", "d"}, {"a*cos(b)", -1, "a*cos(b)", "0"},
		{"0", -1, "a-b*2e-3", "-a+b*2e-3"}, {"0", 3, "2*a mod b", "3*(2*a mod b)"}, {"1", 0.25, "a^-2", "a^-2/4+1"}, {"x2e", 1, "x2e-3", "2*x2e-3"},
	} {
		if got := parsed(t, c.f).Plus(c.weight, parsed(t, c.g)).String(); got != c.want {
			t.Errorf("%s + %g·(%s) is %s, want %s", c.f, c.weight, c.g, got, c.want)
		}
	}
}

// FuzzAlgebra holds that rewriting a formula never changes its value.
func FuzzAlgebra(f *testing.F) {
	for _, seed := range []string{"a-b", "-a^2/3", "2*a/b-1e-3*b", "(a+b)ft/2", "65/2ft*a", "a mod 2+b", "min(a,b)-pi", "--a", "2*-a", "a/2/4", "#14*a"} {
		f.Add(seed)
	}
	scope := Scope{"a": 1.7, "b": 0.6}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := Parse(text)
		v := scope.Value(g)
		if err != nil || !(math.Abs(v) < 1e6) || len(text) > 200 || strings.Count(text, "0") > 6 || strings.ContainsAny(text, "eEdD") && len(text) > 16 {
			return
		}
		h := parsed(t, "b-a").Plus(-3, g).Times(parsed(t, "a+1"))
		if got, want := scope.Value(h), (-1.1-3*v)*2.7; !(math.Abs(got-want) <= 1e-4*(1+math.Abs(want))) {
			t.Errorf("%q became %s, which is %g and not %g", text, h, got, want)
		}
		var back Formula
		if data, _ := json.Marshal(g); json.Unmarshal(data, &back) != nil || scope.Value(back) != v {
			t.Errorf("%q does not survive saving", text)
		}
	})
}

func TestSymbols(t *testing.T) {
	a := &Antenna{}
	for _, d := range [][2]string{{"a", "1"}, {"b", "2"}, {"a", "b+1"}} {
		if err := a.Define(d[0], parsed(t, d[1])); err != nil {
			t.Fatal(err)
		}
	}
	a.AddWire(Point{}, Point{parsed(t, "2*A")})
	if err := a.Check(); err != nil || a.Scope().Value(a.Wires[0].Ends[1][0]) != 6 {
		t.Fatalf("a symbol that uses a later one gives %v, %+v", err, a.Symbols)
	}
	if err := a.Clone().Define("b", parsed(t, "a")); err == nil || !strings.Contains(err.Error(), "itself") {
		t.Errorf("a circle of symbols gives %v", err)
	}
	if a.RenameSymbol("b", "gap") != nil || a.DeleteSymbol("a") != nil || a.Wires[0].Ends[1][0].String() != "2*(gap+1)" {
		t.Errorf("the wire ends at %s", a.Wires[0].Ends[1][0])
	}
	a.Wires[0].Diameter = parsed(t, "d")
	if err := a.Check(); err == nil || !strings.HasPrefix(err.Error(), `w1.diameter: no symbol is named "d"`) {
		t.Errorf("an unknown symbol gives %v", err)
	}
}

// The diameters are those of the gauges' tables.
func TestGauges(t *testing.T) {
	for text, mm := range map[string]float64{"#14": 1.628, "12 AWG": 2.053, "awg 0": 8.251, "16 SWG": 1.626, "1.5 mm2": 1.382} {
		if got, err := ParseGauge(text); err != nil || math.Abs(1000*got-mm) > 0.001 {
			t.Errorf("%s is %g m, %v", text, got, err)
		}
	}
	if _, err := ParseGauge("14"); err == nil {
		t.Error("a bare number is taken for a gauge")
	}
}
