package coupler

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/plotting"
)

func TestConforms(t *testing.T) {
	designtest.Conform(t, Kind(), designtest.Example(t, Kind(), "coupler"), designtest.With(t, newDesign(), "goal.directivity=8"))
}

func TestTheICSATProblemIsSolved(t *testing.T) {
	best := designtest.Optimize(t, designtest.Example(t, Kind(), "coupler")).(*Design)
	pair := best.pair(5e9)
	if math.Abs(pair.Coupling()-0.2) > 1e-5 || pair.Odd.Ohm < 15 || pair.Even.Ohm > 90 || !designtest.Analyze(t, best, design.Request{}).GoalsMet() {
		t.Errorf("%+v gives %+v", best, pair)
	}
}

func TestOptimiseMeetsTheGoalsWithinALimit(t *testing.T) {
	d := designtest.With(t, newDesign(), "goal.coupling=15", "goal.directivity=9", "smallest-gap=0.2mm")
	best := designtest.Optimize(t, d).(*Design)
	if result := designtest.Analyze(t, best, design.Request{}); !result.GoalsMet() || best.Gap < 0.2e-3 {
		t.Errorf("gap %g m, goals %+v", best.Gap, result.Goals)
	}
}

func TestCouplingOutOfReachNamesTheLimit(t *testing.T) {
	d := designtest.With(t, newDesign(), "goal.coupling=3")
	names := func(text string) bool { return strings.Contains(text, "smallest gap that can be etched") }
	if warnings := designtest.Analyze(t, designtest.Optimize(t, d), design.Request{}).Warnings; !slices.ContainsFunc(warnings, names) {
		t.Errorf("the warnings are %q", warnings)
	}
	if _, err := design.Apply(d, d.Editor(nil).Actions[0].Edit); err == nil || !names(err.Error()) {
		t.Errorf("calculating gave %v", err)
	}
}

// BenchmarkDrag is one step of a drag of the gap as the window does it: the edit, the analysis, and both
// views and two plots drawn. A missed coupling also has the analysis ask whether it can be reached at all.
func BenchmarkDrag(b *testing.B) {
	for name, within := range map[string]string{"met": "goal.within=10", "missed": "goal.within=0.001"} {
		b.Run(name, func(b *testing.B) {
			start, step := designtest.With(b, newDesign(), within), 0
			for b.Loop() {
				step++
				d := designtest.With(b, start, fmt.Sprintf("gap=%dum", 600+step%40))
				result := designtest.Analyze(b, d, design.Request{})
				for _, canvas := range d.Editor(result).Canvases {
					plotting.Render(canvas.View.Figure, image.Pt(480, 270), 1, plotting.Light())
				}
				for _, plot := range result.Plots[1:3] {
					plotting.Render(plot.View().Figure, image.Pt(450, 320), 1, plotting.Light())
				}
			}
		})
	}
}
