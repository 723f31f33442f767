package solvers

import (
	"math"

	"stubsmith/internal/bfgs"
	"stubsmith/internal/numeric"

	"gonum.org/v1/gonum/floats"
)

// Steps for differences in the unit box: near the square and the cube root of the rounding error.
const (
	forwardStep = 1e-8
	centralStep = 1e-6
)

// quasiNewton is BFGS within the unit box: variables that the gradient presses against a wall are held, and
// the line search bends along the walls (Nocedal and Wright, "Numerical Optimization", chapters 6 and 16.7).
// gonum's BFGS knows no bounds and cannot share its differences among threads.
type quasiNewton struct {
	run     *run
	inverse bfgs.Inverse
	central bool // whether differences are two-sided
	blocked int  // line searches of this descent that a constraint cut short

	gradient, change, direction, step, trial, product []float64
	problemGradient                                   []float64
	points                                            [][]float64
	scores                                            []Score
}

func newQuasiNewton(r *run) *quasiNewton {
	n := r.dim
	v := newPoints(6, n)
	return &quasiNewton{
		run:      r,
		gradient: v[0], change: v[1], direction: v[2], step: v[3], trial: v[4], product: v[5],
		problemGradient: make([]float64, len(r.box.lower)), points: newPoints(2*n, n), scores: make([]Score, 2*n),
	}
}

// descend improves c until it converges or more says no, and returns the size of its last
// step. It gives up early on a point that gains too slowly to catch up with the run's best, or that
// keeps running into a constraint, along which it cannot slide.
func (q *quasiNewton) descend(c *candidate, more func() bool) (lastStep float64) {
	q.central, q.blocked = false, 0
	lastStep = 0.001
	learnt, stepped := false, false
	for slow := 0; slow < 4 && q.blocked < 3 && more(); {
		copy(q.change, q.gradient)
		q.differentiate(c)
		if stepped {
			q.measureChange(c.u)
			learnt = q.inverse.Learn(q.step, q.change, !learnt, 1e-12) || learnt
		}
		before := c.score
		stepped = q.chooseDirection(c.u, learnt, 10*lastStep) && q.searchLine(c)
		if !stepped {
			if q.central {
				break
			}
			q.central = true
			continue
		}
		lastStep = floats.Norm(q.step, math.Inf(1))
		if c.score.Feasible() != before.Feasible() { // the cost takes over from the violation
			learnt, stepped = false, false
			continue
		}
		level := c.score.level(before)
		behind := level - q.run.best.score.level(before)
		if gain := before.level(before) - level; gain <= max(1e-12*math.Abs(level), 1e-3*behind) {
			slow++
		} else {
			slow = 0
		}
	}
	return lastStep
}

// measureChange turns change, which holds the last gradient, into the change of gradient. It leaves out the
// variables that stayed on a wall, so that the inverse is that of the free variables' own Hessian.
func (q *quasiNewton) measureChange(u []float64) {
	for i, g := range q.gradient {
		q.change[i] = g - q.change[i]
		if q.step[i] == 0 && (u[i] <= 0 || u[i] >= 1) {
			q.change[i] = 0
		}
	}
}

// differentiate sets the gradient at c. A slope that cannot be had counts as zero.
func (q *quasiNewton) differentiate(c *candidate) {
	r := q.run
	if r.problem.NewGradient != nil && c.score.Feasible() && r.gradient(c.u, q.problemGradient) {
		for axis, i := range r.box.free {
			q.gradient[axis] = finiteOrZero(q.problemGradient[i] * r.box.width(axis))
		}
		return
	}
	n := r.dim
	count, h := n, forwardStep
	if q.central {
		count, h = 2*n, centralStep
	}
	for k, u := range q.points[:count] {
		copy(u, c.u)
		if k < n {
			u[k] = nudge(u[k], h)
		} else {
			u[k-n] = clamp(2*u[k-n] - q.points[k-n][k-n])
		}
	}
	r.evaluateAll(q.points[:count], q.scores)
	here := c.score.level(c.score)
	for i := range n {
		atA, a, atB, b := q.points[i][i], q.scores[i].level(c.score), c.u[i], here
		if q.central && numeric.Finite(q.scores[n+i].level(c.score)) {
			atB, b = q.points[n+i][i], q.scores[n+i].level(c.score)
		}
		if !numeric.Finite(a) {
			atA, a = c.u[i], here
		}
		q.gradient[i] = finiteOrZero((a - b) / (atA - atB))
	}
}

// nudge moves u by h, towards the inside where the wall is nearer than that.
func nudge(u, h float64) float64 {
	if u+h > 1 {
		return u - h
	}
	return u + h
}

func finiteOrZero(v float64) float64 {
	if numeric.Finite(v) {
		return v
	}
	return 0
}

// chooseDirection sets the quasi-Newton direction or, before any curvature is learnt, steepest descent of
// the given reach. It reports whether the direction leads down.
func (q *quasiNewton) chooseDirection(u []float64, learnt bool, reach float64) bool {
	held := func(i int) bool { return (u[i] <= 0 && q.gradient[i] > 0) || (u[i] >= 1 && q.gradient[i] < 0) }
	for i, g := range q.gradient {
		q.product[i] = -g
		if held(i) {
			q.product[i] = 0
		}
	}
	copy(q.direction, q.product)
	if learnt {
		q.inverse.Multiply(q.direction, q.product)
	}
	for i := range q.direction {
		if held(i) {
			q.direction[i] = 0
		}
	}
	if length := floats.Norm(q.direction, math.Inf(1)); !learnt {
		floats.Scale(min(reach, 0.1)/length, q.direction)
	} else if length > 0.5 {
		floats.Scale(0.5/length, q.direction)
	}
	return floats.Dot(q.direction, q.gradient) < 0
}

// searchLine backtracks until the score falls, then keeps going to the lowest point of the parabola that fits
// the slope and that fall. It moves c and sets step, or reports false.
func (q *quasiNewton) searchLine(c *candidate) bool {
	from, slope := c.score, floats.Dot(q.direction, q.gradient)
	bestLength, best, blocked := 0.0, from, false
	for length, tries := 1.0, 0; tries < 12; tries++ {
		score := q.run.evaluate(q.along(c.u, length))
		blocked = blocked || (from.Feasible() && !score.Feasible() && score != worst)
		ratio := 0.5 / (1 - (score.level(from)-from.level(from))/(slope*length)) // the parabola's vertex
		if score.compare(best) < 0 {
			bestLength, best = length, score
			if ratio > 0.7 && ratio < 1.4 {
				break
			}
			if ratio <= 0 || ratio > 4 || math.IsNaN(ratio) {
				ratio = 4
			}
		} else {
			if bestLength > 0 {
				break
			}
			ratio = min(max(finiteOrZero(ratio), 0.1), 0.5)
		}
		length *= ratio
	}
	if blocked {
		q.blocked++
	} else {
		q.blocked = max(0, q.blocked-1)
	}
	floats.SubTo(q.step, q.along(c.u, bestLength), c.u)
	c.set(q.trial, best)
	return bestLength > 0
}

func (q *quasiNewton) along(u []float64, length float64) []float64 {
	for i, d := range q.direction {
		q.trial[i] = clamp(u[i] + length*finiteOrZero(d))
	}
	return q.trial
}
