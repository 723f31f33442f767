package design

import (
	"context"
	"math/rand/v2"
	"slices"
)

// QuickYield is the share of so many built designs that meet every goal but those on size, each value straying
// evenly within its tolerance. It serves searches that rank their candidates; package tolerance has the full analysis.
func QuickYield(ctx context.Context, d Design, runs int) (float64, error) {
	type stray struct {
		quantity       Quantity
		nominal, reach float64
	}
	built := d.Clone()
	var strays []stray
	for _, f := range built.Fields() {
		if q, ok := f.Value.(Quantity); ok {
			if reach := q.Spread(d.Shared().Limits[f.Name]).Of(q.Get()); reach > 0 {
				strays = append(strays, stray{q, q.Get(), reach})
			}
		}
	}
	if len(strays) == 0 {
		runs = 1
	}
	random, passed := rand.New(rand.NewPCG(DefaultSeed, 0)), 0
	for range runs {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		for _, s := range strays {
			s.quantity.Set(max(s.nominal+s.reach*(2*random.Float64()-1), s.quantity.Min))
		}
		result, err := built.Analyze(ctx, Request{GoalsOnly: true})
		if err == nil && !slices.ContainsFunc(result.Goals, func(g Goal) bool { return !g.Size && !g.Met() }) {
			passed++
		}
	}
	return float64(passed) / float64(runs), nil
}
