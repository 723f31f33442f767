package search

import (
	"math"
	"slices"
	"testing"
)

// trap scores two words letter by letter. The decoy is the better at every length but the last,
// and all other ladders are alike, so the goal is reached only by keeping the second best.
type trap struct{ cost float64 }

var decoy, goal = []int{0, 1, 2, 3, 4}, []int{5, 6, 7, 8, 9}

func (e *trap) SetTopology(ladder Ladder) {
	spells := func(word []int) bool {
		return slices.EqualFunc(ladder, word[:len(ladder)], func(p Part, kind int) bool { return p.Kind == kind })
	}
	switch n := float64(len(ladder)); {
	case spells(goal) && len(ladder) == len(goal):
		e.cost = 0.01
	case spells(goal):
		e.cost = 1 - 0.1*n
	case spells(decoy):
		e.cost = 0.95 - 0.1*n
	default:
		e.cost = 1
	}
}

func (e *trap) Terms(_, terms, jacobian []float64) {
	terms[0] = e.cost
	clear(jacobian)
}

func TestThePoolKeepsWhatIsNotYetBest(t *testing.T) {
	for seed := range uint64(3) {
		run := NewRun(t.Context(), Space{
			Kinds: slices.Repeat([]Kind{{Distributed: true}}, 10), MaxParts: len(goal), Starts: anywhere{}, Measure: math.Abs,
			Model: &Model{Terms: 1, NewEvaluator: func() Evaluator { return new(trap) }},
		}, Limits{Seed: seed, Evaluations: 250_000, Threads: 1})
		Auto(run)
		if got := run.Finish().Front[len(goal)-1]; len(got) != len(goal) || got[0].Kind != goal[0] {
			t.Errorf("seed %d ends on %v", seed, got)
		}
	}
}
