package radiator

import (
	"math"
	"math/cmplx"

	"stubsmith/antennas/farfield"
)

// Polarisation is the ellipse that the electric field traces in one direction.
type Polarisation struct {
	// Right and Left are the shares of the power in each circular sense, as IEEE Std 145 defines them; they add to 1.
	Right, Left float64
	// TiltDegrees is the angle of the major axis from the vertical (theta) towards phi, within ±90°.
	TiltDegrees float64
}

// PolarisationToward resolves the field into E_R = (E_θ + jE_φ)/√2 and E_L = (E_θ − jE_φ)/√2, for exp(+jωt).
// A null counts as linear.
func PolarisationToward(field *farfield.Field, d farfield.Direction) Polarisation {
	theta, phi := field.Electric(d)
	power := func(e complex128) float64 { return real(e)*real(e) + imag(e)*imag(e) }
	right, left := power(theta+1i*phi), power(theta-1i*phi)
	if right+left == 0 {
		return Polarisation{Right: 0.5, Left: 0.5}
	}
	tilt := math.Atan2(2*real(theta*cmplx.Conj(phi)), power(theta)-power(phi)) / 2
	return Polarisation{Right: right / (right + left), Left: left / (right + left), TiltDegrees: tilt * 180 / math.Pi}
}

// MaxAxialRatioDB stands for linear polarisation, whose ratio is infinite.
const MaxAxialRatioDB = 100

// AxialRatioDB is the major axis over the minor: (|E_R| + |E_L|) / ||E_R| − |E_L||.
func (p Polarisation) AxialRatioDB() float64 {
	right, left := math.Sqrt(p.Right), math.Sqrt(p.Left)
	return min(20*math.Log10((right+left)/math.Abs(right-left)), MaxAxialRatioDB)
}

func (p Polarisation) String() string {
	const circularDB, linearDB, squareDegrees = 3, 20, 5
	hand, tilt := "left-hand", math.Abs(p.TiltDegrees)
	if p.Right > p.Left {
		hand = "right-hand"
	}
	switch ratio := p.AxialRatioDB(); {
	case ratio <= circularDB:
		return hand + " circular"
	case ratio < linearDB:
		return hand + " elliptical"
	case tilt <= squareDegrees:
		return "vertical"
	case tilt >= 90-squareDegrees:
		return "horizontal"
	}
	return "slant, " + decimals(tilt, 0, "°") + " off vertical"
}
