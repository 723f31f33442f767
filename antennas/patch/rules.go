package patch

import (
	"fmt"
	"math"
	"strconv"
)

// rule says that a weighted sum of dimensions, the width of some metal or gap,
// must be positive. No two rules share more than one dimension and they form no
// ring, so narrowing ranges rule by rule finds exactly what is possible.
type rule struct {
	terms []term
	// fault is what is wrong when the rule is broken, and the mend.
	fault string
}

type term struct {
	Dimension
	weight float64
}

func positive(d Dimension) rule { return rule{[]term{{d, 1}}, d.String() + " is too small"} }

var plainRules = []rule{
	positive(Length), positive(Width), positive(ProbeWidth), positive(ProbeHeight),
	{[]term{{Height, 1}, {ProbeHeight, -1}}, "the probe reaches the patch: probe_height must be less than height"},
}

var slottedRules = append([]rule{
	positive(SlotBase), positive(SlotArm),
	{[]term{{SlotX, 1}}, "the slot leaves the patch: slot_x must be more than 0"},
	{[]term{{Length, 1}, {SlotX, -1}, {SlotLength, -1}}, "the slot leaves the patch: slot_x + slot_length must be less than length"},
	{[]term{{Width, 0.5}, {SlotSpan, -0.5}}, "the slot leaves the patch: slot_span must be less than width"},
	{[]term{{SlotLength, 1}, {SlotBase, -1}}, "the slot has no tongue: slot_base must be less than slot_length"},
	{[]term{{SlotSpan, 1}, {SlotArm, -2}}, "the slot's arms meet: slot_arm must be less than half of slot_span"},
}, plainRules...)

func (s Shape) rules() []rule {
	if s.HasSlot() {
		return slottedRules
	}
	return plainRules
}

// finest is the narrowest metal or gap that can be meshed, as a share of the patch's size.
const finest = 1.0 / 2000

// Check refuses an impossible shape, naming the dimensions at fault.
func (s Shape) Check() error {
	for d := range dimensions {
		if v := *s.At(d); math.IsNaN(v) || math.IsInf(v, 0) || (v < 0 && d != ProbeX && d != SlotX) {
			return fmt.Errorf("%s is %s; it must be a length of 0 or more", d, millimetres(v))
		}
	}
	least := finest * s.Size()
	for _, r := range s.rules() {
		clearance := r.clearance(s)
		if clearance > 0 && clearance >= least {
			continue
		}
		values := ""
		for _, t := range r.terms {
			values += fmt.Sprintf(", %s is %s", t.Dimension, millimetres(*s.At(t.Dimension)))
		}
		if clearance > least/1e6 || len(r.terms) == 1 {
			values += "; leave at least " + millimetres(least)
		}
		return fmt.Errorf("%s (%s)", r.fault, values[2:])
	}
	return nil
}

func (r rule) clearance(s Shape) (sum float64) {
	for _, t := range r.terms {
		sum += t.weight * *s.At(t.Dimension)
	}
	return sum
}

func millimetres(metres float64) string { return strconv.FormatFloat(metres*1e3, 'g', 5, 64) + " mm" }

// Region is the shapes whose every dimension lies between Min's and Max's.
type Region struct{ Min, Max Shape }

// Narrow shrinks each range to the values that some possible shape in the
// region has, and reports whether there is one. In such a shape every strip of
// metal and every gap is at least clearance wide, or as wide as Check demands,
// unless the region fixes it. Fixing one dimension after another within its
// narrowed range therefore always ends in a possible shape.
func (r Region) Narrow(clearance float64) (Region, bool) {
	// The excess keeps rounding from taking a shape on the border outside.
	least := max(clearance, 1.001*finest*r.Max.Size())
	rules := r.Max.rules()
	// A narrowed range reaches at least one more rule in each pass, and the longest chain has three.
	for range 4 {
		for _, rule := range rules {
			if !r.narrowBy(rule, least) {
				return r, false
			}
		}
	}
	return r, true
}

func (r *Region) narrowBy(rule rule, least float64) bool {
	widest, fixed := 0.0, true
	for _, t := range rule.terms {
		lo, hi := *r.Min.At(t.Dimension), *r.Max.At(t.Dimension)
		widest, fixed = widest+max(t.weight*lo, t.weight*hi), fixed && lo == hi
	}
	if fixed {
		return widest >= finest*r.Min.Size()
	}
	if widest < least*(1-1e-6) {
		return false
	}
	slack := max(widest-least, 0)
	for _, t := range rule.terms {
		if lo, hi := r.Min.At(t.Dimension), r.Max.At(t.Dimension); t.weight > 0 {
			*lo = max(*lo, *hi-slack/t.weight)
		} else {
			*hi = min(*hi, *lo-slack/t.weight)
		}
	}
	return true
}
