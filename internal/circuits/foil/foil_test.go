package foil

import (
	"math"
	"testing"

	"stubsmith/circuits/microstrip"
)

// The ratios are those of scikit-rf's MLine with and without roughness.
func TestLossRisesAsInScikitRF(t *testing.T) {
	s := microstrip.Substrate{Permittivity: 3.66, Height: 0.762e-3, Thickness: 35e-6, Conductivity: microstrip.Copper}
	for _, c := range [][3]float64{{0.4e-6, 1e9, 1.03262387}, {0.4e-6, 10e9, 1.30170501}, {2e-6, 1e9, 1.57833634}, {2e-6, 30e9, 1.98345429}, {0, 1e9, 1}} {
		line := Line(s, c[0], 1.6e-3, c[1]).ConductorLoss / s.Line(1.6e-3, c[1]).ConductorLoss
		odd := Pair(s, c[0], 1.6e-3, 1e-3, c[1]).Odd.ConductorLoss / s.Pair(1.6e-3, 1e-3, c[1]).Odd.ConductorLoss
		if math.Abs(line-c[2]) > 1e-6 || math.Abs(odd-c[2]) > 1e-6 {
			t.Errorf("%g m at %g Hz: %.7f and %.7f, want %.7f", c[0], c[1], line, odd, c[2])
		}
	}
}
