package microstrip

import (
	"math"

	"stubsmith/internal/freespace"
)

// conductorLoss is the attenuation in Np/m by smooth metal, of a mode with that impedance.
func (s Substrate) conductorLoss(squares, ohm, hz float64) float64 {
	if s.Conductivity == 0 {
		return 0
	}
	return math.Sqrt(math.Pi*hz*mu0/s.Conductivity) * squares / s.Height / (2 * ohm)
}

// gathered is what squares become once dispersion has drawn the whole field, and so the current,
// under the strip. A narrow strip has little room for that. The constants are fitted to full-wave solutions.
func (c section) gathered(squares float64) float64 { return squares * (1 + 0.5*c.u/(c.u+0.15)) }

// dispersedSquares goes from the static squares to the gathered ones in step with the permittivity.
func dispersedSquares(squares, gathered, er float64, static, dispersed mode) float64 {
	drawnIn := clamp((dispersed.eeff-static.eeff)/max(er-static.eeff, 1e-9), 0, 1)
	return squares + drawnIn*(gathered-squares)
}

// squares is the resistance of a strip as long as the substrate is high, in squares of the metal's surface.
//
// By Wheeler's rule ("Formulas for the skin effect", Proc. IRE 30, 1942) it is the rate at which the
// inductance over µ0 grows as the surfaces recede; airOhm, the impedance without the substrate, gives
// that inductance. The rate has no limit as the thickness vanishes. There Hammerstad and Jensen's
// estimate (1980) serves, from crowdingOhm: the strip's impedance, or the mean of two coupled modes'.
func (c section) squares(airOhm func(section) float64, crowdingOhm float64) float64 {
	if c.isThin() {
		return 2 / c.u * math.Exp(-1.2*math.Pow(crowdingOhm/freeSpaceOhms, 0.7))
	}
	depth := 1e-3 * min(c.u, c.t)
	return (airOhm(c.receded(depth)) - airOhm(c.receded(-depth))) / (2 * depth * freeSpaceOhms)
}

// dielectricLoss is the attenuation in Np/m by the share of the field that lies in the substrate.
func (s Substrate) dielectricLoss(eeff, hz float64) float64 {
	filling := 1.0
	if s.Permittivity > 1+1e-9 {
		filling = clamp((eeff-1)/(s.Permittivity-1), 0, 1)
	}
	return math.Pi * hz / freespace.LightSpeed * s.Permittivity / math.Sqrt(eeff) * filling * s.LossTangent
}

// skinDepth is for metal that is not perfect.
func (s Substrate) skinDepth(hz float64) float64 {
	return 1 / math.Sqrt(math.Pi*hz*mu0*s.Conductivity)
}
