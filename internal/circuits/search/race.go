package search

import (
	"math"
	"slices"
)

// Checkpoints is how often a trial can be made to show that it is worth going on with.
const Checkpoints = 4

const (
	raceMemory = 128 // the recent costs kept for each checkpoint
	raceQuorum = 16  // the fewest that may set a cut-off
)

// splits are costs at the checkpoints.
type splits [Checkpoints]float64

// race ends the trials that trail most earlier ones of their kind at the same point.
type race struct {
	costs [Checkpoints][]float64
	// known holds the cut-offs while current is set.
	known   splits
	current bool
}

func (r *race) cutoffs(survivors float64) splits {
	for i := 0; i < Checkpoints && !r.current; i++ {
		r.known[i] = math.Inf(1)
		if sorted := slices.Clone(r.costs[i]); len(sorted) >= raceQuorum {
			slices.Sort(sorted)
			r.known[i] = sorted[int(survivors*float64(len(sorted)))]
		}
	}
	r.current = true
	return r.known
}

func (r *race) add(costs []float64) {
	for i, cost := range costs {
		r.costs[i], r.current = append(r.costs[i][max(0, len(r.costs[i])-raceMemory+1):], cost), false
	}
}
