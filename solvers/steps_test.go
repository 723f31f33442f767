package solvers

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// trials runs a method on the unit box and returns every point that it evaluated, in order.
func trials(t *testing.T, name Name, settings Settings, dim, budget int, cost func([]float64) float64) (points [][]float64) {
	t.Helper()
	_, err := Minimize(context.Background(), Problem{
		Lower: make([]float64, dim), Upper: slices.Repeat([]float64{1}, dim),
		NewEvaluator: func() func([]float64) Score {
			return func(x []float64) Score {
				points = append(points, slices.Clone(x))
				return Score{Cost: cost(x)}
			}
		},
	}, Options{Solver: name, Settings: settings, Evaluations: budget, Threads: 1, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return points
}

// Of two probes on a slope the worse is pulled towards the better, or with negative gravity pushed away.
func TestCFOGravityTakesItsSign(t *testing.T) {
	for share, wantPull := range map[string]bool{"0": true, "100": false} {
		x := slices.Concat(trials(t, CFO, Settings{cfoProbes: "2", cfoNegative: share, cfoGravity: "0.1"}, 1, 4, floats.Sum)...)
		worse := floats.MaxIdx(x[:2])
		if moved := x[2+worse] - x[worse]; moved == 0 || (moved < 0) != wantPull {
			t.Errorf("with %s%% of negative gravity the worse probe moved by %g", share, moved)
		}
	}
}

// With no mutation rate a trial differs from its parent in one variable, which tells the parent.
func parentOf(trial []float64, candidates [][]float64) []float64 {
	i := slices.IndexFunc(candidates, func(p []float64) bool { return changed(p, trial) <= 1 })
	if i < 0 {
		return nil
	}
	return candidates[i]
}

func TestICSATGivesTheWeakTheirOwnTournaments(t *testing.T) {
	const size, weak = 200, 50
	points := trials(t, ICSAT, Settings{settingPopulation: "200", icsatGroup: "2", icsatRate: "0", icsatWeak: "0.25"}, 4, 2*size, floats.Sum)
	var parentCosts []float64
	for _, trial := range points[size:] {
		parentCosts = append(parentCosts, floats.Sum(parentOf(trial, points[:size])))
	}
	ofAll, ofWeak := slices.Sorted(slices.Values(parentCosts[:size-weak])), parentCosts[size-weak:]
	if median := ofAll[len(ofAll)/2]; slices.Min(ofWeak) <= median {
		t.Errorf("a parent of step 7 costs %g, no more than the median of step 5's, %g", slices.Min(ofWeak), median)
	}
}

// A blend with positive weights stays among its parents; only the signs let level 1 reach beyond them.
func TestCOLAExtrapolates(t *testing.T) {
	c := newCOLA(methodRun(t, colaMethod(), Settings{settingPopulation: "5"}, 1))
	for i, u := range c.members.points {
		u[0] = 0.4 + 0.05*float64(i)
	}
	trial := make([]float64, 1)
	beyond := average(func() float64 {
		if c.levelOne(trial); trial[0] < 0.399 || trial[0] > 0.601 {
			return 1
		}
		return 0
	})
	if beyond < 0.2 {
		t.Errorf("%.0f%% of the blends lie beyond the population", 100*beyond)
	}
}

// Each evaluation is cheaper than the last, so a newcomer that entered the population is the next generation's best.
func TestCLONALGNewcomersJoinThePopulation(t *testing.T) {
	const size, clones = 10, 5
	cost := 0.0
	settings := Settings{settingPopulation: "10", clonalSelected: "1", clonalFactor: "0.5", clonalDecay: "20", clonalNewcomers: "1"}
	points := trials(t, CLONALG, settings, 6, size+2*(clones+1), func([]float64) float64 { cost--; return cost })
	newcomer := points[size+clones]
	if parentOf(newcomer, points[:size+clones]) != nil || slices.Contains(newcomer, 0) {
		t.Errorf("the newcomer %v is not a random point", newcomer)
	}
	for _, clone := range points[size+clones+1:][:clones] {
		if changed(clone, newcomer) != 1 {
			t.Fatalf("%v is no clone of the newcomer %v", clone, newcomer)
		}
	}
}
