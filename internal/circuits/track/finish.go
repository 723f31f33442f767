package track

import "stubsmith/internal/circuits/layout"

// Finish is how the copper of a two-port reaches its connectors, and how its long lines are folded. The zero value is neither.
type Finish struct {
	// Feed is the straight strip in front of each connector.
	Feed float64
	// Pitch, unless zero, bends both feeds to the board's lower edge, at least so far apart.
	Pitch float64
	// Span, unless zero, is the length beyond which a line is folded.
	Span float64
}

// HasFeeds reports whether the ports lie away from the circuit.
func (f Finish) HasFeeds() bool { return f.Feed > 0 || f.Pitch > 0 }

// LayFeed leads a pen that heads away from the circuit to its connector.
func (f Finish) LayFeed(p *Pen) {
	if f.Pitch > 0 {
		p.Line(max(f.Pitch-p.Width, 2*p.Width) / 2).Turn(layout.South)
	}
	p.Line(f.Feed)
}

// Folds reports whether a line is too long, and its span has room for a hairpin.
func (f Finish) Folds(width, length, height float64) bool {
	return f.Span > 0 && length > f.Span && Hairpins(f.Span, width, height) > 0
}

// LayFolded lays a line that Folds.
func (f Finish) LayFolded(p *Pen, length float64) {
	p.Meander(f.Span, length-f.Span, Hairpins(f.Span, p.Width, p.board.models.Height), layout.North)
}

// Alone lays one strip from a point on a board of its own, and returns its copper and the pen at its end.
func Alone(m *Models, at, heading layout.Point, width float64, lay func(*Pen)) ([]layout.Polygon, *Pen) {
	b := New(m)
	p := b.Start(b.Circuit.Node(), at, heading, width)
	lay(p)
	return b.Layout.Copper, p
}
