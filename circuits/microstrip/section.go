package microstrip

import "math"

// section is a cross-section in heights: the width, the gap to a neighbour if there is one, and the metal's thickness.
type section struct{ u, g, t float64 }

func (s Substrate) section(width float64) section {
	return section{u: s.u(width), t: s.Thickness / s.Height}
}

func (c section) isThin() bool { return c.t < 1e-9 }

// receded is the section once every metal surface, the ground's too, has moved so many heights into the metal.
func (c section) receded(depth float64) section {
	height := 1 + 2*depth
	return section{(c.u - 2*depth) / height, (c.g + 2*depth) / height, (c.t - 2*depth) / height}
}

// mode is the impedance and the effective permittivity of a strip, or of one mode of a pair.
type mode struct{ ohm, eeff float64 }

// capacitances are per length and over ε0: with the substrate, and in air.
func (m mode) capacitances() (filled, air float64) {
	air = freeSpaceOhms / (m.ohm * math.Sqrt(m.eeff))
	return air * m.eeff, air
}

func modeOf(filled, air float64) mode {
	return mode{freeSpaceOhms / math.Sqrt(filled*air), max(filled/air, 1)}
}
