package amplifier

import (
	"math/cmplx"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/fullwave"
	"stubsmith/internal/expect"
)

// At 300 MHz the tracks between the parts are too short to matter, so the solved copper must equal the circuit model.
func TestTheSolvedLayoutIsTheSameCircuit(t *testing.T) {
	if testing.Short() {
		t.Skip("a field solution")
	}
	d := set(drawn(), "band", "290MHz:310MHz", "ground_from_vias", "on", "C1", "22pF", "C2", "22pF", "L1", "100nH", "RL1.henry", "47nH")
	d = apply(d, action(d, "Add shunt feedback").Edit)
	model := analyzed(t, d, 300e6).Network.S[0]
	solved := analyzed(t, apply(d, design.Edit(fullwave.SwitchOn)), 300e6).Network.S[0]
	expect.Near(t, "|S21| over the model's", cmplx.Abs(solved[2]/model[2]), 1, 0.06)
	for _, i := range []int{0, 3} {
		expect.Near(t, "the change in a reflection", cmplx.Abs(solved[i]-model[i]), 0, 0.12)
	}
}
