package mmana

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
)

// stack is copies of the antenna, side by side along y and one above another, all fed alike.
type stack struct {
	across, up int
	spacing    r3.Vec
	line       int
}

// addStack replaces the antenna by its stack, centred where it stood. The copies' tags run on from the file's wires.
func (f *file) addStack(deck *nec.Deck) error {
	one, across, up := deck.Model, max(f.stack.across, 1), max(f.stack.up, 1)
	segments, spacing := one.SegmentCount(), f.stack.spacing
	switch total := float64(across) * float64(up) * float64(segments); {
	case across == 1 && up == 1:
		return nil
	case total > wire.MaxSegments:
		return f.fault(f.stack.line, "a stack of %d by %d has %.0f segments; the limit is %d", across, up, total, wire.MaxSegments)
	case across > 1 && spacing.Y <= 0 || up > 1 && spacing.Z <= 0:
		return f.fault(f.stack.line, "the stack needs a spacing above zero")
	}
	first := r3.Vec{Y: -spacing.Y * float64(across-1) / 2, Z: -spacing.Z * float64(up-1) / 2}
	if f.ground != freeSpace && up > 1 {
		place := "is centred on the file's height"
		for _, w := range one.Wires {
			if min(w.From.Z, w.To.Z)+first.Z <= 0 {
				first.Z, place = 0, "rises from the file's height"
			}
		}
		deck.Warnings = append(deck.Warnings, fmt.Sprintf("Line %d: the stack %s; check that against MMANA's view.", f.stack.line, place))
	}
	m := &deck.Model
	m.Wires, m.Sources, m.Loads = nil, nil, nil
	for n := range across * up {
		shift := r3.Add(first, r3.Vec{Y: spacing.Y * float64(n%across), Z: spacing.Z * float64(n/across)})
		for _, w := range one.Wires {
			w.From, w.To, w.Tag = r3.Add(w.From, shift), r3.Add(w.To, shift), w.Tag+n*len(f.wires)
			m.Wires = append(m.Wires, w)
		}
		for _, s := range one.Sources {
			s.Segment += n * segments
			m.Sources = append(m.Sources, s)
		}
		for _, l := range one.Loads {
			l.First, l.Last = l.First+n*segments, l.Last+n*segments
			m.Loads = append(m.Loads, l)
		}
		if len(m.Sources)+len(m.Loads) > 2*wire.MaxSegments {
			return f.fault(f.stack.line, "the stack has more sources and loads than a model can have segments")
		}
	}
	return nil
}
