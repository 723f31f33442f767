package compare

import (
	"cmp"
	"context"
	"errors"
	"math"

	"stubsmith/app/internal/design"
	"stubsmith/solvers"
	"stubsmith/solvers/testfunc"
)

// thisDesign is the choice of problem that is not a test function.
const thisDesign = "design"

// Tool is the window's "Compare solvers".
func Tool() design.Tool {
	return design.Tool{Label: "Compare solvers", Study: func(kind design.Kind, d design.Design) (design.Study, error) {
		s := newSetUp(kind, d)
		return design.Study{Fields: s.fields, Start: s.start}, nil
	}}
}

// setUp is the state of the dialog.
type setUp struct {
	kind design.Kind
	// subject is nil unless there is a design with goals.
	subject design.Design

	problem              string
	dim, runs, seed      int
	shift, tune, asDrawn bool
	// evaluations is 0 where the problem is to choose.
	evaluations int
	leftOut     map[solvers.Name]bool
}

func newSetUp(kind design.Kind, d design.Design) *setUp {
	s := &setUp{
		problem: string(testfunc.All()[0].Name), dim: defaultDim, runs: defaultRuns, seed: design.DefaultSeed, shift: true,
		leftOut: map[solvers.Name]bool{},
	}
	if _, ok := d.(design.Optimizer); ok {
		s.kind, s.subject, s.problem = kind, d, thisDesign
	}
	return s
}

func (s *setUp) methods() []solvers.Method {
	if s.problem == thisDesign {
		return s.kind.Methods()
	}
	return solvers.Methods()
}

func (s *setUp) fields() []design.Field {
	var problems []design.Option[string]
	if s.subject != nil {
		problems = append(problems, design.Option[string]{ID: thisDesign, Label: "This design"})
	}
	for _, f := range testfunc.All() {
		problems = append(problems, design.Option[string]{ID: string(f.Name), Label: f.Title})
	}
	problems = append(problems, design.Option[string]{ID: everything, Label: "All 12 functions"})

	var fields []design.Field
	add := func(name design.Name, label, help string, value design.Value) {
		fields = append(fields, design.Field{Name: name, Label: label, Help: help, Group: design.SetUp, Value: value})
	}
	add("problem", "Problem", "The design, or test functions whose minimum is known.", design.OneOf(&s.problem, problems...))
	if s.problem != thisDesign {
		add("dim", "Variables", "The dimension of the test function.", design.Whole(&s.dim, 2, testfunc.MaxDim))
		add("shift", "Shift optimum", "Moves the optimum off the centre and off the diagonal, which some solvers favour.", design.Switch(&s.shift))
	} else {
		add("as_drawn", "Start as drawn", "Otherwise each run starts from random values. From a design that is already solved, all solvers tie.", design.Switch(&s.asDrawn))
	}
	if s.problem == thisDesign && s.kind.Synthesises {
		add("tune", "Tune values only", "Keeps the drawn topology.", design.Switch(&s.tune))
	}
	add("evaluations", "Evaluations", "The budget of each run. Clear it for 10000, or for a design its usual budget.", design.Automatic(&s.evaluations, design.MaxEvaluations))
	add("runs", "Runs", "How many times each solver runs, each time with the next seed.", design.Whole(&s.runs, 1, maxRuns))
	add("seed", "First seed", "The same seeds give the same results.", design.Whole(&s.seed, 1, math.MaxInt32))
	for _, m := range s.methods() {
		fields = append(fields, design.Field{
			Name: "solver." + design.Name(m.Name), Label: string(m.Name), Help: m.Title + ". " + m.Summary, Group: "Solvers",
			Value: design.Toggle{Get: func() bool { return !s.leftOut[m.Name] }, Set: func(on bool) { s.leftOut[m.Name] = !on }},
		})
	}
	return fields
}

func (s *setUp) start() design.StudyWork {
	c, refusal := s.comparison()
	return func(ctx context.Context, progress func(float64)) (design.Findings, error) {
		if refusal != nil {
			return design.Findings{}, refusal
		}
		comparisonResult, err := c.run(ctx, progress)
		if err != nil {
			return design.Findings{}, err
		}
		return comparisonResult.findings(true), nil
	}
}

func (s *setUp) comparison() (c comparison, err error) {
	c = comparison{runs: s.runs, seed: uint64(s.seed), evaluations: s.evaluations}
	var subject design.Design
	if s.problem == thisDesign {
		subject = s.subject
	}
	for _, m := range s.methods() {
		if !s.leftOut[m.Name] {
			c.variants = append(c.variants, enter(m.Name, subject))
		}
	}
	if len(c.variants) == 0 {
		return c, errors.New("tick at least one solver")
	}
	if subject != nil {
		p, err := designProblem("this design", s.kind, subject, s.tune, s.asDrawn)
		c.problems = []problem{p}
		return c, err
	}
	c.evaluations = cmp.Or(c.evaluations, solvers.DefaultEvaluations)
	functions, err := parseFunctions(s.problem)
	if err == nil {
		c.problems, err = functionProblems(functions, s.dim, s.shift)
	}
	return c, err
}
