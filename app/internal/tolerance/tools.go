package tolerance

import (
	"context"
	"errors"
	"math"

	"stubsmith/app/internal/design"
)

// Tools are this package's entries in the window's Tools menu.
func Tools() []design.Tool {
	return []design.Tool{
		{Label: "Tolerance analysis", Study: analysisStudy},
		{Label: "3% and 5% checks", Study: checksStudy},
		{Label: "Optimise for yield", Action: centringAction},
		{Label: "Snap to stock values", Action: snapAction},
	}
}

// canStray says what can be known without an analysis.
func canStray(d design.Design) error {
	switch {
	case d == nil:
		return errors.New("open or add a design first")
	case len(parametersOf(d)) == 0:
		return errNoTolerances
	}
	return nil
}

func (s *settings) distributionField() design.Field {
	return design.Field{Name: "distribution", Label: "Distribution", Group: design.SetUp, Value: s.distribution.choice(),
		Help: "How built values fall. Each value's tolerance is under it in the inspector."}
}

func (s *settings) fields() []design.Field {
	return []design.Field{
		{Name: "runs", Label: "Runs", Group: design.SetUp, Value: design.Automatic(&s.runs, maxRuns),
			Help: "How many designs are built. Clear it for 1000, or 50 of a design that is slow to analyse."},
		s.distributionField(),
		{Name: "seed", Label: "Seed", Group: design.SetUp, Help: "The same seed gives the same result.",
			Value: design.Count{Min: 1, Max: math.MaxInt32, Get: func() int { return int(s.seed) }, Set: func(n int) { s.seed = uint64(n) }}},
	}
}

func analysisStudy(_ design.Kind, d design.Design) (design.Study, error) {
	s := defaultSettings()
	return design.Study{Eager: true, Fields: s.fields, Start: func() design.StudyWork {
		chosen := s
		return func(ctx context.Context, progress func(float64)) (design.Findings, error) {
			a, err := analyse(ctx, d, chosen, true, progress)
			if err != nil {
				return design.Findings{}, err
			}
			return a.findings(inOneTab(a.histograms())), nil
		}
	}}, canStray(d)
}

func checksStudy(_ design.Kind, d design.Design) (design.Study, error) {
	work := func(ctx context.Context, progress func(float64)) (design.Findings, error) {
		c, err := runChecks(ctx, d, 0, reporter(progress).part(0, 0.8))
		if err != nil {
			return design.Findings{}, err
		}
		return c.findings(ctx, reporter(progress).part(0.8, 1)), nil
	}
	return design.Study{Eager: true, Start: func() design.StudyWork { return work }}, canStray(d)
}

func centringAction(_ design.Kind, d design.Design) (design.Action, error) {
	s, trials := defaultSettings(), 0
	return design.Action{
		Label: "Optimise for yield",
		Inputs: []design.Field{s.distributionField(), {Name: "trials", Label: "Trial designs", Value: design.Automatic(&trials, design.MaxEvaluations),
			Help: "Each is built many times over. The search stays near the present values, so optimise the design first."}},
		Task: func(ctx context.Context, d design.Design, run design.Run) (design.Outcome, error) {
			s.seed, run.Evaluations = run.Seed, trials
			return centre(ctx, d, s, run)
		},
	}, canStray(d)
}

func snapAction(_ design.Kind, d design.Design) (design.Action, error) {
	if d == nil {
		return design.Action{}, canStray(d)
	}
	from := stock{series: e24}
	action := design.Action{Label: "Snap to stock values", Task: func(ctx context.Context, d design.Design, run design.Run) (design.Outcome, error) {
		return snap(ctx, d, from, run)
	}}
	parts, dimensions := snappable(d)
	if len(parts) > 0 {
		action.Inputs = append(action.Inputs, design.Field{Name: "series", Label: "Parts from", Value: from.series.choice(),
			Help: "Neighbouring values are searched for the combination that best meets the goals. Locked parts stay."})
	}
	if len(dimensions) > 0 {
		from.step = usualStep(dimensions)
		action.Inputs = append(action.Inputs, design.Field{Name: "step", Label: "Cutting step", Value: stepQuantity(&from.step, dimensions),
			Help: "Unlocked dimensions move to the nearby multiples of this that best meet the goals. Type none to leave them."})
	}
	if len(action.Inputs) == 0 {
		return design.Action{}, errNothingToSnap
	}
	return action, nil
}
