package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"time"

	"stubsmith/internal/parallel"
	"stubsmith/solvers"
)

// Limits are the caller's choices for a run.
type Limits struct {
	// Evaluations is the budget; 0 leaves it to the search.
	Evaluations int
	Seed        uint64
	Threads     int
	Progress    func(evaluations, budget int, front []Ladder)
}

// Run is what all searches share: the budget, the workers and the best ladders
// so far. Its methods are for the goroutine that made it, except Cancelled.
// Random numbers are drawn and results merged only there, in a fixed order, so
// the number of threads cannot change the outcome.
type Run struct {
	Space *Space
	Rand  *rand.Rand

	limits   Limits
	used     int
	expected int // the total shown in progress when there is no budget
	workers  []*Worker
	judge    *Worker // on Space.Model, even if there is a coarse one
	best     []entry // by number of parts, from none
	promises []entry // coarse optima already tuned on the full model
	history  []solvers.Sample
	reported time.Time

	cancelled atomic.Bool
	release   func() bool
}

// Outcome is the result of a run. Front[n-1] has at most n parts.
type Outcome struct {
	Front       []Ladder
	Evaluations int
	History     []solvers.Sample
	Stop        solvers.StopReason
}

// NewRun starts a run by scoring the empty ladder. It must be ended with Finish.
func NewRun(ctx context.Context, space Space, limits Limits) *Run {
	r := &Run{Space: &space, Rand: rand.New(rand.NewPCG(limits.Seed, 0x6c6164646572)), limits: limits, used: 1}
	r.cancelled.Store(ctx.Err() != nil)
	r.release = context.AfterFunc(ctx, func() { r.cancelled.Store(true) })
	for range min(cmp.Or(limits.Threads, runtime.GOMAXPROCS(0)), 64) {
		r.workers = append(r.workers, newWorker(r.Space, r.searchModel()))
	}
	r.judge = newWorker(r.Space, space.Model)
	r.best = make([]entry, space.MaxParts+1)
	for n := range r.best {
		r.best[n].cost = math.Inf(1)
	}
	r.record(nil, r.judge.Cost(nil))
	return r
}

func (r *Run) searchModel() *Model { return cmp.Or(r.Space.Coarse, r.Space.Model) }

// Cancelled reports whether the context has ended. Any goroutine may call it.
func (r *Run) Cancelled() bool { return r.cancelled.Load() }

// Budget is the limit on evaluations, or 0 if there is none.
func (r *Run) Budget() int { return r.limits.Evaluations }

// Used is the number of evaluations so far.
func (r *Run) Used() int { return r.used }

// Expect tells progress how many evaluations a run without a budget will take.
func (r *Run) Expect(evaluations int) { r.expected = evaluations }

// remaining is what the search may still spend. With a coarse model, a little
// is kept back for judging the last ladders.
func (r *Run) remaining() int {
	budget := r.Budget()
	if budget == 0 {
		return math.MaxInt
	}
	if r.Space.Coarse != nil {
		budget -= min(budget/4, 2000)
	}
	return max(0, budget-r.used)
}

// Over reports whether the search must end.
func (r *Run) Over() bool { return r.Cancelled() || r.remaining() == 0 }

// Each does jobs 0 to count-1 in parallel, until the run is over. A job may
// make limit evaluations, which is at most the most asked for, and returns how
// many it made.
func (r *Run) Each(count, most int, job func(w *Worker, index, limit int) int) {
	for done := 0; done < count && !r.Over(); {
		limit := min(most, r.remaining())
		end := done + min(count-done, r.remaining()/limit)
		var used atomic.Int64
		parallel.Each(len(r.workers), end-done, func(k, i int) {
			if !r.Cancelled() {
				used.Add(int64(job(r.workers[k], done+i, limit)))
			}
		})
		r.used += int(used.Load())
		done = end
	}
}

const reportInterval = 50 * time.Millisecond

// Report tells the caller of progress, unless it was told a moment ago.
func (r *Run) Report() { r.report(r.used, r.best) }

func (r *Run) report(evaluations int, best []entry) {
	if r.limits.Progress != nil && time.Since(r.reported) >= reportInterval {
		r.limits.Progress(evaluations, max(evaluations, cmp.Or(r.Budget(), r.expected)), r.front(best))
		r.reported = time.Now()
	}
}

// Finish ends the run.
func (r *Run) Finish() Outcome {
	r.release()
	stop := solvers.StopFinished
	if r.Cancelled() {
		stop = solvers.StopCancelled
	} else if r.Over() {
		stop = solvers.StopBudget
	}
	r.reported, r.expected = time.Time{}, r.used
	r.Report()
	return Outcome{r.front(r.best), r.used, r.history, stop}
}
