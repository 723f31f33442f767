package solvers

import (
	"math"

	"stubsmith/internal/numeric"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// These did best, among the few tried, on problems of about 7 variables with 500 evaluations.
const (
	surrogateThinning = 8 // one point in this many is evaluated
	surrogateRange    = 4 // of the kernel, in radii of the search distribution
)

// surrogate saves evaluations for CMA-ES. A Gaussian process, fitted to the latest evaluated points in the
// strategy's own metric, ranks each generation; only the most promising few are evaluated, and the model is fitted
// again before it gives the final order (after Bajer, Pitra, Repický and Holeňa, "Gaussian Process Surrogate
// Models for the CMA Evolution Strategy", 2019).
type surrogate struct {
	// A ring of the latest points, before folding, with their scores.
	known  [][]float64
	scores []Score
	added  int

	whitened        [][]float64
	order           []int
	kernel, weights []float64
	scale           float64 // of distances

	chosen       [][]float64
	chosenScores []Score
}

func newSurrogate(dim, population int) *surrogate {
	size := min(20+6*dim, 140)
	return &surrogate{
		known: newPoints(size, dim), scores: make([]Score, size), whitened: newPoints(size, dim),
		order: make([]int, size), kernel: make([]float64, size*size), weights: make([]float64, size),
		chosen: make([][]float64, population), chosenScores: make([]Score, population),
	}
}

// rankGeneration fills c.order, evaluating as little as it can.
func (m *surrogate) rankGeneration(c *cmaes) {
	count := len(c.points)
	if m.predict(c) {
		count = max(2, count/surrogateThinning)
	}
	for place, k := range c.order[:count] {
		m.chosen[place] = c.points[k]
	}
	c.run.evaluateAll(m.chosen[:count], m.chosenScores)
	for place, k := range c.order[:count] {
		slot := m.added % len(m.known)
		floats.AddScaledTo(m.known[slot], c.mean, c.sigma, c.steps[k])
		m.scores[slot], c.scores[k] = m.chosenScores[place], m.chosenScores[place]
		m.added++
		c.consider(k)
	}
	if count == len(c.points) {
		rank(c.order, c.scores)
	} else {
		m.predict(c)
	}
}

// predict orders the generation by the model. If there is none yet it leaves the order alone and reports false.
func (m *surrogate) predict(c *cmaes) bool {
	size := min(m.added, len(m.known))
	if size < len(c.mean)+2 {
		return false
	}
	for j, point := range m.known[:size] {
		c.whiten(m.whitened[j], point)
	}
	if !m.fit(size) {
		return false
	}
	for k, z := range c.normals {
		c.scores[k] = Score{}
		for j, point := range m.whitened[:size] {
			c.scores[k].Cost += m.weights[j] * m.correlation(z, point)
		}
	}
	rank(c.order, c.scores)
	return true
}

// fit solves for the weights that interpolate the known points' merits.
func (m *surrogate) fit(size int) bool {
	m.scale = surrogateRange * math.Sqrt(float64(len(m.known[0])))
	for i := range size {
		for j := i; j < size; j++ {
			m.kernel[i*size+j] = m.correlation(m.whitened[i], m.whitened[j])
		}
		m.kernel[i*size+i] += 1e-9 // keeps near twins from making the matrix singular
	}
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: size, Stride: size, Data: m.kernel})
	if !ok {
		return false
	}
	weights := m.weights[:size]
	merits(weights, m.scores[:size], m.order[:size])
	blas64.Trsv(blas.Trans, factor, asVector(weights))
	blas64.Trsv(blas.NoTrans, factor, asVector(weights))
	return numeric.Finite(floats.Sum(weights))
}

// median is the middle score among the known points, as of the last fit.
func (m *surrogate) median() Score { return m.scores[m.order[min(m.added, len(m.known))/2]] }

// correlation is the Matérn 5/2 kernel.
func (m *surrogate) correlation(a, b []float64) float64 {
	squared := 0.0
	for i, v := range a {
		squared += (v - b[i]) * (v - b[i])
	}
	d := math.Sqrt(5*squared) / m.scale
	return (1 + d + d*d/3) * math.Exp(-d)
}

// merits turns scores into numbers that a smooth model can fit. They keep the scores' order, and the worst is 0,
// which is what the model predicts far from all data. Costs keep their shape near the best and are compressed
// far above it; infeasible and failed points follow in equal steps. order is scratch space.
func merits(out []float64, scores []Score, order []int) {
	rank(order, scores)
	feasible := 0
	for feasible < len(order) && scores[order[feasible]].Feasible() {
		feasible++
	}
	least := scores[order[0]].Cost
	typical := scores[order[feasible/2]].Cost - least
	merit := 0.0
	for place, k := range order {
		switch {
		case place >= feasible:
			merit += 1 / float64(len(order))
		case typical > 0:
			merit = math.Log1p((scores[k].Cost - least) / typical)
		case scores[k].Cost > least:
			merit = 1
		}
		out[k] = merit
	}
	floats.AddConst(-merit, out)
}
