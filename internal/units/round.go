package units

import (
	"math"
	"strconv"
)

// Round keeps so many significant digits.
func Round(v float64, digits int) float64 {
	// A whole number with binary noise, as most frequencies are, needs no decimal arithmetic.
	if whole, most := math.Round(v), math.Pow10(digits); math.Abs(whole) < most && math.Abs(v-whole) < 0.4*math.Abs(v)/most {
		return whole
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // what FormatFloat writes always parses
	return rounded
}

// RoundStep is the largest of 1, 2 and 5 times a power of ten that is at most v.
func RoundStep(v float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(v)))
	for _, n := range []float64{5, 2} {
		if n*decade <= v {
			return n * decade
		}
	}
	return decade
}

// Multiple rounds v to a whole number of steps, without binary noise. round is
// math.Round, math.Floor or math.Ceil.
func Multiple(v, step float64, round func(float64) float64) float64 {
	return Round(round(v/step)*step, 14)
}

// Decibels converts a power ratio; none at all is −300 dB, to stay finite.
func Decibels(ratio float64) float64 { return 10 * math.Log10(max(ratio, 1e-30)) }

// Amplitude is the ratio of voltages or waves that so many decibels stand for.
func Amplitude(db float64) float64 { return math.Pow(10, db/20) }
