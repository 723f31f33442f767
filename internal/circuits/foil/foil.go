// Package foil adds the loss of rough metal to the microstrip models, which take it to be smooth.
package foil

import (
	"math"

	"stubsmith/circuits/microstrip"
	"stubsmith/internal/freespace"
)

// MaxRoughness is far beyond any foil, in metres.
const MaxRoughness = 1e-4

// Factor is how many times the surface resistance of smooth metal a foil has, given the RMS height Δ of its surface in
// metres: 1 + (2/π)·atan(1.4·(Δ/δ)²), with the skin depth δ = 1/√(πfµ0σ) (Hammerstad and Jensen, IEEE MTT-S Digest, 1980).
func Factor(roughness, conductivity, hz float64) float64 {
	const mu0 = freespace.Impedance / freespace.LightSpeed
	return 1 + 2/math.Pi*math.Atan(1.4*roughness*roughness*math.Pi*hz*mu0*conductivity)
}

// Line is a strip of rough metal.
func Line(s microstrip.Substrate, roughness, width, hz float64) microstrip.Line {
	line := s.Line(width, hz)
	line.ConductorLoss *= Factor(roughness, s.Conductivity, hz)
	return line
}

// Pair is two strips of rough metal.
func Pair(s microstrip.Substrate, roughness, width, gap, hz float64) microstrip.Pair {
	pair, factor := s.Pair(width, gap, hz), Factor(roughness, s.Conductivity, hz)
	pair.Even.ConductorLoss *= factor
	pair.Odd.ConductorLoss *= factor
	return pair
}
