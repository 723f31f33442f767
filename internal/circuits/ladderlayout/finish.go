package ladderlayout

import (
	"slices"

	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/circuits/track"
)

func (l *Copper) finish() track.Finish {
	return track.Finish{Feed: l.board.FeedLength, Pitch: l.board.ConnectorPitch, Span: l.board.FoldSpan}
}

// bent lays a strip that may have bends, and returns the pen at its end.
func (l *Copper) bent(at, heading layout.Point, width float64, lay func(*track.Pen)) *track.Pen {
	copper, pen := track.Alone(&track.Models{Substrate: l.Substrate}, at, heading, width, lay)
	l.Copper = append(l.Copper, copper...)
	return pen
}

// line extends the through copper by a strip, folded if it is too long.
func (l *Copper) line(p Part) {
	if !l.finish().Folds(p.Width, p.Length, l.board.Height) {
		l.run(p.Width, p.Length)
		return
	}
	l.x = l.bent(layout.Pt(l.x, 0), layout.East, p.Width, func(pen *track.Pen) { l.finish().LayFolded(pen, p.Length) }).At.X
}

// addFeeds moves the ports out to the board's edge, if the feeds have a length.
func (l *Copper) addFeeds() {
	if !l.finish().HasFeeds() {
		return
	}
	for i, p := range l.Ports {
		end := l.bent(p.At, p.Out, p.Width, l.finish().LayFeed)
		l.Ports[i] = layout.Port{Name: p.Name, At: end.At, Out: end.Heading, Width: p.Width}
	}
	// Feeds of unlike widths that bend to one edge must end level.
	if a, b := &l.Ports[0], &l.Ports[1]; a.Out == layout.South && a.At.Y != b.At.Y {
		short := map[bool]*layout.Port{true: a, false: b}[a.At.Y > b.At.Y]
		short.Lead = short.At.Y - min(a.At.Y, b.At.Y)
	}
	l.Edge = l.ForConnectors()
}

// Smooth redraws a ladder of unfolded lines alone as the continuous taper that they sample at their middles.
func (l *Copper) Smooth() {
	first, last := l.Strips[0], l.Strips[len(l.Strips)-1]
	outline := layout.Polygon{layout.Pt(first.From.X, -first.Width/2)}
	for _, s := range l.Strips {
		outline = append(outline, layout.Pt((s.From.X+s.To.X)/2, -s.Width/2))
	}
	outline = append(outline, layout.Pt(last.To.X, -last.Width/2))
	for _, p := range slices.Backward(outline) {
		outline = append(outline, layout.Pt(p.X, -p.Y))
	}
	l.Copper = append(l.Copper[len(l.through):], outline)
}
