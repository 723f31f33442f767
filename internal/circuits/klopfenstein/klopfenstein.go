// Package klopfenstein gives the continuous taper that is shortest for its worst reflection (Klopfenstein, Proc. IRE 44,
// 1956). Its reflection is Γ0·cos√(θ² − A²)/cosh A at an electrical length θ, with Γ0 = ½·ln(load/source): so from
// θ = A radians upwards it ripples at Γ0/cosh A.
package klopfenstein

import "math"

// Edge is the A that gives a ripple, as a magnitude of reflection. It is 0 if the bare step is no worse.
func Edge(source, load, ripple float64) float64 {
	return math.Acosh(max(1, math.Abs(math.Log(load/source))/2/ripple))
}

// Impedance is that at a share of the way from the source to the load: ln Z = ½·ln(source·load) + Γ0·A²·φ(2·share − 1, A)/cosh A.
// It jumps at both ends.
func Impedance(source, load, edge, share float64) float64 {
	return math.Sqrt(source*load) * math.Pow(load/source, edge*edge*phi(2*share-1, edge)/(2*math.Cosh(edge)))
}

// phi is ∫₀ˣ I₁(A√(1 − y²))/(A√(1 − y²)) dy, by the series of Grossberg (Proc. IEEE 56, 1968).
func phi(x, edge float64) float64 {
	a, b, c := 1.0, x/2, x/2
	sum := b
	for k := 1.0; a > 1e-17; k++ {
		c *= 1 - x*x
		a, b = a*edge*edge/(4*k*(k+1)), (c+2*k*b)/(2*k+1)
		sum += a * b
	}
	return sum
}
