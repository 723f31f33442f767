package wire

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/internal/kernel"
	"stubsmith/internal/complexlu"
)

// port is the gap in a segment that bears a source or the end of a line or network.
type port struct {
	segment int
	source  int // index in Model.Sources, or -1
	unknown int // the index of its voltage in the circuit's equations, or -1 if a source fixes it
}

// circuit is a model's ports. Its unknowns are the voltages that no source
// fixes, and then the current into the far end of each transmission line. Lines
// enter by their chain matrix, since a half-wave line has no admittance matrix.
type circuit struct {
	ports    []port
	portOf   []int // by segment: one more than the index of its port, or 0
	floating int   // how many voltages are unknown
	lengths  []float64
}

func (c *circuit) build(m *Model, segments []segment) {
	c.ports, c.portOf, c.floating, c.lengths = c.ports[:0], resize(c.portOf, len(segments)), 0, c.lengths[:0]
	add := func(segment, source int) {
		if c.portOf[segment] != 0 {
			return
		}
		p := port{segment: segment, source: source, unknown: -1}
		if source < 0 || m.Sources[source].Kind == CurrentSource {
			p.unknown = c.floating
			c.floating++
		}
		c.ports = append(c.ports, p)
		c.portOf[segment] = len(c.ports)
	}
	for i, source := range m.Sources {
		add(source.Segment, i)
	}
	for _, l := range m.Lines {
		add(l.From, -1)
		add(l.To, -1)
		if l.Length == 0 {
			l.Length = length(r3.Sub(segments[l.To].centre, segments[l.From].centre))
		}
		c.lengths = append(c.lengths, l.Length)
	}
	for _, n := range m.Networks {
		add(n.From, -1)
		add(n.To, -1)
	}
}

// stamp calls add with each term of the lines' and networks' equations. Rows
// and columns count the ports and then the lines. A port's row is the current
// that leaves it, and its column is its voltage.
func (c *circuit) stamp(m *Model, k float64, add func(row, column int, factor complex128)) {
	for i, l := range m.Lines {
		from, to, far := c.portOf[l.From]-1, c.portOf[l.To]-1, len(c.ports)+i
		sin, cos := math.Sincos(k * c.lengths[i])
		if l.Crossed {
			sin, cos = -sin, -cos
		}
		add(from, from, l.ShuntFrom)
		add(to, to, l.ShuntTo)
		add(to, far, 1)
		// I1 = j·sin·V2/Z0 - cos·I2, and V1 = cos·V2 - j·Z0·sin·I2.
		add(from, to, complex(0, sin/l.Z0))
		add(from, far, complex(-cos, 0))
		add(far, from, complex(-1/l.Z0, 0))
		add(far, to, complex(cos/l.Z0, 0))
		add(far, far, complex(0, -sin))
	}
	for _, n := range m.Networks {
		from, to := c.portOf[n.From]-1, c.portOf[n.To]-1
		add(from, from, n.Y11)
		add(from, to, n.Y12)
		add(to, from, n.Y12)
		add(to, to, n.Y22)
	}
}

// circuitState is the circuit at one frequency.
type circuitState struct {
	values      []complex128 // each port's voltage, then each line's far current
	drawn       []complex128 // the current into the lines and networks at each port
	matrix, rhs []complex128
	lu          complexlu.LU
}

// solveCircuit finds the voltage at every port, and leaves the currents that they drive in s.currents.
func (s *solver) solveCircuit(ctx context.Context, threads int) error {
	c, state := &s.circuit, &s.state
	state.values = resize(state.values, len(c.ports)+len(s.model.Lines))
	for i, p := range c.ports {
		if p.unknown < 0 {
			state.values[i] = s.model.Sources[p.source].Value
		}
	}
	if err := s.respond(ctx, state.values, threads); err != nil {
		return err
	}
	if c.floating+len(s.model.Lines) > 0 {
		if err := s.solveUnknowns(ctx, threads); err != nil {
			return err
		}
		if err := s.respond(ctx, state.values, threads); err != nil {
			return err
		}
	}
	state.drawn = resize(state.drawn, len(state.values))
	c.stamp(&s.model, s.basis.k, func(row, column int, factor complex128) { state.drawn[row] += factor * state.values[column] })
	return nil
}

// solveUnknowns completes the circuit's values, given the currents that the voltage sources drive alone.
func (s *solver) solveUnknowns(ctx context.Context, threads int) error {
	c, state := &s.circuit, &s.state
	n := c.floating + len(s.model.Lines)
	state.matrix, state.rhs = resize(state.matrix, n*n), resize(state.rhs, n)
	unknown := func(i int) int {
		if i < len(c.ports) {
			return c.ports[i].unknown
		}
		return c.floating + i - len(c.ports)
	}
	c.stamp(&s.model, s.basis.k, func(row, column int, factor complex128) {
		switch r, u := unknown(row), unknown(column); {
		case r >= 0 && u >= 0:
			state.matrix[r*n+u] += factor
		case r >= 0:
			state.rhs[r] -= factor * state.values[column]
		}
	})
	for _, p := range c.ports {
		if p.unknown < 0 {
			continue
		}
		state.rhs[p.unknown] -= s.currents[p.segment].centre()
		if p.source >= 0 {
			state.rhs[p.unknown] += s.model.Sources[p.source].Value
		}
	}
	// The antenna's own admittances, a column for a volt at each floating port.
	for i, driven := range c.ports {
		if driven.unknown < 0 {
			continue
		}
		if err := s.respond(ctx, s.oneVolt(i), threads); err != nil {
			return err
		}
		for _, p := range c.ports {
			if p.unknown >= 0 {
				state.matrix[p.unknown*n+driven.unknown] += s.currents[p.segment].centre()
			}
		}
	}
	// Decks write a short circuit as 1e10 S, which must not swamp the choice of pivots.
	for r := range n {
		row, largest := state.matrix[r*n:][:n], math.SmallestNonzeroFloat32
		for _, v := range row {
			largest = max(largest, math.Abs(real(v)), math.Abs(imag(v)))
		}
		for u, v := range row {
			row[u] = kernel.Scale(1/largest, v)
		}
		state.rhs[r] = kernel.Scale(1/largest, state.rhs[r])
	}
	if err := state.lu.Factor(ctx, state.matrix, n, threads); err != nil {
		return err
	}
	state.lu.Solve(state.rhs)
	for i := range state.values {
		if u := unknown(i); u >= 0 {
			state.values[i] = state.rhs[u]
		}
	}
	return nil
}

// oneVolt returns the ports' voltages with one volt at port i alone.
func (s *solver) oneVolt(i int) []complex128 {
	s.volts = resize(s.volts, len(s.circuit.ports))
	s.volts[i] = 1
	return s.volts
}

// drives reports whether the sources, lines or networks can excite a parity.
func (s *structure) drives(p *parity) bool {
	order := s.symmetry.order
	for members := range slices.Chunk(p.members, order) {
		var sum complex128
		for _, a := range members {
			if s.circuit.portOf[a.segment] == 0 {
				continue
			}
			port := s.circuit.ports[s.circuit.portOf[a.segment]-1]
			if port.unknown >= 0 {
				return true
			}
			sum += kernel.Scale(a.weight, s.model.Sources[port.source].Value)
		}
		if sum != 0 {
			return true
		}
	}
	return false
}
