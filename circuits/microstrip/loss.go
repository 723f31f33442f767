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
func (c section) squares(static mode) float64 {
	if c.isThin() {
		return thinSquares(c.u, static.ohm)
	}
	depth := c.slightDepth()
	less, _ := c.receded(depth).thinWidths(1)
	more, _ := c.receded(-depth).thinWidths(1)
	return wheelerSquares(airImpedance(less)-airImpedance(more), 2*depth)
}

// pairSquares is squares for each mode of a pair.
func (c section) pairSquares(staticEven, staticOdd mode) (even, odd float64) {
	if c.isThin() {
		both := thinSquares(c.u, (staticEven.ohm+staticOdd.ohm)/2)
		return both, both
	}
	depth := c.slightDepth()
	lessEven, lessOdd := thickModes(c.receded(depth), 1)
	moreEven, moreOdd := thickModes(c.receded(-depth), 1)
	return wheelerSquares(lessEven.ohm-moreEven.ohm, 2*depth), wheelerSquares(lessOdd.ohm-moreOdd.ohm, 2*depth)
}

// slightDepth is the step of the central difference for wheelerSquares.
func (c section) slightDepth() float64 { return 1e-3 * min(c.u, c.t) }

// wheelerSquares is the rate at which the inductance over µ0 grows as the metal's surfaces recede, given the impedance
// in air that is gained over a depth in heights (Wheeler, "Formulas for the skin effect", Proc. IRE 30, 1942).
func wheelerSquares(gainedOhm, depth float64) float64 { return gainedOhm / (depth * freeSpaceOhms) }

// thinSquares is Hammerstad and Jensen's estimate (1980). It serves where there is no thickness, since Wheeler's rate has no limit there.
func thinSquares(u, ohm float64) float64 {
	return 2 / u * math.Exp(-1.2*math.Pow(ohm/freeSpaceOhms, 0.7))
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
