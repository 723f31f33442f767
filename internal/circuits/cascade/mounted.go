package cascade

import (
	"stubsmith/circuits/network"
	"stubsmith/internal/numeric"
)

// Mounted is an Arm between two pads, each a capacitance to ground. In shunt the pads
// are those of its last component, and the other component lies beyond them with the Return.
type Mounted struct {
	Arm
	PadFarad float64
}

// Fill implements Part.
func (m *Mounted) Fill(s *Section, v Values, g *Grid) {
	if m.Shunt {
		m.fillShunt(s, v, g)
		return
	}
	m.Arm.Fill(s, v, g)
	s.Reset(MatrixForm, len(g.Hz))
	for k, z := range s.W {
		// A pi section (Pozar, Microwave Engineering, table 4.1).
		b := g.Omega[k] * m.PadFarad
		a := 1 + turned(b, z)
		s.M[k] = network.ABCD{A: a, B: z, C: turned(b, 1+a), D: a}
		for j := range m.OnePorts {
			dz := s.Slope[j][k]
			s.MSlope[j][k] = network.ABCD{A: turned(b, dz), B: dz, C: numeric.Scaled(-b*b, dz), D: turned(b, dz)}
		}
	}
}

func (m *Mounted) fillShunt(s *Section, v Values, g *Grid) {
	s.Reset(ShuntForm, len(g.Hz))
	last := len(m.OnePorts) - 1
	m.OnePorts[last].Immittance(s.W, s.Slope[last], v[last], false, g)
	clear(s.scratch)
	if last > 0 {
		m.OnePorts[0].Immittance(s.scratch, s.Slope[0], v[0], false, g)
	}
	for k, cold := range s.scratch[:len(s.W)] {
		if m.Return != nil {
			cold += m.Return(g, k)
		}
		// The second pad lies across all that is beyond it.
		b := g.Omega[k] * m.PadFarad
		share := numeric.Inverse(1 + turned(b, cold))
		y := numeric.Inverse(s.W[k] + cold*share)
		s.W[k] = y + complex(0, b)
		s.Slope[last][k] *= -y * y
		if last > 0 {
			s.Slope[0][k] *= -y * y * share * share
		}
	}
}
