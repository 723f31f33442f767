package match

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"stubsmith/circuits/ladder"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/deembed"
)

// LoadBehind works back from the impedances measured at a ladder's input to those of its load.
func LoadBehind(elements []ladder.Element, hz []float64, input []complex128) ([]complex128, error) {
	if err := ladder.Validate(elements); err != nil {
		return nil, err
	}
	matrices := make([]network.ABCD, len(hz))
	if err := ladder.Matrices(matrices, elements, hz); err != nil {
		return nil, err
	}
	load := make([]complex128, len(hz))
	for k, m := range matrices {
		load[k] = deembed.Behind(m, input[k])
	}
	return load, nil
}

// Only is the freedom of some elements alone.
func (f Freedom) Only(places []int) Freedom {
	part := Freedom{Stock: map[int][]ladder.Element{}}
	for _, i := range places {
		if f.Stock[i] != nil {
			part.Stock[i] = f.Stock[i]
		}
	}
	part.Variables = slices.DeleteFunc(slices.Clone(f.Variables), func(v ladder.Variable) bool { return !slices.Contains(places, v.Element) })
	return part
}

func (f Freedom) places() []int {
	places := slices.Collect(maps.Keys(f.Stock))
	for _, v := range f.Variables {
		places = append(places, v.Element)
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// Retune changes as few parts as bring the cost within limit: none, one, two or all. Where
// none of these does, it takes the fewest that come within 2% of the best.
func Retune(ctx context.Context, goal ladder.Goal, elements []ladder.Element, free Freedom, limit float64) (Candidate, error) {
	cost, err := goal.Cost(elements)
	if err != nil {
		return Candidate{}, err
	}
	places := free.places()
	subsets := make([][][]int, 3)
	for n, i := range places {
		subsets[0] = append(subsets[0], []int{i})
		for _, j := range places[:n] {
			subsets[1] = append(subsets[1], []int{j, i})
		}
	}
	if len(places) > 2 {
		subsets[2] = [][]int{places}
	}
	byCount := []Candidate{{Elements: elements, Cost: cost}}
	for _, alike := range subsets {
		best := byCount[len(byCount)-1]
		if best.Cost <= limit {
			return best, nil
		}
		for _, subset := range alike {
			c, err := Refine(ctx, goal, elements, free.Only(subset), false)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return Candidate{}, err
			}
			if c.Cost < best.Cost {
				best = c
			}
		}
		byCount = append(byCount, best)
	}
	enough := byCount[len(byCount)-1].Cost
	if enough > limit {
		enough *= 1.02
	}
	return byCount[slices.IndexFunc(byCount, func(c Candidate) bool { return c.Cost <= enough })], nil
}
