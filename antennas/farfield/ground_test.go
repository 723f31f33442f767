package farfield_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
)

// Over the sea a vertical's pattern falls to nothing within a degree of the horizon, which the average must resolve.
func TestAverageGainOverTheSea(t *testing.T) {
	sea := farfield.Ground{Kind: farfield.RealGround, Permittivity: 81, Conductivity: 5}
	f := farfield.New(28e6, []farfield.Element{{At: r3.Vec{Z: 0.1}, Moment: [3]complex128{2: 1}}}, sea, 1)
	const steps = 20000
	want := 0.0
	for i := range steps {
		want += f.Gain(farfield.Direction{Theta: math.Acos((float64(i)+0.5)/steps) * 180 / math.Pi}).Total() / (2 * steps)
	}
	if got := f.AverageGain(); math.Abs(got/want-1) > 1e-3 {
		t.Errorf("the average gain is %g, want %g", got, want)
	}
}
