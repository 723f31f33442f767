package search

import (
	"math"
	"math/rand/v2"
	"slices"
)

// pool holds the best distinct local optima of one length, best first.
type pool []entry

const (
	poolSize = 48
	// sameCost is the relative difference within which two optima may be one circuit.
	sameCost = 1.2e-2
	// mostTwins limits the topologies that share a cost: exact transformations
	// of each other, or a shorter ladder padded with an idle part.
	mostTwins = 3
)

// add keeps a ladder if it is good enough, and reports whether it is new or better.
func (p *pool) add(e entry) bool {
	if math.IsInf(e.cost, 0) || len(*p) == poolSize && e.cost >= (*p)[poolSize-1].cost {
		return false
	}
	twins, replace := 0, -1
	for i, old := range *p {
		if math.Abs(old.cost-e.cost) > sameCost*math.Abs(e.cost) {
			continue
		}
		if sameTopology(old.ladder, e.ladder) {
			if e.cost >= old.cost {
				return false
			}
			replace = i
			break
		}
		if twins++; twins >= mostTwins {
			replace = i
		}
	}
	if replace >= 0 {
		*p = slices.Delete(*p, replace, replace+1)
	}
	at := 0
	for at < len(*p) && (*p)[at].cost <= e.cost {
		at++
	}
	*p = slices.Insert(*p, at, e)
	*p = (*p)[:min(len(*p), poolSize)]
	return true
}

// pick returns a copy of a member, the better ones more often.
func (p pool) pick(rng *rand.Rand) Ladder {
	u := rng.Float64()
	return slices.Clone(p[int(u*u*float64(len(p)))].ladder)
}
