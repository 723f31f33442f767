package netlist

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/internal/complexlu"
	"stubsmith/internal/numeric"
	"stubsmith/internal/units"
)

const (
	// leak is a conductance at each node and a resistance in each branch, over Ohms. Like SPICE's
	// GMIN, it settles the voltage of a floating node and the current round a loop of shorts.
	leak = 1e-12
	// smallestDeterminant of I + S is where a part's admittances grow large enough to cost digits.
	smallestDeterminant = 1e-2
)

// Solution is a circuit solved at one frequency, by modified nodal analysis (Ho, Ruehli and
// Brennan, IEEE Trans. CAS-22, 1975). The zero value is ready for Solve; used again it allocates nothing.
type Solution struct {
	// S is the scattering matrix between the circuit's ports, in power waves.
	S []complex128

	circuit *Circuit
	hz      float64
	stamps  []stamp
	size    int // unknowns: ground's unused voltage, the nodes' voltages, then branch currents
	matrix  []complex128
	lu      complexlu.LU
	// forward has the unknowns for a unit wave into each port in turn, with voltages over √Ohms
	// and currents times it. adjoint has the same for the circuit with every S transposed.
	forward, adjoint []complex128
	scratch          []complex128
}

// stamp is a part at the frequency: an admittance matrix y if branch is 0,
// and otherwise equations for its currents, which are the unknowns from branch on.
type stamp struct {
	s      []complex128
	y      [4]complex128
	branch int
}

func cleared(s []complex128, n int) []complex128 {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// Solve solves a circuit at a frequency.
func (s *Solution) Solve(c *Circuit, hz float64) error {
	s.circuit, s.hz, s.size, s.adjoint = c, hz, 1+c.nodes, s.adjoint[:0]
	s.stamps = slices.Grow(s.stamps[:0], len(c.parts))[:len(c.parts)]
	for id, p := range c.parts {
		if err := s.prepare(&s.stamps[id], p); err != nil {
			return fmt.Errorf("part %d: %w", id+1, err)
		}
	}
	var err error
	if s.forward, err = s.excite(s.forward, false); err != nil {
		return err
	}
	n := len(c.ports)
	s.S = cleared(s.S, n*n)
	for i, p := range c.ports {
		// b = (V − Z*·I)/(2√Re Z) with I = (2a√Re Z − V)/Z (Kurokawa, IEEE Trans. MTT-13, 1965).
		perVolt := complex(math.Sqrt(real(p.ohms)*Ohms), 0) / p.ohms
		for j := range n {
			s.S[i*n+j] = perVolt * s.forward[j*s.size+int(p.node)]
		}
		s.S[i*n+i] -= cmplx.Conj(p.ohms) / p.ohms
	}
	if slices.ContainsFunc(s.S, func(v complex128) bool { return !(numeric.Squared(v) <= math.MaxFloat64) }) {
		return s.unsolvable()
	}
	return nil
}

func (s *Solution) unsolvable() error {
	return fmt.Errorf("the circuit has no solution at %s: it oscillates, or a value is not a number", units.FormatHz(s.hz, 6))
}

// prepare finds a part's matrix, and Y = (I + S)⁻¹(I − S) for a one-port or two-port that has it.
func (s *Solution) prepare(st *stamp, p placement) error {
	n := len(p.nodes)
	if p.Ports() != n {
		return fmt.Errorf("it has %d ports, but is joined to %d nodes", p.Ports(), n)
	}
	st.s, st.branch = cleared(st.s, n*n), 0
	if err := p.Scatter(s.hz, st.s); err != nil {
		return err
	}
	var det complex128
	switch m := st.s; n {
	case 1:
		det, st.y = 1+m[0], [4]complex128{1 - m[0]}
	case 2:
		loop := m[1] * m[2]
		det, st.y = (1+m[0])*(1+m[3])-loop, [4]complex128{(1-m[0])*(1+m[3]) + loop, -2 * m[1], -2 * m[2], (1+m[0])*(1-m[3]) + loop}
	}
	if numeric.Squared(det) < smallestDeterminant*smallestDeterminant {
		st.branch, s.size = s.size, s.size+n
		return nil
	}
	k := numeric.Inverse(det)
	st.y = [4]complex128{st.y[0] * k, st.y[1] * k, st.y[2] * k, st.y[3] * k}
	return nil
}

// excite returns, in x, the unknowns for a unit wave into each port.
func (s *Solution) excite(x []complex128, transposed bool) ([]complex128, error) {
	n := s.size
	s.matrix, x = cleared(s.matrix, n*n), cleared(x, n*len(s.circuit.ports))
	for id, p := range s.circuit.parts {
		s.assemble(&s.stamps[id], p, transposed)
	}
	for j, p := range s.circuit.ports {
		if !(real(p.ohms) > 0) {
			return x, errors.New("a port's reference impedance needs a positive resistance")
		}
		s.matrix[int(p.node)*(n+1)] += Ohms / p.ohms
		x[j*n+int(p.node)] = complex(2*math.Sqrt(real(p.ohms)*Ohms), 0) / p.ohms
		x[j*n] = 0
	}
	for i := range n {
		s.matrix[i], s.matrix[i*n] = 0, 0 // ground's equation is V = 0
		s.matrix[i*(n+1)] += leak
	}
	s.matrix[0] = 1
	if s.lu.Factor(context.Background(), s.matrix, n, 1) != nil {
		return x, s.unsolvable()
	}
	s.lu.Solve(x)
	return x, nil
}

// assemble adds a part to Kirchhoff's current law at its nodes. Its branch equations are (I + S)·i = (I − S)·v.
func (s *Solution) assemble(st *stamp, p placement, transposed bool) {
	n, m, common := s.size, s.matrix, int(p.common)
	across := func(row int, node Node, v complex128) {
		m[row*n+int(node)] += v
		m[row*n+common] -= v
	}
	for i, from := range p.nodes {
		for j, to := range p.nodes {
			entry := entryOf(i, j, len(p.nodes), transposed)
			if st.branch == 0 {
				across(int(from), to, st.y[entry])
				across(common, to, -st.y[entry])
				continue
			}
			across(st.branch+i, to, st.s[entry])
			m[(st.branch+i)*n+st.branch+j] += st.s[entry]
		}
		if row := st.branch + i; st.branch > 0 {
			across(row, from, -1)
			m[row*n+row]++
			m[int(from)*n+row]++
			m[common*n+row]--
		}
	}
}

func entryOf(i, j, n int, transposed bool) int {
	if transposed {
		return j*n + i
	}
	return i*n + j
}
