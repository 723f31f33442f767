package solvers

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

const progressInterval = 50 * time.Millisecond

// candidate is a point of the unit box with its score.
type candidate struct {
	u     []float64
	score Score
}

func (c candidate) clone() candidate { return candidate{slices.Clone(c.u), c.score} }

func (c *candidate) set(u []float64, score Score) {
	copy(c.u, u)
	c.score = score
}

// run is all that a method sees of a problem. A method draws its random numbers from rng, proposes points of
// the unit box [0, 1]^dim to evaluate or evaluateAll, and returns once done is true. The run keeps the budget,
// the best point and the history, so a method needs no care for them: points that it proposes too late just
// score worst. Its scores are normal, so compare orders them.
type run struct {
	dim      int // free variables, at least 1 when a method runs
	rng      *rand.Rand
	settings settingValues
	budget   int
	used     int
	start    candidate // u is nil if the problem has no start point
	best     candidate
	// constrained is set once some point has violated a constraint.
	constrained bool

	ctx     context.Context
	problem *Problem
	options Options
	box     box
	pool    *pool

	bestX      []float64
	history    []Sample
	notes      []string
	flight     *Flight
	failures   int
	firstPanic string
	reported   time.Time
	onePoint   [1][]float64
	oneScore   [1]Score
}

func newRun(ctx context.Context, problem *Problem, options Options, settings settingValues) (*run, error) {
	r := &run{
		rng:      rand.New(rand.NewPCG(options.Seed, 0x9e3779b97f4a7c15)),
		settings: settings,
		budget:   cmp.Or(options.Evaluations, DefaultEvaluations),
		ctx:      ctx,
		problem:  problem,
		options:  options,
		box:      newBox(problem.Lower, problem.Upper),
		bestX:    make([]float64, len(problem.Lower)),
	}
	r.dim = len(r.box.free)
	r.best = candidate{make([]float64, r.dim), worst}
	r.randomize(r.best.u)
	var err error
	r.pool, err = newPool(ctx, problem, &r.box, options.Threads)
	return r, err
}

func (r *run) remaining() int { return r.budget - r.used }

func (r *run) done() bool { return r.stopReason() != StopFinished }

// within reports whether the run may go on and has used fewer than limit evaluations.
func (r *run) within(limit int) bool { return r.used < limit && !r.done() }

func (r *run) stopReason() StopReason {
	switch target := r.options.Target; {
	case target != nil && r.best.score.Feasible() && r.best.score.Cost <= *target:
		return StopTarget
	case r.used >= r.budget:
		return StopBudget
	case r.ctx.Err() != nil:
		return StopCancelled
	}
	return StopFinished
}

// randomize fills u with a uniform random point.
func (r *run) randomize(u []float64) {
	for i := range u {
		u[i] = r.rng.Float64()
	}
}

// notef adds a sentence to the result's notes.
func (r *run) notef(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

// evaluateStart scores the start point as given, since the way through the unit box and back would round it.
// Without one it does nothing, unless the method will not run: then any point must do.
func (r *run) evaluateStart() {
	hasStart := len(r.problem.Start) > 0
	if !hasStart && r.dim > 0 && !r.done() {
		return
	}
	r.box.toProblem(r.bestX, r.best.u)
	if hasStart {
		for i, v := range r.problem.Start {
			r.bestX[i] = min(max(v, r.box.lower[i]), r.box.upper[i])
		}
		if !slices.Equal(r.bestX, r.problem.Start) {
			r.notef("The start point lay outside the bounds and was moved into them.")
		}
		r.box.toUnit(r.best.u, r.bestX)
	}
	r.evaluateFirst()
	if hasStart {
		r.start = r.best.clone()
	}
	r.report(false)
}

// evaluateFirst scores bestX, whether or not the run is done.
func (r *run) evaluateFirst() {
	w := r.pool.workers[0]
	w.x = append(w.x[:0], r.bestX...)
	out := w.score()
	r.count(out)
	if out.score != worst {
		r.improve(r.best.u, out.score)
	}
}

// evaluate scores one point.
func (r *run) evaluate(u []float64) Score {
	r.onePoint[0] = u
	r.evaluateAll(r.onePoint[:], r.oneScore[:])
	return r.oneScore[0]
}

// evaluateAll scores points, in parallel if that pays. A point outside the unit box is scored at the nearest
// point inside, and is left as it is.
func (r *run) evaluateAll(points [][]float64, scores []Score) {
	r.execute(batch{points: points}, scores)
}

// gradient fills the problem's own gradient at u, in the problem's units, and reports whether it could.
func (r *run) gradient(u, gradient []float64) bool {
	if r.done() {
		return false
	}
	w := r.pool.workers[0]
	r.box.toProblem(w.x, u)
	out := w.differentiate(gradient)
	r.count(out)
	return out.score != worst
}

// execute evaluates as much of a batch as the run allows, and books the outcomes in the batch's order, so that
// nothing depends on which thread finished first.
func (r *run) execute(b batch, scores []Score) {
	for i := range b.points {
		scores[i] = worst
	}
	if r.done() {
		return
	}
	count := min(len(b.points), r.remaining())
	for from := 0; from < count; {
		// A costly batch goes in slices, so that progress is reported within it.
		to := min(count, from+r.pool.sliceLength())
		for k, out := range r.pool.evaluate(b, from, to) {
			if !out.evaluated {
				continue
			}
			r.count(out)
			scores[from+k] = out.score
			switch {
			case b.terms != nil || out.score.compare(r.best.score) >= 0:
			case b.verbatim:
				r.improve(nil, out.score)
				r.bestX = slices.Clone(b.points[from+k])
			default:
				r.improve(b.points[from+k], out.score)
				r.box.toProblem(r.bestX, r.best.u)
			}
		}
		r.report(false)
		from = to
	}
}

func (r *run) count(out outcome) {
	r.used++
	if out.score == worst {
		r.failures++
		r.firstPanic = cmp.Or(r.firstPanic, out.panicked)
	} else if !out.score.Feasible() {
		r.constrained = true
	}
}

func (r *run) improve(u []float64, score Score) {
	for i, v := range u {
		r.best.u[i] = clamp(v)
	}
	r.best.score = score
	r.history = append(r.history, Sample{Evaluations: r.used, Cost: score.Cost, Violation: score.Violation})
}

func (r *run) report(final bool) {
	if r.options.Progress == nil || r.best.score == worst || (!final && time.Since(r.reported) < progressInterval) {
		return
	}
	r.options.Progress(Progress{Evaluations: r.used, Budget: r.budget, Best: r.best.score, X: slices.Clone(r.bestX)})
	r.reported = time.Now()
}

func (r *run) result() (Result, error) {
	if r.used == 0 { // cancelled between the start and the method's first point
		r.evaluateStart()
	}
	cause := ""
	if r.firstPanic != "" {
		cause = " (the first panic: " + r.firstPanic + ")"
	}
	if r.best.score == worst {
		return Result{Best: worst, Evaluations: r.used, Stop: r.stopReason()},
			fmt.Errorf("%w in %d evaluations%s: check the bounds and the goals", ErrNoFiniteCost, r.used, cause)
	}
	if r.failures > 0 {
		r.notef("%d of %d evaluations gave no finite cost and were ranked last%s.", r.failures, r.used, cause)
	}
	if !r.best.score.Feasible() {
		r.notef("No point met the constraints; this one comes nearest.")
	}
	stop := r.stopReason()
	r.report(true)
	return Result{
		X: r.bestX, Best: r.best.score, Evaluations: r.used, Stop: stop, History: r.history, Notes: r.notes, Flight: r.flight,
	}, nil
}
