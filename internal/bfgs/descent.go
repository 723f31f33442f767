package bfgs

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Func returns a smooth cost and fills its gradient. ok is false when the
// descent must end instead.
type Func func(x, gradient []float64) (cost float64, ok bool)

// Limits bound one descent.
type Limits struct {
	Iterations int
	// MaxStep is the furthest that a variable moves in one step.
	MaxStep float64
	// MinGain ends the descent once several steps in a row have each gained less.
	MinGain float64
}

// Descent holds the memory of an unconstrained descent (algorithm 6.1). The zero value is ready; it serves one goroutine.
type Descent struct {
	inverse                     Inverse
	gradient, next, step, trial []float64
}

// Minimize moves x downhill in place and returns its cost, which is +Inf if f
// refused the start. A variable whose derivative is always zero stays put.
func (b *Descent) Minimize(f Func, x []float64, limits Limits) float64 {
	const patience = 4
	n := len(x)
	for _, v := range []*[]float64{&b.gradient, &b.next, &b.step, &b.trial} {
		*v = Resize(*v, n)
	}
	cost, ok := f(x, b.gradient)
	if !ok {
		return math.Inf(1)
	}
	floats.ScaleTo(b.step, -0.1*limits.MaxStep/max(floats.Norm(b.gradient, math.Inf(1)), 1e-100), b.gradient)
	fresh, idle := true, 0
	for range limits.Iterations {
		lower, found := b.search(f, x, cost, limits.MaxStep)
		if !found {
			break
		}
		idle++
		if cost-lower > limits.MinGain {
			idle = 0
		}
		cost = lower
		copy(x, b.trial)
		if idle == patience {
			break
		}
		fresh = b.nextStep(fresh)
	}
	return cost
}

// search shortens the step until it gains enough (Armijo's rule).
func (b *Descent) search(f Func, x []float64, cost, maxStep float64) (float64, bool) {
	if longest := floats.Norm(b.step, math.Inf(1)); longest > maxStep {
		floats.Scale(maxStep/longest, b.step)
	}
	for range 12 {
		slope := floats.Dot(b.gradient, b.step)
		if !(slope < 0) {
			break
		}
		floats.AddTo(b.trial, x, b.step)
		tried, ok := f(b.trial, b.next)
		if !ok {
			break
		}
		if tried <= cost+1e-4*slope {
			return tried, true
		}
		share := -0.5 * slope / (tried - cost - slope)
		if !(share > 0.1) {
			share = 0.1
		}
		floats.Scale(min(share, 0.5), b.step)
	}
	return cost, false
}

// nextStep learns from the step just taken and sets the next. It reports whether the inverse Hessian has yet to be started.
func (b *Descent) nextStep(fresh bool) bool {
	change := floats.SubTo(b.trial, b.next, b.gradient)
	b.gradient, b.next = b.next, b.gradient
	if learnt := b.inverse.Learn(b.step, change, fresh, 1e-8); fresh && !learnt {
		floats.ScaleTo(b.step, -2*floats.Norm(b.step, 2)/max(floats.Norm(b.gradient, 2), 1e-100), b.gradient)
		return true
	}
	b.inverse.Multiply(b.step, b.gradient)
	floats.Scale(-1, b.step)
	return false
}
