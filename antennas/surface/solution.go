package surface

import "math/cmplx"

// Solution is the current on an antenna at one frequency, driven by one volt
// behind 50 Ω.
type Solution struct {
	model *Model
	hz    float64
	amps  []complex128
	feed  complex128
}

// Ohms is the input impedance.
func (s *Solution) Ohms() complex128 { return ohmsOf(s.feed) }

// ohmsOf is Ohm's law for one volt across the source and the antenna in series.
func ohmsOf(feedAmps complex128) complex128 { return 1/feedAmps - sourceOhms }

// AcceptedWatts is the power that enters the antenna.
func (s *Solution) AcceptedWatts() float64 {
	amps := cmplx.Abs(s.feed)
	return amps * amps * real(s.Ohms()) / 2
}

// Densities gives the surface current at the centre of each of the mesh's
// cells, along x, y and z, in A/m.
func (s *Solution) Densities() [][3]complex128 {
	m := s.model
	densities := make([][3]complex128, len(m.cells))
	for i, function := range m.basis {
		for _, h := range function {
			cell := m.cells[h.cell]
			across := 3 - h.axis - cell.normal()
			densities[h.cell][h.axis] += s.amps[i] * complex(h.sign/2/cell.length(across), 0)
		}
	}
	return densities
}
