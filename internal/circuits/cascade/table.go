package cascade

import "stubsmith/circuits/network"

// Table is a two-port with no value to tune, given at each frequency of a grid. It serves that grid and those picked from it.
type Table struct {
	M []network.ABCD
	// Det is as in Section.
	Det []complex128
}

// Measured tabulates two-port data.
func Measured(data *network.Network, hz []float64) (*Table, error) {
	data, err := data.Resample(hz)
	if err != nil {
		return nil, err
	}
	t := &Table{M: data.ABCD()}
	for k, m := range t.M {
		z0 := data.Z0
		if data.PointZ0 != nil {
			z0 = data.PointZ0[k]
		}
		// The matrix's own S21 is never zero, so S12 survives where the data's is.
		t.Det = append(t.Det, data.S[k][1]/m.S(z0[0], z0[1])[2])
	}
	return t, nil
}

// Fill implements Part.
func (t *Table) Fill(s *Section, _ Values, g *Grid) {
	s.Reset(MatrixForm, len(g.Hz))
	s.det = s.det[:0]
	for k, i := range g.Index {
		s.M[k] = t.M[i]
		if t.Det != nil {
			s.det = append(s.det, t.Det[i])
			s.Det = s.det
		}
	}
}
