package solvers

import (
	"errors"
	"fmt"
	"math"

	"stubsmith/internal/numeric"
	"stubsmith/solvers/minimax"
)

// Score is what a problem says of one point.
type Score struct {
	Cost float64
	// Violation is how far the point is from meeting the constraints: 0 when it meets them.
	Violation float64
}

// worst is the score of a point whose evaluation failed or never took place.
var worst = Score{Cost: math.Inf(1), Violation: math.Inf(1)}

// Feasible reports whether the point meets the constraints.
func (s Score) Feasible() bool { return s.Violation <= 0 }

// Less reports whether s is the better score: the smaller violation wins, then the smaller cost
// (Deb's feasibility rules). A score that holds NaN or an infinity ranks below all others.
func (s Score) Less(other Score) bool { return s.normal().compare(other.normal()) < 0 }

// normal maps every unusable score to worst, and every feasible one to a violation of 0.
func (s Score) normal() Score {
	if !numeric.Finite(s.Cost) || !numeric.Finite(s.Violation) {
		return worst
	}
	return Score{Cost: s.Cost, Violation: max(s.Violation, 0)}
}

// compare orders two normal scores, best first.
func (s Score) compare(other Score) int {
	a, b := s.Cost, other.Cost
	if s.Violation != other.Violation {
		a, b = s.Violation, other.Violation
	}
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// level turns a score into the one number that a search from the score from must lower: the violation while
// from is infeasible, and after that the cost, which is infinite outside the constraints.
func (s Score) level(from Score) float64 {
	switch {
	case !from.Feasible():
		return s.Violation
	case !s.Feasible():
		return math.Inf(1)
	}
	return s.Cost
}

// Problem is a cost to minimise within bounds. Its functions are only given points within the bounds, must not
// keep x, and must return the same answer for the same x if runs are to be repeatable.
type Problem struct {
	// Lower and Upper are the finite bounds of each variable. Equal bounds fix a variable.
	Lower, Upper []float64
	// Start is optional. It is moved into the bounds and evaluated first, so no result is worse than it.
	Start []float64
	// NewEvaluator is called once for each goroutine, so an evaluator may own scratch memory.
	NewEvaluator func() func(x []float64) Score

	// Terms and NewTerms are optional. They say that Cost is the largest of Terms smooth terms, which lets
	// a solver take true minimax steps. One call counts as one evaluation, with or without its Jacobian.
	Terms    int
	NewTerms func() minimax.Func
	// NoJacobian says that the terms function cannot fill a Jacobian. It is then always passed nil, and the
	// solver takes differences.
	NoJacobian bool

	// NewGradient is optional. Its function fills the gradient of Cost at x, and counts as one evaluation.
	NewGradient func() func(x, gradient []float64)
}

func (p *Problem) validate() error {
	n := len(p.Lower)
	switch {
	case p.NewEvaluator == nil:
		return errors.New("the problem has no cost: set NewEvaluator")
	case len(p.Upper) != n:
		return fmt.Errorf("the problem has %d lower bounds and %d upper bounds: give one of each for every variable", n, len(p.Upper))
	case len(p.Start) != 0 && len(p.Start) != n:
		return fmt.Errorf("the start point has %d values for %d variables", len(p.Start), n)
	case p.Terms < 0 || (p.Terms > 0) != (p.NewTerms != nil):
		return fmt.Errorf("the problem declares %d terms: set a positive Terms together with NewTerms, or neither", p.Terms)
	}
	for i, lower := range p.Lower {
		switch upper := p.Upper[i]; {
		case !numeric.Finite(upper - lower):
			return fmt.Errorf("variable %d has the bounds %g to %g: they must span a finite range", i+1, lower, upper)
		case lower > upper:
			return fmt.Errorf("variable %d has its lower bound %g above its upper bound %g", i+1, lower, upper)
		case len(p.Start) > 0 && math.IsNaN(p.Start[i]):
			return fmt.Errorf("the start value of variable %d is not a number", i+1)
		}
	}
	return nil
}
