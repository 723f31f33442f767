package netlist

import (
	"math"
	"math/cmplx"
)

// Func is a part given by a function that fills its scattering matrix against Ohms.
type Func struct {
	N int
	S func(hz float64, s []complex128) error
}

// Ports implements Part.
func (f Func) Ports() int { return f.N }

// Scatter implements Part.
func (f Func) Scatter(hz float64, s []complex128) error { return f.S(hz, s) }

// Impedance is a one-port given by its impedance in ohms, which may be zero or infinite.
type Impedance func(hz float64) complex128

// Ports implements Part.
func (Impedance) Ports() int { return 1 }

// Scatter implements Part.
func (z Impedance) Scatter(hz float64, s []complex128) error {
	s[0] = 1
	if ohms := z(hz); !cmplx.IsInf(ohms) {
		s[0] = (ohms - Ohms) / (ohms + Ohms)
	}
	return nil
}

// Lumped is a resistor, inductor or capacitor: a one-port with one value.
type Lumped struct {
	// Power is that of ω in the ideal impedance: 0 for a resistor, 1 for an inductor, −1 for a capacitor.
	Power int
	// Value is in ohms, henries or farads.
	Value float64
	// Q gives a reactance X the series resistance |X|/Q; 0 is lossless.
	Q float64
	// SRFHz is the self-resonance: a capacitance across an inductor, an inductance in series with a capacitor; 0 is none.
	SRFHz float64
}

// Resistor returns a resistor; 0 Ω is a wire.
func Resistor(ohm float64) Lumped { return Lumped{Value: ohm} }

// Inductor returns an inductor; a q of 0 is lossless.
func Inductor(henry, q float64) Lumped { return Lumped{Power: 1, Value: henry, Q: q} }

// Capacitor returns a capacitor; a q of 0 is lossless.
func Capacitor(farad, q float64) Lumped { return Lumped{Power: -1, Value: farad, Q: q} }

// Fraction returns the impedance as num/den, which stays finite at DC and at resonance.
func (l Lumped) Fraction(hz float64) (num, den complex128) {
	size, loss, resonance := 2*math.Pi*hz*l.Value, 0.0, 0.0
	if l.Q > 0 {
		loss = 1 / l.Q
	}
	if l.SRFHz > 0 {
		resonance = (hz / l.SRFHz) * (hz / l.SRFHz)
	}
	switch l.Power {
	case 1:
		return complex(size*loss, size), complex(1-resonance, resonance*loss)
	case -1:
		return complex(loss, resonance-1), complex(size, 0)
	}
	return complex(l.Value, 0), 1
}

// Ports implements Part.
func (Lumped) Ports() int { return 1 }

// Scatter implements Part.
func (l Lumped) Scatter(hz float64, s []complex128) error {
	num, den := l.Fraction(hz)
	s[0] = (num - Ohms*den) / (num + Ohms*den)
	return nil
}

// Slope implements Tunable: dS/d ln Z = (1 − S²)/2, and Z falls with a capacitance.
func (l Lumped) Slope(hz float64, _ int, ds []complex128) {
	_ = l.Scatter(hz, ds) // it cannot fail
	ds[0] = (1 - ds[0]*ds[0]) / 2
	if l.Power < 0 {
		ds[0] = -ds[0]
	}
}

// Line is an ideal transmission line. Its values are 0, the impedance, and 1, the length.
type Line struct {
	Ohm float64
	// Degrees is the electrical length at AtHz.
	Degrees, AtHz float64
	// LossDB is the loss of the matched line, the same at every frequency.
	LossDB float64
}

// Ports implements Part.
func (Line) Ports() int { return 2 }

func (l Line) propagation(hz float64) complex128 {
	return complex(l.LossDB*math.Ln10/20, l.Degrees*math.Pi/180*hz/l.AtHz)
}

// Scatter implements Part.
func (l Line) Scatter(hz float64, s []complex128) error {
	LineS(complex(l.Ohm, 0), l.propagation(hz), s)
	return nil
}

// LineS fills s for a line of impedance z and of γ·length gamma, in nepers and radians. With ρ the reflection
// of z and P = e^(−γl), S11 = ρ(1 − P²)/(1 − ρ²P²) and S21 = P(1 − ρ²)/(1 − ρ²P²) (Nicolson and Ross, 1970).
func LineS(z, gamma complex128, s []complex128) {
	rho, p := (z-Ohms)/(z+Ohms), cmplx.Exp(-gamma)
	k := 1 / (1 - rho*rho*p*p)
	s[0], s[1] = rho*(1-p*p)*k, p*(1-rho*rho)*k
	s[2], s[3] = s[1], s[0]
}

// Slope implements Tunable, by the chain rule through ρ or P of LineS.
func (l Line) Slope(hz float64, value int, ds []complex128) {
	gamma := l.propagation(hz)
	rho, p := complex((l.Ohm-Ohms)/(l.Ohm+Ohms), 0), cmplx.Exp(-gamma)
	loop := rho * rho * p * p
	k := (1 - rho*rho) / ((1 - loop) * (1 - loop))
	ds[0], ds[1] = (1-p*p)*(1+loop)*k/2, -rho*p*(1-p*p)*k
	if value == 1 {
		ds[0], ds[1] = 2*rho*p*p*gamma*k, -gamma*p*(1+loop)*k
	}
	ds[2], ds[3] = ds[1], ds[0]
}
