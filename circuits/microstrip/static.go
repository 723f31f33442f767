package microstrip

import (
	"math"

	"stubsmith/internal/freespace"
)

// Strip is a line's behaviour at low frequency.
type Strip struct {
	Width float64
	// Ohm is the characteristic impedance, and Eeff the effective relative permittivity.
	Ohm, Eeff float64
}

// Static returns a strip's quasi-static values, metal thickness included.
func (s Substrate) Static(width float64) Strip {
	m := singleMode(s.section(width), s.Permittivity)
	return Strip{Width: width, Ohm: m.ohm, Eeff: m.eeff}
}

// singleMode is the static mode of one strip (Hammerstad and Jensen,
// "Accurate models for microstrip computer-aided design", 1980).
func singleMode(c section, er float64) mode {
	inAir, onSubstrate := c.thinWidths(er)
	z, eeff := airImpedance(onSubstrate), staticPermittivity(onSubstrate, er)
	return mode{z / math.Sqrt(eeff), max(1, eeff*square(airImpedance(inAir)/z))}
}

// thinWidths returns the width over height of the thin strip that acts like a
// thick one: in air, and on the substrate.
func (c section) thinWidths(er float64) (inAir, onSubstrate float64) {
	if c.isThin() {
		return c.u, c.u
	}
	du := c.t / math.Pi * math.Log1p(4*math.E*square(math.Tanh(math.Sqrt(6.517*c.u)))/c.t)
	return c.u + du, c.u + du/2*(1+1/math.Cosh(math.Sqrt(er-1)))
}

// airImpedance is that of a thin strip with no dielectric.
func airImpedance(u float64) float64 {
	f := 6 + (2*math.Pi-6)*math.Exp(-math.Pow(30.666/u, 0.7528))
	return freeSpaceOhms / (2 * math.Pi) * math.Log(f/u+math.Sqrt(1+4/(u*u)))
}

// staticPermittivity is the effective permittivity of a thin strip.
func staticPermittivity(u, er float64) float64 {
	u = max(u, 1e-3) // below this the fit turns back up
	u4 := square(u * u)
	a := 1 + math.Log((u4+square(u/52))/(u4+0.432))/49 + math.Log1p(u*u*u/(18.1*18.1*18.1))/18.7
	b := 0.564 * math.Pow((er-0.9)/(er+3), 0.053)
	return (er+1)/2 + (er-1)/2*math.Pow(1+10/u, -a*b)
}

// inductance is per metre.
func (s Strip) inductance() float64 { return s.Ohm * math.Sqrt(s.Eeff) / freespace.LightSpeed }

// capacitance is per metre.
func (s Strip) capacitance() float64 { return math.Sqrt(s.Eeff) / (s.Ohm * freespace.LightSpeed) }
