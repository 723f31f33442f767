package kernel

import (
	"math"
	"math/cmplx"

	"stubsmith/internal/freespace"
)

// Permittivity returns the complex relative permittivity of a ground at
// wavenumber k. Conductivity is in S/m.
func Permittivity(relative, conductivity, k float64) complex128 {
	return complex(relative, -conductivity*freespace.Impedance/k)
}

// Reflection returns Fresnel's coefficients for the field in and across the plane
// of incidence, signed so that both are 1 for a perfect conductor. cos is the
// cosine of the angle from the vertical.
func Reflection(permittivity complex128, cos float64) (vertical, horizontal complex128) {
	root := cmplx.Sqrt(permittivity - 1 + complex(cos*cos+tiny, 0))
	scaled, c := Scale(cos, permittivity), complex(cos, 0)
	return (scaled - root) / (scaled + root), (root - c) / (root + c)
}

// Screen is radial wires on the ground, with lengths in radians. The zero value is no screen.
type Screen struct{ Radials, Length, WireRadius float64 }

// Covers reports whether the screen reaches a given distance from its centre.
func (s Screen) Covers(distance float64) bool { return s.Radials > 0 && distance <= s.Length }

// Permittivity returns that of a bare ground which would reflect as the screened earth does at a
// distance from the centre. There the wires act as a grid of reactance (ρ/N)·ln(ρ/Na), relative to free
// space, in parallel with the earth's 1/√ε: Wait's approximation.
// As in NEC-2, the wires are taken to touch at the centre, which makes the surface perfect there.
func (s Screen) Permittivity(earth complex128, distance float64) complex128 {
	touching := s.Radials * s.WireRadius
	rho := math.Sqrt(distance*distance + touching*touching)
	admittance := cmplx.Sqrt(earth) - complex(0, 1/(rho/s.Radials*math.Log(rho/touching)+1e-12))
	return admittance * admittance
}
