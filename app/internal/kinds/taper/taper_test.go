package taper

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/sweep"
	"stubsmith/circuits/taper"
)

func TestConforms(t *testing.T) {
	example := designtest.Example(t, Kind(), "taper")
	designtest.Conform(t, Kind(), example, designtest.With(t, newDesign(), "medium=microstrip"),
		designtest.With(t, newDesign(), "profile=klopfenstein"))
}

func levelAt(t *testing.T, d design.Design, hz float64) float64 {
	return sweep.WaveDB(designtest.Analyze(t, d, design.Request{Hz: []float64{hz}}).Network.S[0][0])
}

func TestTheCOLAPapersTableIVIsMatchedAtTheCentreOnly(t *testing.T) {
	for _, row := range []string{
		"Z1=81.809594 Z2=50.364347 Z3=43.531533", "Z1=93.715554 Z2=63.237186 Z3=47.714004", "Z1=82.929957 Z2=61.988993 Z3=52.855251",
		"Z1=82.588533 Z2=66.591554 Z3=57.014379", "Z1=92.639060 Z2=57.197776 Z3=43.658620",
	} {
		d := designtest.With(t, designtest.Example(t, Kind(), "taper"), strings.Fields(row)...)
		if centre, edge := levelAt(t, d, 5e9), levelAt(t, d, 3e9); centre > -100 || edge < -26 || edge > -10 {
			t.Errorf("%s: %.1f dB at 5 GHz and %.1f dB at 3 GHz", row, centre, edge)
		}
	}
}

func TestTheExampleIsSolvedInOrder(t *testing.T) {
	best := designtest.Optimize(t, designtest.Example(t, Kind(), "taper")).(*Design)
	z1, z2, z3 := best.Sections[0].Ohm, best.Sections[1].Ohm, best.Sections[2].Ohm
	if residual := (z1*z3/z2)*(z1*z3/z2)/100 - 50; math.Abs(residual) > 1e-4 || z1 <= z2 || z2 <= z3 || z1 > 100 {
		t.Errorf("%v leaves %g Ω", best.Sections, residual)
	}
}

func worstReflection(t *testing.T, d *Design) (worst float64) {
	for _, s := range designtest.Analyze(t, d, design.Request{Hz: d.Band.Points(2001)}).Network.S {
		worst = max(worst, cmplx.Abs(s[0]))
	}
	return worst
}

func TestABandOptimisedTaperIsAsGoodAsChebyshevs(t *testing.T) {
	for _, sets := range []string{"sections=3", "sections=6 load=12 band=1GHz:5GHz", "sections=2 load=300 band=4GHz:6GHz"} {
		d := designtest.With(t, newDesign(), strings.Fields(sets)...).(*Design)
		best := designtest.Optimize(t, d).(*Design)
		for i, ohm := range taper.Chebyshev(d.SourceOhms, d.LoadOhms, len(d.Sections), (d.Band.HighHz-d.Band.LowHz)/d.Band.Centre()) {
			d.Sections[i].Ohm = ohm
		}
		if got, bound := worstReflection(t, best), worstReflection(t, d); got > bound*(1+1e-6) {
			t.Errorf("%s: |Γ| reaches %.8f, Chebyshev's %.8f", sets, got, bound)
		}
	}
}

func TestMicrostripIsNearTheIdealAndNamesItsLimit(t *testing.T) {
	ideal := newDesign()
	etched := designtest.With(t, ideal, "medium=microstrip").(*Design)
	if a, b := worstReflection(t, ideal), worstReflection(t, etched); a == b || math.Abs(a-b) > 0.015 {
		t.Errorf("|Γ| is %.4f ideal and %.4f etched", a, b)
	}
	_, err := designtest.With(t, etched, "Z1=250").Analyze(t.Context(), design.Request{})
	if err == nil || !strings.Contains(err.Error(), "Z1: ") || !strings.Contains(err.Error(), "smallest width") {
		t.Errorf("got %v", err)
	}
}

func TestANewTaperMeetsItsGoal(t *testing.T) {
	for _, sets := range []string{"", "medium=microstrip", "profile=klopfenstein", "profile=klopfenstein medium=microstrip"} {
		if r := designtest.Analyze(t, designtest.With(t, newDesign(), strings.Fields(sets)...), design.Request{}); !r.GoalsMet() {
			t.Errorf("%s: %+v", sets, r.Goals)
		}
	}
}

// Pozar, "Microwave Engineering", 4th ed., eq. 5.76 and example 5.8: 50 Ω to 100 Ω with a ripple of 0.02 has A = 3.543.
func TestKlopfensteinsTaperHasItsClosedForm(t *testing.T) {
	d := designtest.With(t, newDesign(), "profile=klopfenstein", "degrees=360", "ripple=-33.98")
	r := designtest.Analyze(t, d, design.Request{Hz: design.Band{LowHz: 1.13e9, HighHz: 4e9}.Points(60)})
	for k, hz := range r.Hz {
		theta := complex(2*math.Pi*hz/2e9, 0)
		want := 0.02 * cmplx.Abs(cmplx.Cos(cmplx.Sqrt(theta*theta-3.543*3.543)))
		if got := cmplx.Abs(r.Network.S[k][0]); math.Abs(got-want) > 0.002 {
			t.Errorf("at %g Hz |Γ| is %.4f, want %.4f", hz, got, want)
		}
	}
}

func TestFinishedCopperIsWhatTheModelHas(t *testing.T) {
	if testing.Short() {
		t.Skip("solves the copper")
	}
	for _, sets := range []string{"sections=1 band=0.8GHz:1GHz fold_span=25mm feed_length=6mm connector_pitch=15mm", "profile=klopfenstein band=2GHz:4GHz feed_length=5mm"} {
		d := designtest.With(t, newDesign(), strings.Fields("medium=microstrip load=75 "+sets)...).(*Design)
		request := design.Request{Hz: d.Band.Points(3)}
		model := designtest.Analyze(t, d, request).Network
		d.FieldSolver.On = true
		field := designtest.Analyze(t, d, request).Network.Renormalize(model.Z0...)
		for k := range model.S {
			if a, b := cmplx.Abs(model.S[k][0]-field.S[k][0]), cmplx.Abs(model.S[k][2]-field.S[k][2]); a > 0.03 || b > 0.06 {
				t.Errorf("%s: S11 is %.3f and S21 %.3f from the field solver's", sets, a, b)
			}
		}
	}
}
