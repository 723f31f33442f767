package cascade

import (
	"math"

	"stubsmith/internal/numeric"
)

// Line is a lossless line in the through path. Its values are its impedance and its degrees at AtHz.
type Line struct{ AtHz float64 }

// Fill implements Part.
func (l Line) Fill(s *Section, v Values, g *Grid) {
	s.Reset(LineForm, len(g.Hz))
	radiansPerHz := v[1] * math.Pi / 180 / l.AtHz
	s.ohms = v[0]
	g.phases(radiansPerHz, s.W)
	for k, hz := range g.Hz {
		s.Slope[1][k] = complex(radiansPerHz*hz, 0)
	}
}

// Stub is a Line in shunt. Unless it is Open, it ends in a short, or in Return if that is set.
type Stub struct {
	Line
	Open   bool
	Return Fixed
}

// Fill implements Part. Over the line's own, the admittance is y = (cos θ + jz·sin θ)/(z·cos θ + j·sin θ)
// for an end z (Pozar, Microwave Engineering, eq. 2.44), and dy/dθ = j(1 − y²).
func (t *Stub) Fill(s *Section, v Values, g *Grid) {
	t.Line.Fill(s, v, g)
	s.Form = ShuntForm
	y0, byOhms, byLength := 1/v[0], s.Slope[0][:len(s.W)], s.Slope[1][:len(s.W)]
	for k, w := range s.W {
		cos, sin, theta := real(w), imag(w), real(byLength[k])
		if t.Return != nil {
			z := numeric.Scaled(y0, t.Return(g, k))
			per := numeric.Inverse(numeric.Scaled(cos, z) + complex(0, sin))
			y := (complex(cos, 0) + turned(sin, z)) * per
			s.W[k], byOhms[k], byLength[k] = numeric.Scaled(y0, y), numeric.Scaled(y0, z*per*per-y), turned(y0*theta, 1-y*y)
			continue
		}
		if !t.Open {
			cos, sin = sin, -cos
		}
		if cos == 0 {
			cos = 1e-17
		}
		tan := sin / cos
		s.W[k], byOhms[k], byLength[k] = complex(0, y0*tan), complex(0, -y0*tan), complex(0, y0*theta*(1+tan*tan))
	}
}
