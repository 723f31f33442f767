package cascade

import "stubsmith/circuits/network"

// Transformer is ideal. Its value is the turns on the source side per turn on the load side.
type Transformer struct{}

// Fill implements Part.
func (Transformer) Fill(s *Section, v Values, g *Grid) {
	s.Reset(MatrixForm, len(g.Hz))
	n := complex(v[0], 0)
	for k := range s.M {
		s.M[k], s.MSlope[0][k] = network.ABCD{A: n, D: 1 / n}, network.ABCD{A: n, D: -1 / n}
	}
}
