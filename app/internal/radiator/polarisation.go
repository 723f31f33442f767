package radiator

import (
	"math"

	"stubsmith/antennas/farfield"
)

// Axial ratios in decibels: the most that is circular, the least that is linear, and what stands for an infinite one.
const circularDB, linearDB, maxAxialRatioDB = 3, 40, 100

// Polarisation is one that can be put in words.
type Polarisation struct{ farfield.Polarisation }

// PolarisationToward is that of a field in a direction.
func PolarisationToward(field *farfield.Field, d farfield.Direction) Polarisation {
	return Polarisation{field.Polarisation(d)}
}

// AxialRatioDB is the major axis over the minor, and is finite.
func (p Polarisation) AxialRatioDB() float64 {
	return min(p.Polarisation.AxialRatioDB(), maxAxialRatioDB)
}

func (p Polarisation) String() string {
	const ellipticalDB, squareDegrees = 20, 5
	hand, tilt := "left-hand", math.Abs(p.Tilt)
	if p.Right > p.Left {
		hand = "right-hand"
	}
	switch ratio := p.AxialRatioDB(); {
	case ratio <= circularDB:
		return hand + " circular"
	case ratio < ellipticalDB:
		return hand + " elliptical"
	case tilt <= squareDegrees:
		return "vertical"
	case tilt >= 90-squareDegrees:
		return "horizontal"
	}
	return "slant, " + decimals(tilt, 0, "°") + " off vertical"
}
