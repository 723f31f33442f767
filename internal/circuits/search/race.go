package search

import (
	"math"
	"slices"
)

// checkpoints are the iterations at which a tuning must show that it is worth going on with.
var checkpoints = [...]int{6, 14, 30, 60}

const (
	raceMemory = 128 // the recent costs kept for each checkpoint
	raceQuorum = 16  // the fewest that may set a cut-off
	survivors  = 0.8 // the share of tunings that pass a checkpoint
)

// race ends the tunings that trail most earlier ones of their kind at the same
// point. It is lenient, because ladders of sharp resonators start slowly.
type race [len(checkpoints)][]float64

// splits are costs at the checkpoints.
type splits [len(checkpoints)]float64

func (r *race) cutoffs() splits {
	var cutoffs splits
	for i, costs := range r {
		cutoffs[i] = math.Inf(1)
		if len(costs) >= raceQuorum {
			sorted := slices.Clone(costs)
			slices.Sort(sorted)
			cutoffs[i] = sorted[int(survivors*float64(len(sorted)))]
		}
	}
	return cutoffs
}

func (r *race) add(costs []float64) {
	for i, cost := range costs {
		r[i] = append(r[i][max(0, len(r[i])-raceMemory+1):], cost)
	}
}
