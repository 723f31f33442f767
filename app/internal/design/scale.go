package design

import (
	"math"
	"strconv"
	"strings"

	"stubsmith/internal/units"
)

// Scale is a fixed unit of display, such as millimetres for a cut list.
type Scale struct {
	Symbol   string
	Factor   float64 // SI units in one of these
	Decimals int
	// Fractions writes a whole number of 64ths as a fraction, as tubing is sold: "3/8 in".
	Fractions bool
}

// The scales of length. Millimetres is the usual one of a drawing.
var (
	Millimetres = Scale{Symbol: "mm", Factor: 1e-3, Decimals: 3}
	Metres      = Scale{Symbol: "m", Factor: 1, Decimals: 4}
	Inches      = Scale{Symbol: "in", Factor: units.Inch, Decimals: 3, Fractions: true}
	Feet        = Scale{Symbol: "ft", Factor: units.Foot, Decimals: 3}
)

// Format writes an SI value in this scale, without trailing zeros.
func (s Scale) Format(v float64) string {
	v /= s.Factor
	if s.Fractions && math.Abs(64*v-math.Round(64*v)) < 1e-6 {
		return units.Fraction(v, 64) + " " + s.Symbol
	}
	text := strconv.FormatFloat(v, 'f', s.Decimals, 64)
	if s.Decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		text = "0"
	}
	return text + " " + s.Symbol
}
