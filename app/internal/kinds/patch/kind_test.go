package patch

import (
	"bytes"
	"context"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/plotting"
)

func example(t testing.TB, sets ...string) *Design {
	t.Helper()
	return designtest.With(t, designtest.Example(t, Kind(), "patch-uslot"), sets...).(*Design)
}

func TestConforms(t *testing.T) {
	designtest.Conform(t, Kind(), newDesign(), example(t, "sweep_points=21", "fineness=0.5"))
}

func TestNewDesignMeetsItsGoals(t *testing.T) {
	if r := designtest.Analyze(t, newDesign(), design.Request{}); !r.GoalsMet() || len(r.Warnings) > 0 {
		t.Errorf("goals %v, warnings %q", r.Goals, r.Warnings)
	}
}

func TestBareNumbersAreMillimetres(t *testing.T) {
	bare := example(t, "length=36", "height=11", "probe_x=-0.25", "probe_width=1", "probe_arm=0.001", "slot_x=1", "slot_arm=0.5")
	typed := example(t, "length=36mm", "height=11mm", "probe_x=-0.25mm", "probe_width=1mm", "probe_arm=1mm", "slot_x=1mm", "slot_arm=0.5mm")
	if bare.Shape != typed.Shape {
		t.Errorf("got %+v, want %+v", bare.Shape, typed.Shape)
	}
}

func TestSlotCanBeLeftOut(t *testing.T) {
	want := example(t, "slot=off").built()
	for _, sets := range [][]string{{"slot_length=0"}, {"slot_span=0"}, {"slot_x=0", "slot_length=0", "slot_span=0", "slot_base=0", "slot_arm=0"}} {
		d := example(t, sets...)
		if d.built() != want || want.HasSlot() || len(design.Variables(d)) != 2 {
			t.Errorf("%v gives %+v", sets, d.built())
		}
		if again := designtest.With(t, d, "slot=on").(*Design); !again.built().HasSlot() {
			t.Errorf("after %v the slot does not come back", sets)
		}
	}
	if d := example(t, "slot=off", "slot=on"); d.Shape != example(t).Shape {
		t.Errorf("switching the slot off and on changed it to %+v", d.Shape)
	}
}

func TestImpossibleSettingsAreRefusedByName(t *testing.T) {
	for name, text := range map[design.Name]string{"slot_x": "30", "slot_span": "50", "probe_height": "12", "height": "5", "slot_arm": "9", "length": "20"} {
		if _, err := design.Apply(example(t), design.Set(name, text)); err == nil || !strings.Contains(err.Error(), string(name)) {
			t.Errorf("%s=%s gave the error %v", name, text, err)
		}
	}
}

func TestDragsStopAtImpossibleShapes(t *testing.T) {
	d := example(t)
	handles := d.drawing().Handles
	if len(handles) != len(dimensions) {
		t.Fatalf("%d handles for %d dimensions", len(handles), len(dimensions))
	}
	for _, h := range handles {
		for _, travel := range []float64{-1, -0.5e-3, 0.5e-3, 1} {
			next, err := design.Apply(d, h.Move(plotting.Point{X: h.At.X + travel, Y: h.At.Y + travel}))
			if err != nil || next.(*Design).Shape == d.Shape {
				t.Errorf("dragging %q by %g m changed nothing (error %v)", h.Label, travel, err)
			}
		}
	}
}

func TestDraftIsCloseToTheFineResult(t *testing.T) {
	d := example(t, "sweep_points=41")
	draft, fine := designtest.Analyze(t, d, design.Request{Draft: true}), designtest.Analyze(t, d, design.Request{})
	if !draft.Draft || draft.Detail.(*analysis).antenna.(solved).unknowns*3 > fine.Detail.(*analysis).antenna.(solved).unknowns {
		t.Error("the draft is not marked, or not coarse")
	}
	fineGamma := fine.Detail.(*analysis).port.Gamma()
	for i, gamma := range draft.Detail.(*analysis).port.Gamma() {
		if cmplx.Abs(gamma-fineGamma[i]) > 0.2 {
			t.Errorf("at %g Hz the draft has Γ = %.2f and the fine mesh %.2f", fine.Hz[i], gamma, fineGamma[i])
		}
	}
	// A patch on air has 7 to 10 dBi.
	if gain := fine.GainDBi[30]; gain < 7 || gain > 10 {
		t.Errorf("the gain at %g Hz is %.1f dBi", fine.Hz[30], gain)
	}
}

func TestVerdictsDoNotDependOnTheSweep(t *testing.T) {
	d := example(t, "fineness=0.5")
	want := designtest.Analyze(t, d, design.Request{GoalsOnly: true}).Goals
	for _, hz := range [][]float64{nil, {1e9}, {8e9, 9e9}} {
		for i, g := range designtest.Analyze(t, d, design.Request{Hz: hz, NoPattern: true}).Goals {
			if math.Abs(g.Value-want[i].Value) > 0.01 {
				t.Errorf("with the sweep %v, %s is %.3f dB, not %.3f", hz, g.Label, g.Value, want[i].Value)
			}
		}
	}
}

func TestGoalsLeftAtAnotherScaleAreNotJudged(t *testing.T) {
	d := example(t, "slot=off", "length=370", "width=450", "height=110", "probe_height=70", "probe_arm=180", "probe_width=20", "probe_x=-10")
	r := designtest.Analyze(t, d, design.Request{Hz: []float64{300e6}})
	if len(r.Goals) != 0 || len(r.Warnings) != 1 || cmplx.Abs(r.FeedOhms[0]-50) > 20 {
		t.Errorf("goals %v, warnings %q, impedance %v", r.Goals, r.Warnings, r.FeedOhms)
	}
}

func TestMeshCheckTellsCoarseFromConverged(t *testing.T) {
	for want, d := range map[string]*Design{"Not converged": example(t, "fineness=0.35"), "Converged": newDesign()} {
		found, err := d.meshStudy().Start()(context.Background(), func(float64) {})
		if err != nil || !strings.HasPrefix(found.Readouts[0].Text, want) {
			t.Errorf("got %v and the error %v, want %q", found.Readouts, err, want)
		}
	}
}

func TestDXFHoldsPatchSlotAndProbe(t *testing.T) {
	var file bytes.Buffer
	if err := example(t).blanks().WriteDXF(&file, "Patch"); err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(file.String(), "\r\n", " ")
	// A corner of the patch, the end of a slot arm, and the end of the unfolded probe.
	for _, vertex := range []string{"10 36.4 20 22.25 ", "10 27 20 6 ", "10 23 20 -27.25 "} {
		if !strings.Contains(text, "COPPER "+vertex) {
			t.Errorf("no vertex %q", vertex)
		}
	}
}
