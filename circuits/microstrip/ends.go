package microstrip

import (
	"fmt"
	"math"

	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

// OpenEnd is the length that the fringing field adds to an open strip
// (Kirschning, Jansen and Koster, Electronics Letters 17, 1981). Its range
// includes that of the line.
func (s Substrate) OpenEnd(strip Strip) float64 {
	u, er := s.u(strip.Width), s.Permittivity
	e, w := math.Pow(strip.Eeff, 0.81), math.Pow(u, 0.8544)
	q1 := 0.434907 * (e + 0.26) / (e - 0.189) * (w + 0.236) / (w + 0.87)
	q2 := 1 + math.Pow(u, 0.371)/(2.358*er+1)
	q3 := 1 + 0.5274/math.Pow(strip.Eeff, 0.9236)*math.Atan(0.084*math.Pow(u, 1.9413/q2))
	q4 := 1 + 0.0377*(6-5*math.Exp(0.036*(1-er)))*math.Atan(0.067*math.Pow(u, 1.456))
	q5 := 1 - 0.218*math.Exp(-7.5*u)
	return s.Height * q1 * q3 * q5 / q4
}

// ViaPad is the width of the copper around a via, in diameters. A shorted
// strip ends half of that beyond the via's centre, and is widened to it there.
const ViaPad = 1.75

// Via is a plated hole that grounds the end of a strip. The strip's length runs to its centre.
type Via struct {
	// Henry is the inductance, and Ohm the resistance at DC.
	Henry, Ohm float64
	// SkinHz is where the skin depth equals the plating's thickness.
	SkinHz float64
}

// Via returns the model of Goldfarb and Pucel (IEEE Microwave and Guided Wave
// Letters 1, 1991), with plating as thick as the strip. That model knows no
// strip, so a term is added for the current that must gather from a strip wider
// than the pad: that of a post in the equivalent parallel-plate guide.
func (s Substrate) Via(strip Strip, diameter float64) Via {
	h, r := s.Height, s.u(diameter)*s.Height/2
	slant := math.Hypot(h, r)
	post := mu0 / (2 * math.Pi) * (h*math.Log((h+slant)/r) + 1.5*(r-slant))
	gathering := mu0 * h / (2 * math.Pi) * math.Log(s.Static(ViaPad*diameter).inductance()/strip.inductance())
	v := Via{Henry: max(post+gathering, post/4), SkinHz: 1}
	if s.Conductivity > 0 {
		wall := r
		if s.Thickness > 0 {
			wall = min(s.Thickness, r)
		}
		v.Ohm = h / (s.Conductivity * math.Pi * wall * (2*r - wall))
		v.SkinHz = 1 / (math.Pi * mu0 * s.Conductivity * wall * wall)
	}
	return v
}

// Impedance is the via's, to ground.
func (v Via) Impedance(hz float64) complex128 {
	return complex(v.Ohm*math.Sqrt(1+hz/v.SkinHz), 2*math.Pi*hz*v.Henry)
}

// ViaWarnings says where a via leaves its model's range, up to highHz.
func (s Substrate) ViaWarnings(highHz float64) []string {
	if top := 0.03 * freespace.LightSpeed / s.Height; highHz > top {
		return []string{fmt.Sprintf("Above %s the via is longer than the 0.03 wavelengths for which its model was verified.", units.FormatHz(top, 3))}
	}
	return nil
}
