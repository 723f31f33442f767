package microstrip

import (
	"fmt"
	"math"

	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

// Cutoff is the frequency at which a strip's first higher mode starts to
// propagate: where its equivalent parallel-plate guide is half a wave wide.
func (s Substrate) Cutoff(strip Strip) float64 { return strip.Ohm / (2 * mu0 * s.Height) }

// Warnings says where the substrate itself leaves the line model's range, in a band from lowHz to highHz.
func (s Substrate) Warnings(lowHz, highHz float64) []string {
	var out []string
	if s.Permittivity > 18 {
		out = append(out, fmt.Sprintf("The dispersion model holds up to εr = 18; this substrate has %.4g.", s.Permittivity))
	}
	if top := 0.1 * freespace.LightSpeed / s.Height; highHz > top {
		out = append(out, fmt.Sprintf("Above %s the substrate is over a tenth of a wavelength high, beyond the dispersion model; use a thinner one.", units.FormatHz(top, 3)))
	}
	if s.Conductivity > 0 && s.Thickness > 0 && s.Thickness < 3*s.skinDepth(lowHz) {
		from := 9 / (math.Pi * mu0 * s.Conductivity * square(s.Thickness))
		out = append(out, fmt.Sprintf("Below %s the metal is under three skin depths thick, so its loss is higher than shown.", units.FormatHz(from, 3)))
	}
	return out
}

// LineWarnings says where a strip leaves the line model's range, up to highHz. See also Warnings.
func (s Substrate) LineWarnings(width, highHz float64) []string {
	var out []string
	if u := width / s.Height; outside(u, 0.1, 10) {
		out = append(out, fmt.Sprintf("A strip %s wide is %.3g times the height; the dispersion model holds from 0.1 to 10.", metres(width), u))
	}
	return append(out, s.stripWarnings(width, highHz)...)
}

// stripWarnings are those that hold for a strip with or without a neighbour.
func (s Substrate) stripWarnings(width, highHz float64) []string {
	var out []string
	if outside(s.Thickness/width, 0, 0.5) {
		out = append(out, fmt.Sprintf("A strip %s wide is under twice the metal's thickness, so the model and the slope of the etched edges each add errors of a per cent or more.",
			metres(width)))
	}
	if cutoff := s.Cutoff(s.Static(width)); highHz > cutoff {
		out = append(out, fmt.Sprintf("A strip %s wide carries a higher mode above %s, which is not modelled; use a narrower strip or a thinner substrate.",
			metres(width), units.FormatHz(cutoff, 3)))
	}
	return out
}

// outside allows for the rounding of a value that was meant to lie on a limit.
func outside(v, lo, hi float64) bool { return v < lo*(1-1e-6) || v > hi*(1+1e-6) }
