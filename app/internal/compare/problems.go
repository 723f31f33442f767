package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"stubsmith/app/internal/design"
	"stubsmith/solvers"
	"stubsmith/solvers/testfunc"
)

// curvePoints is how many points a convergence curve has.
const curvePoints = 120

// functionProblems shifts each function anew for each seed, but alike for all solvers.
func functionProblems(functions []testfunc.Function, dim int, shift bool) ([]problem, error) {
	detail := fmt.Sprintf("%d variables", dim)
	if shift {
		detail += ", shifted"
	}
	var problems []problem
	for _, f := range functions {
		plain, err := f.Instance(testfunc.Options{Dim: dim})
		if err != nil {
			return nil, err
		}
		problems = append(problems, problem{
			name: string(f.Name), title: f.Title, detail: detail, known: &optimum{plain.Minimum, f.Tolerance},
			solve: func(ctx context.Context, run design.Run) (trial, error) {
				instance, err := f.Instance(testfunc.Options{Dim: dim, Shift: shift, Seed: run.Seed})
				if err != nil {
					return trial{}, err
				}
				return solveFunction(ctx, instance, run)
			},
		})
	}
	return problems, nil
}

func solveFunction(ctx context.Context, instance testfunc.Instance, run design.Run) (trial, error) {
	began := time.Now()
	result, err := solvers.Minimize(ctx, instance.Problem, solvers.Options{
		Solver: run.Solver, Settings: run.Settings, Seed: run.Seed, Evaluations: run.Evaluations, Threads: run.Threads,
		Progress: func(p solvers.Progress) {
			run.Report(design.Progress{Done: float64(p.Evaluations) / float64(p.Budget)})
		},
	})
	return trial{
		cost: result.Best.Cost, evaluations: result.Evaluations, seconds: time.Since(began).Seconds(),
		history:   thin(result.History, result.Evaluations, instance.Success),
		succeeded: result.Best.Cost <= instance.Success, enough: instance.Success,
	}, err
}

// thin keeps the samples that a curve can show and the first success, since a
// comparison holds thousands of histories.
func thin(history []solvers.Sample, evaluations int, success float64) (kept []solvers.Sample) {
	point := func(i int) int { return (history[i].Evaluations*curvePoints - 1) / evaluations }
	first := slices.IndexFunc(history, func(s solvers.Sample) bool { return s.Cost <= success })
	for i, sample := range history {
		if i == 0 || i == first || i == len(history)-1 || point(i) != point(i+1) {
			kept = append(kept, sample)
		}
	}
	return kept
}

// designProblem counts a run as a success if its design meets the goals. Unless
// asDrawn is set, each seed starts from random values.
func designProblem(name string, kind design.Kind, d design.Design, keepTopology, asDrawn bool) (problem, error) {
	if _, ok := d.(design.Optimizer); !ok {
		return problem{}, errors.New(name + ": this design has no goals to optimise")
	}
	solve := func(ctx context.Context, run design.Run) (trial, error) {
		run.KeepTopology, run.Evaluations = keepTopology, cmp.Or(run.Evaluations, d.Shared().Solver.Evaluations)
		start := d
		if !asDrawn {
			start = randomStart(d, run.Seed)
		}
		began := time.Now()
		outcome, err := design.Optimize(ctx, start, run)
		t := trial{cost: outcome.Cost, evaluations: outcome.Evaluations, seconds: time.Since(began).Seconds(), history: outcome.History}
		if err != nil {
			return t, err
		}
		if math.IsNaN(t.cost) || math.IsInf(t.cost, 0) {
			return t, solvers.ErrNoFiniteCost
		}
		result, err := design.Analyze(ctx, outcome.Best, design.Request{GoalsOnly: true})
		if err == nil && result.GoalsMet() {
			t.succeeded, t.enough = true, costOfGoals(t.cost, result.Goals)
		}
		return t, err
	}
	return problem{name: name, title: kind.Title, detail: name, solve: solve}, nil
}

// costOfGoals is the cost at which goals are just met, given a design that meets
// them. That can be told where the cost is the value of the only goal, or the
// least margin of several; otherwise only the design's own cost is known to do.
func costOfGoals(cost float64, goals []design.Goal) float64 {
	if len(goals) == 0 {
		return cost
	}
	is := func(v float64) bool { return math.Abs(cost-v) <= 1e-3*math.Abs(cost) }
	tightest := slices.MinFunc(goals, func(a, b design.Goal) int { return cmp.Compare(a.Margin(), b.Margin()) })
	value := tightest.Value
	if tightest.Sense == design.AtLeast {
		value = -value
	}
	if is(-tightest.Margin()) || (len(goals) == 1 && is(value)) {
		return cost + tightest.Margin()
	}
	return cost
}
