package tolerance

import (
	"fmt"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/kinds/yagi"
)

func TestABoomAtItsLimitDoesNotCostYield(t *testing.T) {
	d := yagi.Kind().New()
	boom := d.(*yagi.Design).Antenna.BoomLength()
	d = edited(d, fmt.Sprint("goal.boom=", boom, "m"), "goal.gain=off", "goal.front_to_back=off", "goal.vswr=20")
	if goals := must(design.Analyze(t.Context(), d, design.Request{GoalsOnly: true})).Goals; len(goals) != 2 {
		t.Fatalf("the design's goals are %+v", goals)
	}
	m := must(newModel(t.Context(), d, 1))
	if v := m.judgeAt(t.Context(), m.scaled(1)); !v.passed() || len(m.goals) != 1 {
		t.Errorf("with every size at the top of its tolerance: %+v on %+v", v, m.goals)
	}
}
