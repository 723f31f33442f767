package hybridga

import (
	"math"

	"stubsmith/internal/circuits/search"
)

// lumpedDifference is the finite difference of a lumped value, as a share of
// its range. A line's width and length change by one count.
const lumpedDifference = 1e-6

// descent improves one individual by steepest descent (section 3.4).
type descent struct {
	cost      func(genome) float64
	line      lineSearch
	trial     genome
	direction [][2]float64
}

// improve takes steps from genes, in place, and returns their cost.
func (d *descent) improve(genes genome, steps int) float64 {
	d.trial, d.direction = make(genome, len(genes)), make([][2]float64, len(genes))
	cost := d.cost(genes)
	for range steps {
		if !d.aim(genes, cost) {
			break
		}
		best := d.line.minimize(cost, func(distance float64) float64 { return d.cost(d.moved(genes, distance)) })
		if best.at == 0 {
			break
		}
		copy(genes, d.moved(genes, best.at))
		cost = best.cost
	}
	return cost
}

// aim finds the unit vector down the gradient, and reports whether there is one.
func (d *descent) aim(genes genome, cost float64) bool {
	copy(d.trial, genes)
	norm := 0.0
	for i, g := range genes {
		for j, f := range g.fields() {
			x, h := g.get(f), max(lumpedDifference, 1/float64(f.most))
			if x+h > 1 {
				h = -h
			}
			d.trial[i] = g.with(f, x+h)
			d.direction[i][j] = (cost - d.cost(d.trial)) / (d.trial[i].get(f) - x)
			norm += d.direction[i][j] * d.direction[i][j]
		}
		d.trial[i] = g
	}
	norm = math.Sqrt(norm)
	if !(norm > 0) || math.IsInf(norm, 0) {
		return false
	}
	for i := range d.direction {
		d.direction[i][0] /= norm
		d.direction[i][1] /= norm
	}
	return true
}

// moved returns the genes a distance along the direction; a value that would leave its range stays at the limit.
func (d *descent) moved(genes genome, distance float64) genome {
	for i, g := range genes {
		for j, f := range g.fields() {
			g = g.with(f, g.get(f)+distance*d.direction[i][j])
		}
		d.trial[i] = g
	}
	return d.trial
}

// optimise runs the local optimiser on every individual.
func (a *algorithm) optimise(population []individual) {
	most := 1 + a.descentSteps*(2*a.run.Space.MaxParts+a.line.evaluations())
	a.run.Each(len(population), most, func(w *search.Worker, i, limit int) int {
		used, ladder := 0, make(search.Ladder, 0, len(population[i].genes))
		d := descent{line: a.line, cost: func(genes genome) float64 {
			if used == limit || a.run.Cancelled() {
				return math.Inf(1)
			}
			used++
			return w.Cost(a.codec.decode(ladder, genes))
		}}
		population[i].cost = d.improve(population[i].genes, a.descentSteps)
		return used
	})
}
