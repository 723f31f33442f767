package search

import (
	"cmp"
	"math"
	"slices"

	"stubsmith/solvers/minimax"
)

// auto keeps a pool of local optima for every length. In rounds, it makes
// starting points for each length from that pool and its neighbours, races them
// through minimax tuning, and merges the results.
type auto struct {
	*Run
	pools []pool
	races [][moveCount]race
}

// trial is one starting point and what became of it.
type trial struct {
	entry
	move   move
	splits splits
	passed int // the number of splits taken
}

const (
	trialEvaluations = 600 // the most that one trial may take
	usualEvaluations = 50  // about what one takes
	leastRounds      = 8
	mostPolished     = 3 // trials of a batch that are offered to the front
)

// Auto is the default search.
func Auto(r *Run) {
	most := r.Space.MaxParts
	a := &auto{Run: r, pools: make([]pool, most+1), races: make([][moveCount]race, most+1)}
	perRound := 0
	for n := 1; n <= most; n++ {
		perRound += batchSize(n) * usualEvaluations
	}
	if r.Budget() == 0 {
		r.limits.Evaluations = r.Space.defaultBudget(most)
	}
	shrink := min(1, float64(r.Budget())/float64(leastRounds*perRound))
	for before := -1; !r.Over() && r.used > before; {
		before = r.used
		n := 1
		for ; n <= most && !r.Over() && r.bestUpTo(n) > perfect; n++ {
			a.batch(n, int(math.Ceil(shrink*float64(batchSize(n)))))
			r.Report()
		}
		// If n parts are perfect, only the shorter lengths are left to search.
		if n <= most && r.used >= r.Space.defaultBudget(n-1) {
			return
		}
	}
}

// batchSize shares the effort out by length: optima multiply as ladders grow.
func batchSize(n int) int { return 2 + min(n*n*n, 36*n)/2 }

// defaultBudget is a count of evaluations, so that the clock cannot change a result.
func (s *Space) defaultBudget(parts int) int {
	byLength := []int{1: 10_000, 50_000, 250_000, 1_000_000, 1_700_000, 2_000_000}
	return byLength[min(parts, len(byLength)-1)] / max(s.EvaluationCost, 1)
}

func (a *auto) batch(n, size int) {
	trials := make([]trial, 0, size)
	for range size {
		if ladder, m := a.propose(n); ladder != nil {
			trials = append(trials, trial{entry: entry{ladder, math.Inf(1)}, move: m})
		}
	}
	var cutoffs [moveCount]splits
	for m := range cutoffs {
		cutoffs[m] = a.races[n][m].cutoffs()
	}
	record := math.Inf(1)
	if len(a.pools[n]) > 0 {
		record = a.pools[n][0].cost
	}
	most := min(trialEvaluations, max(20, a.Budget()/(4*a.Space.MaxParts)))
	if a.searchModel().FiniteDifferences {
		most *= n
	}
	a.Each(len(trials), most, func(w *Worker, i, limit int) int {
		t := &trials[i]
		result := w.tune(t.ladder, minimax.Options{
			Evaluations: limit, Tolerance: 1e-5, Cancelled: a.Cancelled,
			Continue: func(iteration int, cost float64) bool { return t.goesOn(iteration, cost, &cutoffs[t.move], record) },
		})
		t.cost = result.Cost
		return result.Evaluations
	})
	a.merge(n, trials)
}

func (t *trial) goesOn(iteration int, cost float64, cutoffs *splits, record float64) bool {
	if cost < perfect/100 {
		return false
	}
	if t.passed == len(checkpoints) || iteration < checkpoints[t.passed] {
		return true
	}
	t.splits[t.passed] = cost
	t.passed++
	return cost <= max(cutoffs[t.passed-1], record)
}

func (a *auto) merge(n int, trials []trial) {
	for i := range trials {
		a.races[n][trials[i].move].add(trials[i].splits[:trials[i].passed])
	}
	slices.SortStableFunc(trials, func(s, t trial) int { return cmp.Compare(s.cost, t.cost) })
	for i, t := range trials {
		if a.pools[n].add(t.entry) && i < mostPolished {
			before := a.best[n].cost
			a.Offer(t.ladder, t.cost)
			if a.Space.Coarse == nil && a.best[n].cost < before*(1-1e-4) {
				a.polish(t.ladder)
			}
		}
	}
}
