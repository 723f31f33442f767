// Package coax models coaxial cables by their names, with loss.
package coax

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/freespace"
)

// Name is a cable's trade name, such as "RG-213".
type Name string

// Cable holds the nominal figures that makers publish.
type Cable struct {
	Name           Name
	Ohm            float64
	VelocityFactor float64
	// The matched loss, in dB per 100 m, at 100 MHz and at 1 GHz.
	LossAt100MHz, LossAt1GHz float64
}

// Cables lists the known cables: Belden's figures for the RG types, and Times Microwave's for LMR.
func Cables() []Cable {
	return []Cable{
		{"RG-174", 50, 0.66, 27.6, 111.5},
		{"RG-316", 50, 0.695, 27.2, 95.1},
		{"RG-58", 50, 0.66, 16.1, 70.5},
		{"RG-142", 50, 0.7, 12.8, 44.3},
		{"RG-8X", 50, 0.82, 10.2, 36.7},
		{"RG-213", 50, 0.66, 6.2, 26.2},
		{"LMR-195", 50, 0.8, 11.9, 38.6},
		{"LMR-240", 50, 0.84, 8.05, 26.2},
		{"LMR-400", 50, 0.85, 4.1, 13.5},
		{"LMR-600", 50, 0.87, 2.56, 8.69},
		{"RG-59", 75, 0.66, 11.2, 39.4},
		{"RG-6", 75, 0.83, 6.4, 21.5},
		{"RG-11", 75, 0.66, 6.6, 23.3},
	}
}

// Find looks a cable up.
func Find(name Name) (Cable, error) {
	var names []string
	for _, c := range Cables() {
		if c.Name == name {
			return c, nil
		}
		names = append(names, string(c.Name))
	}
	return Cable{}, fmt.Errorf("unknown cable %q; use one of %s", name, strings.Join(names, ", "))
}

// Line gives the complex characteristic impedance in ohms and the propagation constant per metre.
// The published loss is split into a conductor's, k₁√f, and a dielectric's, k₂f. These set R and G
// in γ = √((R + jωL)(G + jωC)) (Pozar, Microwave Engineering, section 2.1), so that a mismatched
// cable loses what it should. The velocity factor is taken to hold at every frequency.
func (c Cable) Line(hz float64) (ohms, gamma complex128) {
	const nepersPerMetre = math.Ln10 / 20 / 100
	x := max(hz, 1e-3) / 100e6
	dielectric := max(c.LossAt1GHz-math.Sqrt(10)*c.LossAt100MHz, 0) / (10 - math.Sqrt(10))
	conductor := c.LossAt100MHz - dielectric
	beta := 2 * math.Pi * 100e6 * x / (c.VelocityFactor * freespace.LightSpeed)
	// The series impedance over Ohm, and the shunt admittance times it.
	z := cmplx.Sqrt(complex(2*nepersPerMetre*conductor*math.Sqrt(x), beta))
	y := cmplx.Sqrt(complex(2*nepersPerMetre*dielectric*x, beta))
	return complex(c.Ohm, 0) * z / y, z * y
}

// ABCD is the chain matrix of so many metres. A negative length takes the cable away.
func (c Cable) ABCD(metres, hz float64) network.ABCD {
	ohms, gamma := c.Line(hz)
	gl := complex(min(max(real(gamma)*metres, -microstrip.MostNepers), microstrip.MostNepers), imag(gamma)*metres)
	cosh, sinh := cmplx.Cosh(gl), cmplx.Sinh(gl)
	return network.ABCD{A: cosh, B: ohms * sinh, C: sinh / ohms, D: cosh}
}
