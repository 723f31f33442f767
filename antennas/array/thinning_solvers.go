package array

import (
	"context"
	"math/rand/v2"
	"slices"

	"stubsmith/solvers"
)

// populationWork is the default effort of the solvers that use no gradients.
const (
	populationWork    = 2.5e10
	populationPerLobe = 6
	// maxWeeds is the paper's 500 generations of 55 plants with 2.5 seeds each.
	maxWeeds = 68_750
)

// move gives the coordinates to a general solver. Crowded positions are pushed
// apart, and dropped if that fails, so every point stands for a legal layout.
func (t *Thinning) move(ctx context.Context, o solvers.Options, watch func(Result[Layout])) (Result[Layout], error) {
	start := t.Start
	if !t.KeepCount {
		start = t.Aperture.scatter(slices.Clone(start), t.MostElements, rand.New(rand.NewPCG(o.Seed, 0)))
	}
	boxes := t.boxes(start)
	decode := func(xy []float64) (Layout, int) {
		l := layoutOf(xy)
		if t.Aperture.separate(l, boxes, t.Aperture.Spacing/100, 20) {
			return l, 0
		}
		var kept Layout
		needed := 0
		for i, s := range l {
			if t.Aperture.crowding(kept, s) < 0 {
				kept = append(kept, s)
			} else if t.KeepCount || i < len(t.Held) {
				needed++
			}
		}
		return kept, needed
	}
	return t.drive(o, watch, decode, func(o solvers.Options, evaluator func() func([]float64) solvers.Score) (solvers.Result, error) {
		lower, upper := t.bounds(start)
		return solvers.Minimize(ctx, solvers.Problem{Lower: lower, Upper: upper, Start: start.vector(), NewEvaluator: evaluator}, o)
	})
}

// colonize is the modified IWO of Karimkashi and Kishk, section V-A.
func (t *Thinning) colonize(ctx context.Context, o solvers.Options, watch func(Result[Layout])) (Result[Layout], error) {
	decode := func(xy []float64) (Layout, int) { return layoutOf(xy), 0 }
	return t.drive(o, watch, decode, func(o solvers.Options, evaluator func() func([]float64) solvers.Score) (solvers.Result, error) {
		return solvers.Colonize(ctx, solvers.Colony{
			Start: t.Start.vector(), NewEvaluator: evaluator,
			NewPlant: func(rng *rand.Rand) []float64 {
				count := t.MostElements/2 + rng.IntN(t.MostElements/2+1)
				if l := t.Aperture.scatter(slices.Clone(t.Start[:len(t.Held)]), count, rng); len(l) > 0 {
					return l.vector()
				}
				return t.Start.vector()
			},
			Disperse: func(parent []float64, spread float64, rng *rand.Rand) []float64 {
				return t.disperse(layoutOf(parent), spread, rng).vector()
			},
		}, o)
	})
}

// disperse replaces each position by two that are scattered about it. One that
// falls too close to those already down, or beyond the count, is lost. So a
// wide spread changes the count, and a narrow one only the positions.
func (t *Thinning) disperse(parent Layout, spread float64, rng *rand.Rand) Layout {
	const offspring = 2 // the paper does not give it
	near := func(s Position, box Box) Position {
		return box.clamp(Position{s.X + spread*rng.NormFloat64(), s.Y + spread*rng.NormFloat64()})
	}
	held := len(t.Held)
	child := make(Layout, 0, offspring*len(parent))
	for i, box := range t.Held {
		s := near(parent[i], box)
		if t.Aperture.crowding(child, s) >= 0 || t.Aperture.crowding(parent[i+1:held], s) >= 0 {
			s = parent[i]
		}
		child = append(child, s)
	}
	count, order := child.Count(), rng.Perm(len(parent)-held)
	for range offspring {
		for _, i := range order {
			from := parent[held+i]
			if count+from.count() > t.MostElements {
				continue
			}
			if s := near(from, t.Aperture.Box(from)); t.Aperture.crowding(child, s) < 0 {
				child, count = append(child, s), count+s.count()
			}
		}
	}
	return child
}

// drive runs a solver on the sampled level and confirms its answers on the true
// peaks. decode also counts the positions that it dropped but should have kept.
func (t *Thinning) drive(o solvers.Options, watch func(Result[Layout]), decode func([]float64) (Layout, int),
	solve func(solvers.Options, func() func([]float64) solvers.Score) (solvers.Result, error),
) (Result[Layout], error) {
	if o.Evaluations <= 0 {
		o.Evaluations = min(t.budget(newSampler(t.Aperture, t.Region, populationPerLobe), populationWork), maxWeeds)
	}
	result := Result[Layout]{Best: t.Start, Cost: t.Start.SideLobeDB(t.Region), Budget: o.Evaluations}
	start := result
	confirm := func(xy []float64, evaluations int) {
		result = start
		result.Evaluations = evaluations
		if l, missing := decode(xy); missing == 0 {
			if level := l.SideLobeDB(t.Region); level < start.Cost {
				result.Best, result.Cost = l, level
			}
		}
	}
	o.Progress = confirmed(watch != nil, func(p solvers.Progress) {
		confirm(p.X, p.Evaluations)
		result.tell(watch)
	})
	found, err := solve(o, func() func([]float64) solvers.Score {
		samples := newSampler(t.Aperture, t.Region, populationPerLobe)
		return func(xy []float64) solvers.Score {
			l, missing := decode(xy)
			return solvers.Score{Cost: samples.levelDB(l), Violation: float64(missing)}
		}
	})
	if err != nil {
		return Result[Layout]{}, err
	}
	confirm(found.X, found.Evaluations)
	result.History, result.Notes = found.History, found.Notes
	return result, nil
}

// confirmed passes on one report for each hundredth of the budget, since
// measuring the true peaks costs many evaluations.
func confirmed(wanted bool, report func(solvers.Progress)) func(solvers.Progress) {
	if !wanted {
		return nil
	}
	next := 0
	return func(p solvers.Progress) {
		if p.Evaluations >= next {
			next = p.Evaluations + p.Budget/100
			report(p)
		}
	}
}
