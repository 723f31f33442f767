package compare

import (
	"math/rand/v2"

	"stubsmith/app/internal/design"
)

// randomStart draws each free value of a design anew, evenly over its bounds,
// so that no solver is handed an earlier answer. All solvers get the same start
// from the same seed. Values are drawn one at a time, and a draw that makes the
// design impossible, such as two elements that meet, is tried again.
func randomStart(d design.Design, seed uint64) design.Design {
	const attempts = 8
	random := rand.New(rand.NewPCG(seed, 0))
	start := d.Clone()
	free := design.Variables(start)
	for _, v := range free {
		lo, hi := v.Coordinate(v.Bounds.Min), v.Coordinate(v.Bounds.Max)
		for range attempts {
			drawn := v.Quantity.Get()
			v.Quantity.Set(v.Value(lo + (hi-lo)*random.Float64()))
			if start.Check() == nil {
				break
			}
			v.Quantity.Set(drawn)
		}
	}
	// Default bounds may follow the values, and the problem must stay the same.
	for i, v := range design.Variables(start) {
		if was := free[i].Bounds; v.Bounds != was {
			limit := start.Shared().Limits[v.Name]
			limit.Min, limit.Max = &was.Min, &was.Max
			start.Shared().SetLimit(v.Name, limit)
		}
	}
	return start
}
