package kernel

import (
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
