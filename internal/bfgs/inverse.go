// Package bfgs is the quasi-Newton method that the solvers, the minimax search and the array searches share. It
// allocates nothing once warm and leaves bounds to its callers, which gonum's BFGS does not allow. Equation numbers are
// those of Nocedal and Wright, "Numerical Optimization", second edition.
package bfgs

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Inverse is an estimate of the inverse of a Hessian.
type Inverse struct {
	// Matrix holds it row by row.
	Matrix  []float64
	product []float64
}

// Resize returns a slice of length n with any content, reusing s where it can.
func Resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Reset makes the estimate a multiple of the identity of order n.
func (h *Inverse) Reset(n int, diagonal float64) {
	h.Matrix, h.product = Resize(h.Matrix, n*n), Resize(h.product, n)
	clear(h.Matrix)
	for i := range n {
		h.Matrix[i*n+i] = diagonal
	}
}

// Multiply sets dst to the estimate times v.
func (h *Inverse) Multiply(dst, v []float64) {
	for i := range dst {
		dst[i] = floats.Dot(h.Matrix[i*len(v):][:len(v)], v)
	}
}

// Learn takes in that the gradient changed by y over the step s. The first step of a descent also sets the scale, by
// (6.20). It declines, and reports false, where the cosine between s and y is below minCosine.
func (h *Inverse) Learn(s, y []float64, first bool, minCosine float64) bool {
	sy, yy := floats.Dot(s, y), floats.Dot(y, y)
	if !(sy > minCosine*math.Sqrt(yy)*math.Sqrt(floats.Dot(s, s))) {
		return false
	}
	if first {
		h.Reset(len(s), sy/yy)
	}
	h.Update(s, y, sy)
	return true
}

// Update applies (6.17), H ← (I − ρsyᵀ)·H·(I − ρysᵀ) + ρssᵀ with ρ = 1/sy, where sy is sᵀy and must be positive.
func (h *Inverse) Update(s, y []float64, sy float64) {
	n := len(s)
	hy, rho := h.product[:n], 1/sy
	h.Multiply(hy, y)
	along := (1 + floats.Dot(y, hy)*rho) * rho
	for i := range s {
		row, bySj, byHYj := h.Matrix[i*n:][:n], along*s[i]-hy[i]*rho, s[i]*rho
		for j := range s {
			row[j] += bySj*s[j] - byHYj*hy[j]
		}
	}
}
