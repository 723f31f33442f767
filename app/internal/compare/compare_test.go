package compare

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/solvers"
)

func TestSummaryOfWorkedRuns(t *testing.T) {
	history := []solvers.Sample{{Evaluations: 5, Cost: 0, Violation: 1}, {Evaluations: 20, Cost: 2.5}, {Evaluations: 70, Cost: 1}}
	b := problemResult{byVariant: []variantResult{{trials: []trial{
		{cost: 9, evaluations: 100, seconds: 4},
		{cost: 1, evaluations: 100, history: history, succeeded: true, enough: 1},
		{cost: 5, evaluations: 100},
		{cost: 3, evaluations: 100, history: []solvers.Sample{{Evaluations: 60, Cost: 3}}, succeeded: true, enough: 3},
	}}}}
	s := b.summaries()[0]
	if s.Best != 1 || s.Mean != 4.5 || s.Median != 4 || math.Abs(s.Stdev-math.Sqrt(35.0/3)) > 1e-12 ||
		s.SuccessRate != 0.5 || *s.ToSuccess != 40 || s.Seconds != 1 {
		t.Errorf("got %+v, success after %g", s, *s.ToSuccess)
	}
	if _, stdev := meanAndStdev([]float64{1e300, 3e300}); math.Abs(stdev/1e300-math.Sqrt2) > 1e-12 {
		t.Errorf("the deviation of huge costs is %g", stdev)
	}
}

func TestThinningChangesNeitherCurveNorSuccess(t *testing.T) {
	full := trial{evaluations: 1003}
	for n := 1; n <= full.evaluations; n++ {
		full.history = append(full.history, solvers.Sample{Evaluations: n, Cost: float64(-n)})
	}
	thinned := trial{evaluations: full.evaluations, history: thin(full.history, full.evaluations, -333)}
	same := slices.Equal(variantResult{trials: []trial{full}}.quartiles(), variantResult{trials: []trial{thinned}}.quartiles())
	if !same || thinned.reached(-333) != 333 || len(thinned.history) > curvePoints+2 {
		t.Errorf("same curve: %v; success at %d; %d samples", same, thinned.reached(-333), len(thinned.history))
	}
}

func TestCostOfGoals(t *testing.T) {
	vswr := design.Goal{Value: 1.25, Sense: design.AtMost, Limit: 2}
	gain := design.Goal{Value: 10.5, Sense: design.AtLeast, Limit: 10}
	got := []float64{
		costOfGoals(1.25, []design.Goal{vswr}), costOfGoals(-10.5, []design.Goal{gain}),
		costOfGoals(-0.5, []design.Goal{vswr, gain}), costOfGoals(7, []design.Goal{vswr, gain}),
	}
	if want := []float64{2, -10, 0, 7}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFailedAndCancelledRunsAreLeftOut(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	c := comparison{runs: 5, seed: 1, threads: 1, variants: []variant{{solver: solvers.DE}, {solver: solvers.HS}}}
	c.problems = []problem{{solve: func(_ context.Context, run design.Run) (trial, error) {
		if run.Seed == 3 {
			cancel()
		}
		if run.Solver == solvers.HS {
			return trial{}, errors.New("out of tune")
		}
		return trial{cost: float64(run.Seed)}, nil
	}}}
	s, err := c.run(ctx, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	if byVariant := s.byProblem[0].byVariant; len(byVariant) != 1 || !slices.Equal(byVariant[0].costs(), []float64{1, 2}) ||
		!s.interrupted || !strings.Contains(s.warnings[0], "out of tune") {
		t.Errorf("got %+v", s)
	}
	if _, err := c.run(ctx, func(float64) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("with nothing finished: %v", err)
	}
}

func TestTheToolRunsTheTickedSolvers(t *testing.T) {
	study, _ := Tool().Study(designtest.PadKind(), designtest.NewPad())
	set := func(name design.Name, text string) {
		fields := study.Fields()
		if err := fields[slices.IndexFunc(fields, func(f design.Field) bool { return f.Name == name })].Value.Parse(text); err != nil {
			t.Fatal(err)
		}
	}
	run := func() (design.Findings, error) { return study.Start()(t.Context(), func(float64) {}) }
	for _, m := range solvers.Methods() {
		set("solver."+design.Name(m.Name), "off")
	}
	if _, err := run(); err == nil {
		t.Error("it ran with no solver")
	}
	set("solver.pso", "on")
	set("runs", "2")
	set("evaluations", "400")
	findings, err := run()
	if err != nil {
		t.Fatal(err)
	}
	if rows := findings.Tables[0].Rows; len(rows) != 1 || rows[0].Cells[0].Text != "pso" || rows[0].Cells[6].Text != "100%" {
		t.Errorf("on the design: %v", rows)
	}
	set("problem", everything)
	if findings, err = run(); err != nil || len(findings.Plots) != 12 || len(findings.Tables[1].Rows) != 12 {
		t.Errorf("on all functions: %d plots, error %v", len(findings.Plots), err)
	}
}

func TestRunsStartAfreshUnlessAskedOtherwise(t *testing.T) {
	solved := designtest.With(t, designtest.NewPad(), "R1=35")
	for asDrawn, wantSolved := range map[bool]bool{false: false, true: true} {
		p, err := designProblem("pad", designtest.PadKind(), solved, false, asDrawn)
		if err != nil {
			t.Fatal(err)
		}
		found, err := p.solve(t.Context(), design.Run{Solver: solvers.Auto, Seed: 1, Evaluations: 1})
		if err != nil || (found.cost < 1.0001) != wantSolved {
			t.Errorf("as drawn %v: one evaluation gives %g, error %v", asDrawn, found.cost, err)
		}
	}
}

// With a load of 2 Ω, four fifths of R1's range are refused.
func TestARandomStartIsAValidDesign(t *testing.T) {
	d := designtest.With(t, designtest.NewPad(), "load=2")
	for seed := range uint64(10) {
		if err := design.Validate(randomStart(d, seed)); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}
