package wire_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
)

type change = func(*wire.Model)

func adding(segments int, from, to r3.Vec, radius float64) change {
	return func(m *wire.Model) {
		m.Wires = append(m.Wires, wire.Wire{Tag: 7, Line: 9, Segments: segments, From: from, To: to, Radius: radius})
	}
}

func above(kind farfield.GroundKind, join bool, fromZ, toZ float64) change {
	return func(m *wire.Model) {
		m.Ground, m.JoinGround = farfield.Ground{Kind: kind, Permittivity: 13, Conductivity: 0.005}, join
		m.Wires[0].From.Z, m.Wires[0].To.Z = fromZ, toZ
	}
}

const first, second = "wire tag 1 (line 3)", "wire tag 7 (line 9)"

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		want string
		edit change
	}{
		{"no wires", func(m *wire.Model) { m.Wires = nil }},
		{"10001 segments", func(m *wire.Model) { m.Wires[0].Segments = 10001 }},
		{"limit is 10,000", adding(math.MaxInt, r3.Vec{X: 1}, r3.Vec{X: 2}, 0.001)},
		{second + " has 0 segments", adding(0, r3.Vec{X: 1}, r3.Vec{X: 2}, 0.001)},
		{second + " has zero length", adding(1, r3.Vec{X: 1}, r3.Vec{X: 1}, 0.001)},
		{second + " has a radius of 0", adding(1, r3.Vec{X: 1}, r3.Vec{X: 2}, 0)},
		{second + " has a value that is not", adding(1, r3.Vec{X: math.NaN()}, r3.Vec{X: 2}, 0.001)},
		{second + " runs along " + first, adding(21, r3.Vec{Y: -0.24}, r3.Vec{Y: 0.24}, 0.001)},
		{second + " runs along " + first, adding(8, r3.Vec{Y: 0.5}, r3.Vec{Y: 0.1}, 0.002)},
		{second + " crosses " + first, adding(5, r3.Vec{X: -0.2, Y: 0.1}, r3.Vec{X: 0.2, Y: 0.1}, 0.001)},
		{first + " lies on the ground", above(farfield.PerfectGround, true, 0, 0)},
		{first + " is buried", above(farfield.RealGround, true, -0.1, 1)},
		{first + " touches the ground but is not joined", above(farfield.PerfectGround, false, 0, 0.2)},
		{"permittivity of at least 1", func(m *wire.Model) { m.Ground.Kind = farfield.RealGround }},
		{"nothing drives", func(m *wire.Model) { m.Sources = nil }},
		{"source 2 (line 6) is on the same segment", func(m *wire.Model) { m.Sources = append(m.Sources, wire.Source{Segment: 10, Line: 6}) }},
		{"source 1 is on segment 22", func(m *wire.Model) { m.Sources[0].Segment = 21 }},
		{"load 1 (line 5) needs a conductivity", func(m *wire.Model) { m.Loads = []wire.Load{{Kind: wire.Conductivity, Line: 5}} }},
		{"load 1 is on segment 0", func(m *wire.Model) { m.Loads = []wire.Load{{First: -1}} }},
		{"transmission line 1 needs a characteristic", func(m *wire.Model) { m.Lines = []wire.TransmissionLine{{To: 1}} }},
		{"network 1 is on segment 100", func(m *wire.Model) { m.Networks = []wire.Network{{To: 99}} }},
	} {
		m := dipole()
		c.edit(&m)
		_, checked := wire.Check(m, 300e6, 300e6)
		_, solved := wire.Solve(t.Context(), m, 300e6)
		if checked == nil || solved == nil || checked.Error() != solved.Error() || !strings.Contains(checked.Error(), c.want) {
			t.Errorf("Check: %v\nSolve: %v\nwant %q", checked, solved, c.want)
		}
	}
}

func TestWarnings(t *testing.T) {
	tip := r3.Vec{Y: 0.24}
	for _, c := range []struct {
		want string
		edit change
	}{
		{"", func(*wire.Model) {}},
		{"", adding(4, tip, r3.Vec{X: 0.01, Y: 0.15}, 0.001)},
		{"", above(farfield.RealGround, false, 0.5, 0.5)},
		{"", above(farfield.PerfectGround, true, 0, 0.2)},
		{second + ": segments are longer", adding(2, r3.Vec{X: 1}, r3.Vec{X: 2}, 0.001)},
		{second + ": segments are shorter", adding(20, r3.Vec{X: 1}, r3.Vec{X: 1.001}, 1e-6)},
		{second + ": segments are too short for their radius", adding(10, r3.Vec{X: 1}, r3.Vec{X: 1.1}, 0.008)},
		{second + ": too thick", adding(1, r3.Vec{X: 1}, r3.Vec{X: 1.1}, 0.04)},
		{first + " and " + second + " join with a step in radius", adding(4, tip, r3.Vec{Y: 0.33}, 0.0005)},
		{first + " and " + second + " join with one segment over five times", adding(1, tip, r3.Vec{Y: 0.243}, 0.001)},
		{first + " and " + second + " meet but are not joined", adding(4, r3.Vec{}, r3.Vec{X: 0.1}, 0.001)},
		{first + " and " + second + " meet but are not joined", adding(4, r3.Vec{Y: 0.2403}, r3.Vec{Y: 0.33}, 0.001)},
		{first + " and " + second + " pass closer", adding(5, r3.Vec{X: -0.2, Z: 0.0015}, r3.Vec{X: 0.2, Z: 0.0015}, 0.001)},
		{first + ": less than 0.2 wavelength above real ground", above(farfield.RealGround, false, 0.1, 0.1)},
		{first + ": joined to real ground", above(farfield.RealGround, true, 0, 0.2)},
		{first + ": within two radii", above(farfield.PerfectGround, false, 0.0015, 0.0015)},
	} {
		m := dipole()
		c.edit(&m)
		warnings, err := wire.Check(m, 300e6, 300e6)
		if err != nil || len(warnings) != min(1, len(c.want)) || !strings.HasPrefix(strings.Join(warnings, ""), c.want) {
			t.Errorf("warnings %q and error %v, want %q", warnings, err, c.want)
		}
	}
}

// BenchmarkCheck takes the largest model: a grid of wires, each of one segment.
func BenchmarkCheck(b *testing.B) {
	m := wire.Model{Sources: []wire.Source{{Value: 1}}}
	for i := range wire.MaxSegments {
		from := r3.Vec{X: float64(i / 2 % 70), Y: float64(i / 140)}
		m.Wires = append(m.Wires, wire.Wire{Segments: 1, From: from, To: r3.Add(from, r3.Vec{X: float64(i % 2), Y: float64(1 - i%2)}), Radius: 0.01})
	}
	for b.Loop() {
		if warnings, err := wire.Check(m, 1e7, 1e7); err != nil || len(warnings) > 0 {
			b.Fatal(warnings, err)
		}
	}
}
