package radiator

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
)

// withTerminalsNear moves terminals, for drawing only, to the edge of the antenna. A terminal is a short wire that
// decks put far away to carry the end of a line or a network; drawn to scale it would shrink the antenna to a dot.
func withTerminalsNear(m wire.Model) wire.Model {
	isTerminal := terminals(m)
	var body []r3.Vec
	var centre r3.Vec
	for i, w := range m.Wires {
		if !isTerminal[i] {
			body, centre = append(body, w.From, w.To), r3.Add(centre, r3.Add(w.From, w.To))
		}
	}
	if len(isTerminal) == 0 || len(body) == 0 {
		return m
	}
	centre = r3.Scale(1/float64(len(body)), centre)
	reach := 0.0
	for _, p := range body {
		reach = max(reach, r3.Norm(r3.Sub(p, centre)))
	}
	m.Wires = slices.Clone(m.Wires)
	for i := range isTerminal {
		w := &m.Wires[i]
		if away := r3.Sub(w.From, centre); r3.Norm(away) > 2*reach {
			shift := r3.Scale(reach/r3.Norm(away)-1, away)
			w.From, w.To = r3.Add(w.From, shift), r3.Add(w.To, shift)
		}
	}
	return m
}

// Size is the extent of a model along each axis, in metres, without its terminals.
func Size(m wire.Model) r3.Vec { return Bounds(m).Size() }

// Bounds is the box round a model without its terminals.
func Bounds(m wire.Model) (box r3.Box) {
	isTerminal, first := terminals(m), true
	for i, w := range m.Wires {
		if isTerminal[i] && len(isTerminal) < len(m.Wires) {
			continue
		}
		if first {
			box, first = r3.Box{Min: w.From, Max: w.From}, false
		}
		box = Enclose(Enclose(box, w.From), w.To)
	}
	return box
}

// Enclose grows a box to take in a point. Unlike r3.Box.Union it keeps a box that is flat.
func Enclose(box r3.Box, p r3.Vec) r3.Box {
	return r3.Box{
		Min: r3.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y), Z: min(box.Min.Z, p.Z)},
		Max: r3.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y), Z: max(box.Max.Z, p.Z)},
	}
}

// terminals are the short wires that end a line or a network, by index.
func terminals(m wire.Model) map[int]bool {
	if len(m.Lines)+len(m.Networks) == 0 {
		return nil
	}
	segments, isTerminal := m.Segments(), map[int]bool{}
	longest := 0.0
	for _, w := range m.Wires {
		longest = max(longest, r3.Norm(r3.Sub(w.To, w.From)))
	}
	note := func(ports ...int) {
		for _, port := range ports {
			if i := segments[port].Wire; m.Wires[i].Segments <= 3 && r3.Norm(r3.Sub(m.Wires[i].To, m.Wires[i].From)) < longest/4 {
				isTerminal[i] = true
			}
		}
	}
	for _, l := range m.Lines {
		note(l.From, l.To)
	}
	for _, n := range m.Networks {
		note(n.From, n.To)
	}
	return isTerminal
}
