package nec

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
	"stubsmith/internal/freespace"
)

// address returns a segment's tag and its number within that tag.
func (w *writer) address(segment int) (tag, number float64) {
	at, _ := slices.BinarySearch(w.index[w.tags[segment]], segment)
	return float64(w.tags[segment]), float64(at + 1)
}

func (w *writer) circuit(m wire.Model) {
	for _, l := range m.Loads {
		w.load(l)
	}
	link := func(mnemonic string, from, to int, a, b, c complex128) {
		fromTag, fromNumber := w.address(from)
		toTag, toNumber := w.address(to)
		w.card(mnemonic, fromTag, fromNumber, toTag, toNumber, real(a), imag(a), real(b), imag(b), real(c), imag(c))
	}
	for _, l := range m.Lines {
		if l.Crossed {
			l.Z0 = -l.Z0
		}
		link("TL", l.From, l.To, complex(l.Z0, l.Length), l.ShuntFrom, l.ShuntTo)
	}
	for _, n := range m.Networks {
		link("NT", n.From, n.To, n.Y11, n.Y12, n.Y22)
	}
	for _, s := range m.Sources {
		tag, number := w.address(s.Segment)
		if s.Value == 0 {
			s.Value = 1e-15 // NEC would read zero as one volt
		}
		w.card("EX", 0, tag, number, 0, real(s.Value), imag(s.Value))
	}
}

func (w *writer) load(l wire.Load) {
	tag, first := w.address(l.First)
	lastTag, last := w.address(l.Last)
	switch {
	case l.First == 0 && l.Last == len(w.tags)-1:
		tag, first, last = 0, 0, 0
	case lastTag != tag || int(last-first) != l.Last-l.First:
		tag, first, last = 0, float64(l.First+1), float64(l.Last+1)
	}
	values := []float64{l.R, l.L, l.C}
	switch l.Kind {
	case wire.FixedImpedance:
		values = []float64{l.R, l.X}
	case wire.Conductivity:
		values = []float64{l.Sigma}
	}
	w.card("LD", append([]float64{float64(l.Kind), tag, first, last}, values...)...)
}

// plainLoads turns traps and insulation into NEC-2's kinds. A coat's inductance depends on each wire's radius.
func plainLoads(m wire.Model, hz float64) (loads []wire.Load) {
	segments := m.Segments()
	for _, l := range m.Loads {
		for last := l.Last; l.Kind == wire.Insulation && l.First <= last; l.First = l.Last + 1 {
			radius := segments[l.First].Radius
			for l.Last = l.First; l.Last < last && segments[l.Last+1].Radius == radius; {
				l.Last++
			}
			loads = append(loads, l.Plain(radius, hz))
		}
		if l.Kind != wire.Insulation {
			loads = append(loads, l.Plain(0, hz))
		}
	}
	return loads
}

// withVoltageSources drives each current source's segment through a network with Y12 = j S,
// which passes a current of −jV whatever its load. V stands on a stub too short and far to radiate.
func withVoltageSources(m wire.Model, highestHz float64) wire.Model {
	if len(m.Sources) == 1 {
		return m
	}
	wavelength := freespace.LightSpeed / highestHz
	top, tag := 0.0, 0
	for _, w := range m.Wires {
		top, tag = max(top, w.From.Z, w.To.Z), max(tag, w.Tag)
	}
	m.Wires, m.Sources, m.Networks = slices.Clone(m.Wires), slices.Clone(m.Sources), slices.Clone(m.Networks)
	for i, s := range m.Sources {
		if s.Kind != wire.CurrentSource {
			continue
		}
		stub, at := m.SegmentCount(), r3.Vec{Z: top + wavelength*float64(10+i)}
		tag++
		m.Wires = append(m.Wires, wire.Wire{Tag: tag, Segments: 1, From: at, To: r3.Add(at, r3.Vec{X: wavelength / 500}), Radius: wavelength / 1e5})
		m.Networks = append(m.Networks, wire.Network{From: stub, To: s.Segment, Y12: 1i})
		m.Sources[i] = wire.Source{Segment: stub, Value: 1i * s.Value}
	}
	return m
}
