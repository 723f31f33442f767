package design

import (
	"math"
	"testing"

	"stubsmith/internal/units"
)

func TestInchFieldsReadAndWriteFractions(t *testing.T) {
	length := 1.0
	q := Number(&length, units.Metre, 1e-4, 10).In(Inches)
	for typed, shown := range map[string]string{"3/8": "3/8 in", "36 7/8 in": "36 7/8 in", `2' 11"`: "35 in", "36.87": "36.87 in", "12.7mm": "1/2 in"} {
		v, err := q.ReadTyped(typed)
		if err != nil || q.Format(v) != shown {
			t.Errorf("%q is shown as %q, %v; want %q", typed, q.Format(v), err, shown)
		}
		if back, err := q.ReadTyped(shown); err != nil || math.Abs(back-v) > 1e-12 {
			t.Errorf("%q reads back as %v, %v", shown, back, err)
		}
	}
}
