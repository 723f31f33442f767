// Package descent makes the costs of the array searches smooth enough for a gradient descent.
package descent

import "math"

// LogNorm is the logarithm of the p-norm of terms, with p = 2^doublings, which
// tends to that of the largest magnitude as p grows. It replaces each term by
// the derivative with respect to it, or by zero where that is negligible.
func LogNorm(terms []float64, doublings int) float64 {
	top := 1e-30
	for _, t := range terms {
		if a := math.Abs(t); a > top {
			top = a
		}
	}
	p := float64(int(1) << doublings)
	least, perTop, sum := top*math.Exp(-14/p), 1/top, 0.0
	for i, t := range terms {
		if math.Abs(t) < least {
			terms[i] = 0
			continue
		}
		power := t * perTop
		for range doublings {
			power *= power
		}
		sum += power
		terms[i] = power / t
	}
	sum = max(sum, 1)
	share := 1 / sum
	for i := range terms {
		terms[i] *= share
	}
	return math.Log(top) + math.Log(sum)/p
}

// Walls is a quadratic penalty for leaving the bounds, whose derivative it adds
// to gradient. It zeroes the derivative of a variable with equal bounds.
func Walls(x, lower, upper, gradient []float64, stiffness float64) (penalty float64) {
	for i, v := range x {
		var beyond float64
		switch {
		case lower[i] == upper[i]:
			gradient[i] = 0
		case v < lower[i]:
			beyond = v - lower[i]
		case v > upper[i]:
			beyond = v - upper[i]
		}
		penalty += stiffness * beyond * beyond
		gradient[i] += 2 * stiffness * beyond
	}
	return penalty
}

// Clamp moves x within its bounds.
func Clamp(x, lower, upper []float64) {
	for i, v := range x {
		x[i] = min(max(v, lower[i]), upper[i])
	}
}
