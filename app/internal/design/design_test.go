package design

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"stubsmith/internal/units"
	"stubsmith/solvers"
)

// tank is a resonator with a height, enough to try each sort of quantity.
type tank struct {
	Common
	Henry, Farad, Metre float64
	Band                Band
}

func newTank() *tank {
	return &tank{Henry: 3.3e-9, Farad: 1e-12, Metre: 7e-3, Band: Band{14e6, 15e6}}
}

func (*tank) Kind() KindID                                      { return "tank" }
func (*tank) Analyze(context.Context, Request) (*Result, error) { panic("no analysis") }
func (*tank) Editor(*Result) Editor                             { return Editor{} }
func (*tank) Exports() []Export                                 { return nil }

func (k *tank) Clone() Design {
	c := *k
	c.Common = k.Copy()
	return &c
}

func (k *tank) Check() error {
	if k.Henry*k.Farad > 1e-12 {
		return errors.New("too slow")
	}
	return k.Band.Check()
}

func (k *tank) Fields() []Field {
	return append(k.Band.Fields("band", "Band", SetUp),
		Field{Name: "L", Value: Number(&k.Henry, units.Henry, 1e-15, 10).Varied(1e-10, 1e-6).InRatios()},
		Field{Name: "C", Value: Number(&k.Farad, units.Farad, 1e-15, 1).Varied(1e-13, 1e-10).InRatios()},
		Field{Name: "height", Value: Number(&k.Metre, units.Metre, 1e-4, 0.5).In(Millimetres)})
}

func TestTypedAndCommandLineNumbers(t *testing.T) {
	for _, c := range []struct {
		name          Name
		text          string
		typed, parsed float64
	}{
		{"L", "4.7", 4.7e-9, 4.7},
		{"L", "4,7", 4.7e-9, 4.7},
		{"L", "4n7", 4.7e-9, 4.7e-9},
		{"L", "2e-6", 2e-6, 2e-6},
		{"band.low", "14.2", 14.2e6, 14.2},
		{"band.low", "14200000", 14.2e6, 14.2e6},
		{"height", "0.4", 0.4e-3, 0.4},
		{"height", "0.2", 0.2e-3, 0.2},
		{"height", "0.2mm", 0.2e-3, 0.2e-3},
		{"height", "0.005", 0.005, 0.005},
	} {
		f, _ := Find(newTank().Fields(), c.name)
		q := f.Value.(Quantity)
		if got, err := q.ReadTyped(c.text); err != nil || got != c.typed {
			t.Errorf("%s typed as %q is %g, %v; want %g", c.name, c.text, got, err, c.typed)
		}
		if err := q.Parse(c.text); err != nil || q.Get() != c.parsed {
			t.Errorf("%s=%s is %g, %v; want %g", c.name, c.text, q.Get(), err, c.parsed)
		}
	}
}

func TestRefusalsNameTheCauseAndChangeNothing(t *testing.T) {
	one, two := 1e-9, 2e-9
	for want, edit := range map[string]Edit{
		"L: 20 H is outside": Set("l", "20H"),
		"so write its unit":  Set("height", "10"),
		"has band.low":       Set("width", "1"),
		"too slow":           Set("L", "2H"),
		"above the upper":    ChangeLimit("L", func(l *Limit) { l.Min, l.Max = &two, &one }),
		"internal error":     func(Design) error { panic("fault") },
	} {
		k := newTank()
		if _, err := Apply(k, edit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if k.Henry != 3.3e-9 || k.Limits != nil {
			t.Errorf("%q changed the original", want)
		}
	}
	if _, err := Analyze(t.Context(), newTank(), Request{}); err == nil {
		t.Error("a panic in analysis gave no error")
	}
}

func TestABandCanBeTypedInEitherOrder(t *testing.T) {
	for _, edits := range [][]Edit{
		{Set("band.low", "144MHz"), Set("band.high", "146MHz")},
		{Set("band", "1:2GHz"), Set("band.high", "146MHz"), Set("band.low", "144MHz")},
	} {
		var d Design = newTank()
		for _, edit := range edits {
			var err error
			if d, err = Apply(d, edit); err != nil {
				t.Fatal(err)
			}
		}
		if got := d.(*tank).Band; got != (Band{144e6, 146e6}) {
			t.Errorf("got %v", got)
		}
	}
}

func TestTuneKeepsLocksAndBounds(t *testing.T) {
	// |ln(LC/1e-19)| as two smooth terms, with their derivatives per henry and per farad.
	objective := Objective[*tank]{Evaluations: 400, Terms: 2, Jacobian: true, NewTerms: func(own *tank, free []Variable) func(terms, jacobian []float64) {
		return func(terms, jacobian []float64) {
			terms[0] = math.Log(own.Henry * own.Farad / 1e-19)
			terms[1] = -terms[0]
			for i := range len(jacobian) / 2 {
				jacobian[i], jacobian[len(free)+i] = 1/free[i].Quantity.Get(), -1/free[i].Quantity.Get()
			}
		}
	}}
	ceiling := 50e-9
	for want, limit := range map[float64]Limit{100e-9: {}, ceiling: {Max: &ceiling}} {
		k := newTank()
		k.SetLimit("C", Limit{Locked: true})
		k.SetLimit("L", limit)
		outcome, err := Tune(t.Context(), k, Run{Solver: solvers.Auto}, objective)
		if err != nil {
			t.Fatal(err)
		}
		if noted := len(boundNotes(k, outcome.Best)) == 1; noted != (limit.Max != nil) {
			t.Errorf("the notes are %q", boundNotes(k, outcome.Best))
		}
		if best := outcome.Best.(*tank); math.Abs(best.Henry/want-1) > 1e-8 || best.Farad != 1e-12 || k.Henry != 3.3e-9 {
			t.Errorf("got %+v, want L = %g and the rest untouched", best, want)
		}
	}
}

func TestSetReachesLocksBoundsAndTolerances(t *testing.T) {
	d, err := Apply(newTank(), Set("l.lock", "on"), Set("L.max", "10n"), Set("height.tolerance", "±2% + 0,1 mm"), Set("C.tolerance", "0"))
	if err != nil {
		t.Fatal(err)
	}
	limits := d.Shared().Limits
	if !limits["L"].Locked || *limits["L"].Max != 1e-8 || *limits["height"].Tolerance != (Tolerance{0.02, 1e-4}) || *limits["C"].Tolerance != (Tolerance{}) {
		t.Errorf("got %+v", limits)
	}
	for text, want := range map[string]string{"5": "5% or with its unit", "120%": "below 100%", "2 pF": "L.tolerance"} {
		if _, err := Apply(d, Set("L.tolerance", text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}
