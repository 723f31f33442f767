package tolerance

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"stubsmith/app/internal/design"
)

func TestABalancedSetLeansNoWay(t *testing.T) {
	var sums [3]float64
	for _, at := range (sampler{seed: 1, distribution: uniform}).balanced(0, 10, len(sums)) {
		for p, offset := range at {
			sums[p] += offset
		}
	}
	if math.Abs(sums[0])+math.Abs(sums[1])+math.Abs(sums[2]) > 1e-12 {
		t.Errorf("the offsets add up to %v", sums)
	}
}

func TestTheScaleOfANormalSpreadIsItsStandardDeviation(t *testing.T) {
	const runs, sigma = 2000, 0.2
	var b batch
	for i := range runs {
		b = append(b, verdict{readings: []reading{{value: 5 + sigma*distuv.UnitNormal.Quantile((float64(i)+0.5)/runs)}}})
	}
	m := model{goals: []design.Goal{{Value: 5, Sense: design.AtMost, Limit: 6}}}
	if size := m.scalesFrom(b)[0].size; math.Abs(size/sigma-1) > 0.01 {
		t.Errorf("the scale is %g, want %g", size, sigma)
	}
}

func TestAGoalWithPlentyToSpareDoesNotLeadTheRanking(t *testing.T) {
	m := model{parameters: make([]parameter, 2), goals: []design.Goal{{Sense: design.AtMost, Limit: 100}, {Sense: design.AtMost, Limit: 1}}}
	moving := func(loose, tight float64) sensitivity {
		v := verdict{readings: []reading{{value: loose}, {value: tight}}}
		return sensitivity{v, v}
	}
	if first := m.rank([]sensitivity{moving(5, 0), moving(0, 0.5)}, scales{{size: 1}, {size: 1}})[0]; first.goal != 1 {
		t.Errorf("the ranking is led by goal %d", first.goal)
	}
}
