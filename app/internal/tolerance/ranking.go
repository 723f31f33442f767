package tolerance

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// sensitivity is the verdicts with one parameter alone at each end of its tolerance.
type sensitivity struct{ low, high verdict }

func (m model) sensitivities(ctx context.Context, progress reporter) ([]sensitivity, error) {
	n := len(m.parameters)
	found := inParallel(ctx, m.threads, n, progress, func(i int) sensitivity {
		low, high := make(offsets, n), make(offsets, n)
		low[i], high[i] = -1, 1
		return sensitivity{m.judgeAt(ctx, low), m.judgeAt(ctx, high)}
	})
	return found, ctx.Err()
}

// swing is the furthest that either end moves a goal from its nominal value.
func (s sensitivity) swing(goal int, nominal float64) (swing float64) {
	for _, v := range [...]verdict{s.low, s.high} {
		if v.err == nil {
			swing = max(swing, math.Abs(v.readings[goal].value-nominal))
		}
	}
	return swing
}

// worseEnd is the offset that leaves a goal less margin. An end that cannot be analysed is avoided.
func (s sensitivity) worseEnd(goal int) float64 {
	if s.low.err == nil && (s.high.err != nil || s.low.readings[goal].margin < s.high.readings[goal].margin) {
		return -1
	}
	return 1
}

// influence is one parameter's place in the ranking.
type influence struct {
	parameter
	sensitivity
	// goal is the one that it endangers most, and share its part of the sum of squared effects.
	goal  int
	share float64
}

// rank orders the parameters by their effect: the swing of a goal over the
// room that the goal has, which is its margin, or its scale if that is more.
// So a goal with plenty to spare does not lead the ranking.
func (m model) rank(sensitivities []sensitivity, s scales) []influence {
	ranking, total := make([]influence, len(sensitivities)), 0.0
	for i, found := range sensitivities {
		r := influence{parameter: m.parameters[i], sensitivity: found}
		for goal, g := range m.goals {
			if effect := found.swing(goal, g.Value) / max(g.Margin(), s[goal].size); effect*effect > r.share {
				r.goal, r.share = goal, effect*effect
			}
		}
		ranking[i], total = r, total+r.share
	}
	for i := range ranking {
		ranking[i].share /= cmp.Or(total, 1)
	}
	slices.SortStableFunc(ranking, func(a, b influence) int { return cmp.Compare(b.share, a.share) })
	return ranking
}
