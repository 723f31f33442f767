package solvers

import (
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
)

func near(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// unitRun is a run on the unit box.
func unitRun(t testing.TB, dim, threads int, cost func(x []float64) float64) *run {
	t.Helper()
	r, err := newRun(t.Context(), &Problem{
		Lower: make([]float64, dim), Upper: slices.Repeat([]float64{1}, dim),
		NewEvaluator: func() func([]float64) Score { return func(x []float64) Score { return Score{Cost: cost(x)} } },
	}, Options{Evaluations: math.MaxInt, Threads: threads}, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.pool.close)
	return r
}

func flat([]float64) float64 { return 1 }

func TestGenerationsDoNotAllocate(t *testing.T) {
	r := unitRun(t, 8, 1, flat)
	c := newCMAES(r, r.best.u, 0.2, 10)
	if allocations := testing.AllocsPerRun(50, func() { c.advance(r.used + 1) }); allocations > 0 || r.used != 510 {
		t.Errorf("%g allocations a generation, %d evaluations", allocations, r.used)
	}
}

func TestCostlyEvaluationsOverlap(t *testing.T) {
	var meeting sync.WaitGroup
	meeting.Add(3)
	r := unitRun(t, 1, 3, func(x []float64) float64 {
		if x[0] == 1 { // returns only once three are under way together
			meeting.Done()
			meeting.Wait()
		}
		time.Sleep(time.Millisecond)
		return x[0]
	})
	scores := make([]Score, 4)
	r.evaluateAll([][]float64{{0}, {1}, {1}, {1}}, scores)
	if want := []Score{{}, {Cost: 1}, {Cost: 1}, {Cost: 1}}; !slices.Equal(scores, want) {
		t.Errorf("got %v", scores)
	}
}

// The weights are ln 5.5 − ln i, normalised.
func TestCMARatesInTenDimensions(t *testing.T) {
	k := newCMARates(10, defaultPopulation(10))
	near(t, "weights", k.weights[:k.mu], []float64{0.45627, 0.27075, 0.16223, 0.08523, 0.02551}, 1e-5)
	near(t, "rates", []float64{k.muEff, k.cSigma, k.cC, k.c1, k.cMu}, []float64{3.16730, 0.28443, 0.29499, 0.01528, 0.02015}, 1e-5)
	near(t, "decay of the covariance", []float64{k.c1 + k.cMu*floats.Sum(k.weights)}, []float64{0}, 1e-15)
}

// On a quadratic the covariance must come to follow the inverse Hessian: here, axes in the ratio 100.
func TestCMALearnsTheShapeOfAValley(t *testing.T) {
	r := unitRun(t, 2, 1, func(x []float64) float64 { return math.Hypot(x[0]+x[1]-1, 100*(x[0]-x[1])) })
	c := newCMAES(r, []float64{0.3, 0.6}, 0.1, 40)
	c.advance(1200)
	if ratio := c.lengths[1] / c.lengths[0]; ratio < 50 || ratio > 200 {
		t.Errorf("the axes are in the ratio %g", ratio)
	}
	near(t, "long axis", []float64{c.axes.Data[1] / c.axes.Data[3]}, []float64{1}, 0.02)

	c.sample()
	z := make([]float64, 2)
	c.sigma = 0.1
	c.whiten(z, floats.AddScaledTo(make([]float64, 2), c.mean, c.sigma, c.steps[0]))
	near(t, "whitened sample", z, c.normals[0], 1e-6)
}

func TestFold(t *testing.T) {
	got := []float64{fold(-0.05), fold(0), fold(-0.1), fold(0.4), fold(1), fold(1.05), fold(1.5), fold(2.6)}
	near(t, "fold", got, []float64{0, 0.0125, 0.0125, 0.4, 0.9875, 1, 0.6, 0.4}, 1e-14)
	for _, u := range []float64{0, 0.01, 0.5, 0.97, 1} {
		near(t, "round trip", []float64{fold(unfold(u))}, []float64{u}, 1e-14)
	}
}

func TestBracketClosesOnAParabola(t *testing.T) {
	sample := func(at float64) axisSample { return axisSample{at, Score{Cost: (at - 0.3) * (at - 0.3)}} }
	b := bracket{sample(0), sample(0.4), sample(1)}
	near(t, "vertex", []float64{b.next()}, []float64{0.3}, 1e-15)
	b.narrow(sample(0.3))
	if want := (bracket{sample(0), sample(0.3), sample(0.4)}); b != want {
		t.Errorf("narrowed to %v", b)
	}
	b[0].score = worst
	near(t, "golden section", []float64{b.next()}, []float64{0.3 * 0.618034}, 1e-6)
}

func TestLSHADEOperators(t *testing.T) {
	var mean successMean
	mean.add(0.5, 1)
	mean.add(1, 3)
	near(t, "Lehmer mean", []float64{mean.or(0), successMean{}.or(7)}, []float64{3.25 / 3.5, 7}, 1e-15)
	near(t, "walls", []float64{halfwayToWall(0.2, -3), halfwayToWall(0.2, 0.7), halfwayToWall(0.2, 2)}, []float64{0.1, 0.7, 0.6}, 1e-15)
	if got := []int{shrunkSize(104, 0), shrunkSize(104, 0.25), shrunkSize(104, 1)}; !slices.Equal(got, []int{104, 79, 4}) {
		t.Errorf("sizes %v", got)
	}
}

func TestLSHADEAloneSolvesARippledBowl(t *testing.T) {
	r := unitRun(t, 5, 1, func(x []float64) (sum float64) {
		for _, v := range x {
			z := 10 * (v - 0.3)
			sum += z*z + 10 - 10*math.Cos(2*math.Pi*z)
		}
		return sum
	})
	if best := searchLSHADE(r, 30000); best.score.Cost > 1e-8 || best.score != r.best.score {
		t.Errorf("got %v; the run's best is %v", best.score, r.best.score)
	}
}

func TestMeritsKeepTheOrderOfScores(t *testing.T) {
	got := make([]float64, 5)
	merits(got, []Score{{Cost: 8}, worst, {Cost: 2}, {Cost: -9, Violation: 1}, {Cost: 4}}, make([]int, 5))
	near(t, "merits", got, []float64{-0.4, 0, -math.Log(4) - 0.4, -0.2, -math.Log(2) - 0.4}, 1e-15)
}

func TestSurrogateSavesEvaluations(t *testing.T) {
	reached := func(modelled bool) float64 {
		r := unitRun(t, 7, 1, func(x []float64) float64 { return floats.Distance(x, slices.Repeat([]float64{0.3}, 7), 2) })
		c := newCMAES(r, r.best.u, 0.25, 9)
		if modelled {
			c = newCMAES(r, r.best.u, 0.25, 18)
			c.model = newSurrogate(7, 18)
		}
		c.advance(300)
		return c.best.score.Cost
	}
	if with, without := reached(true), reached(false); with > without/100 {
		t.Errorf("300 evaluations came within %g with the surrogate and %g without", with, without)
	}
}
