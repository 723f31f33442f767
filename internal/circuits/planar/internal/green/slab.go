// Package green gives the Green's functions of currents on a grounded dielectric slab that is open above.
// They are those of the mixed-potential integral equation (Mosig, in Itoh, "Numerical Techniques for
// Microwave and Millimeter-Wave Passive Structures", 1989, ch. 3), for e^{jωt} and lengths in metres.
package green

import (
	"math"
	"math/cmplx"
)

// Slab is the dielectric.
type Slab struct {
	// Permittivity is εr·(1 − j·tan δ).
	Permittivity complex128
	Height       float64
	// Surface is the metal's surface impedance over ωμ₀, in metres, and 0 for perfect metal.
	Surface complex128
}

// Kernels couple a sheet current J on the slab, the total divergence Q of all currents at its surface, and
// a current density s that is uniform from the ground to the surface. The reaction of two sources is
//
//	jωμ₀·(J·Vector·J′ + Q·Cross·s′ + s·Cross·Q′ + s·Vertical·s′) + Q·Scalar·Q′/(jωε₀).
type Kernels struct{ Vector, Scalar, Cross, Vertical complex128 }

// wave holds the terms of the slab's transmission-line equivalent at one transverse wavenumber.
type wave struct {
	// air and slab are the decay constants along z, and tanh is that of slab × height.
	air, slab, tanh complex128
	// te and tm are the denominators whose zeros are the surface waves.
	te, tm complex128
}

func (s Slab) wave(k0 float64, k complex128) (w wave) {
	k02 := complex(k0*k0, 0)
	// The small imaginary part picks the outgoing branch for a real k below k0.
	w.air, w.slab = cmplx.Sqrt(k*k-k02+1e-30i*k02), cmplx.Sqrt(k*k-s.Permittivity*k02+1e-30i*k02)
	w.tanh = tanh(w.slab * complex(s.Height, 0))
	w.te, w.tm = w.air+w.slab/w.tanh, s.Permittivity*w.air+w.slab*w.tanh
	return w
}

// tanh does not overflow for a large real part.
func tanh(z complex128) complex128 {
	if real(z) > 20 {
		return 1
	}
	return cmplx.Tanh(z)
}

// spectral is the Fourier transform of the kernels, less the static parts of Vector and Scalar.
// A uniform vertical current drives the TM line as a shunt source at the surface would, scaled
// by k₁²/k_z², and adds the field jωμ₀h/k_z² of a parallel-plate line: hence Cross and Vertical.
func (s Slab) spectral(k0 float64, k complex128) Kernels {
	w, er, h := s.wave(k0, k), s.Permittivity, complex(s.Height, 0)
	static := tanh(k * h)
	tm, u2 := er*w.air*w.tanh/(w.slab*w.tm), w.slab*w.slab
	// The squares of the ground's current over the sheet's, for TE and TM waves. The sheet's underside
	// loses as much as the ground, by Wheeler's rule, and the static e^{−2kh} is in StaticVector.
	sech2 := 1 - w.tanh*w.tanh
	groundTE, groundTM := u2*sech2/(w.tanh*w.tanh*w.te*w.te), er*er*w.air*w.air*sech2/(w.tm*w.tm)
	return Kernels{
		Vector:   1/w.te - static/(k*(1+static)) - 2i*s.Surface*(groundTE-(1-static)/(1+static)),
		Scalar:   (w.air+w.slab*w.tanh)/(w.te*w.tm) - static/(k*(er+static)) + 2i*s.Surface*complex(k0*k0, 0)*(groundTM-groundTE)/(k*k),
		Cross:    (tm - 1/w.te) / (k * k),
		Vertical: (-complex(k0*k0, 0)*er*tm/u2-1/w.te)/(k*k) + h/u2,
	}
}

// Impedances gives, over jωμ₀, the surface's impedance to a TE and to a TM sheet current of transverse
// wavenumber k, and the factor 1/k_z² (m²) by which j·k·s counts as a current along k.
func (s Slab) Impedances(k0, k float64) (te, tm, vertical complex128) {
	w := s.wave(k0, complex(k, 0))
	return 1 / w.te, -w.air * w.slab * w.tanh / (complex(k0*k0, 0) * w.tm), -1 / (w.slab * w.slab)
}

// SurfaceWave is a mode of the slab without its loss.
type SurfaceWave struct {
	Wavenumber float64
	TM         bool
	// Residue is that of the mode's impedance, as Impedances gives it, at its pole.
	Residue float64
}

// SurfaceWaves lists the modes above cut-off: TM₀, TE₁, TM₂ and so on, a quarter wave of thickness apart.
func (s Slab) SurfaceWaves(k0 float64) (waves []SurfaceWave) {
	er, h := real(s.Permittivity), s.Height
	radius := k0 * h * math.Sqrt(max(er-1, 0))
	for n := 0; float64(n)*math.Pi/2 < radius; n++ {
		// With x = k_z·h in the slab and y = u₀·h in the air, x² + y² = radius², and
		// x·tan x = εr·y for TM or −x·cot x = y for TE (Pozar, "Microwave Engineering", §3.6).
		start, weight := float64(n)*math.Pi/2, 1.0
		if n%2 == 0 {
			weight = er
		}
		low, high := 0.0, math.Sqrt(radius*radius-start*start)
		for range 100 {
			y := (low + high) / 2
			if x := math.Sqrt(radius*radius - y*y); x-start > math.Atan2(weight*y, x) {
				low = y
			} else {
				high = y
			}
		}
		x := math.Sqrt(radius*radius - low*low)
		u0, kz, k := low/h, x/h, math.Hypot(k0, low/h)
		mode := SurfaceWave{Wavenumber: k, TM: n%2 == 0}
		if tan := math.Tan(x); mode.TM {
			mode.Residue = u0 * kz * tan / (k0 * k0) / (er*k/u0 + k/kz*(tan+x*(1+tan*tan)))
		} else {
			mode.Residue = 1 / (k/u0 - k/kz*(1/tan-x*(1+1/(tan*tan))))
		}
		waves = append(waves, mode)
	}
	return waves
}
