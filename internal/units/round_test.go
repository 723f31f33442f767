package units

import "testing"

func TestRoundNearWholeNumbers(t *testing.T) {
	for _, c := range []struct {
		v      float64
		digits int
		want   float64
	}{{285030000.00000006, 14, 285030000}, {285030000.0001, 14, 285030000.0001}, {1234, 2, 1200}, {9.996, 3, 10}, {9.994, 3, 9.99}, {-0.04, 1, -0.04}, {1.006, 3, 1.01}} {
		if got := Round(c.v, c.digits); got != c.want {
			t.Errorf("Round(%v, %d) = %v, want %v", c.v, c.digits, got, c.want)
		}
	}
}
