package descent

import (
	"math"
	"testing"
)

func TestLogNormOfThreeAndFour(t *testing.T) {
	terms := []float64{3, -4, 0}
	if got := LogNorm(terms, 1); math.Abs(got-math.Log(5))+math.Abs(terms[0]-0.12)+math.Abs(terms[1]+0.16) > 1e-14 || terms[2] != 0 {
		t.Errorf("got %v with derivatives %v", got, terms)
	}
}

func TestWallsPushBackAndHoldAFixedVariable(t *testing.T) {
	gradient := []float64{0, 0, 0, 1}
	cost := Walls([]float64{-1, 0.5, 2, 7}, []float64{0, 0, 0, 7}, []float64{1, 1, 1, 7}, gradient, 1)
	if cost <= 0 || gradient[0] >= 0 || gradient[1] != 0 || gradient[2] <= 0 || gradient[3] != 0 {
		t.Errorf("the cost is %g and its gradient %v", cost, gradient)
	}
}
