package mask

import (
	"math"
	"testing"
)

func TestScoresAreOneAtTheLimitAndWithinInvertsThem(t *testing.T) {
	near := func(what string, got, want float64) {
		t.Helper()
		if math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %g, want %g", what, got, want)
		}
	}
	pass, stop := Pass(2, 3), Reject(20)
	score, _ := pass.ReflectionScore(1.0 / 9)
	near("a VSWR of 2", score, 1)
	score, _ = stop.LossScore(math.Log(100))
	near("a rejection of 20 dB", score, 1)
	for _, bound := range []float64{0.3, 1, 2.5} {
		_, most, reflected := pass.Within(bound)
		least, _, _ := stop.Within(bound)
		score, _ = pass.LossScore(most)
		near("the most loss", score, bound)
		score, _ = pass.ReflectionScore(reflected)
		near("the most reflection", score, bound)
		score, _ = stop.LossScore(least)
		near("the least loss", score, bound)
	}
}
