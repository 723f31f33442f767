package plotting

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

// labeller writes labels where they touch neither each other nor the edge, and if it can no curve either.
type labeller struct {
	pen    Pen
	taken  []vg.Rectangle
	curves [][]vg.Point
}

// spot is a place that a label might take.
type spot struct {
	at     vg.Point
	anchor Anchor
}

// write puts the text at the first good spot, and reports whether there was one.
func (l *labeller) write(style Lettering, text string, spots ...spot) bool {
	s, ok := l.reserve(style, text, spots...)
	if ok {
		style.Anchor = s.anchor
		// Where no spot is clear of the curves, a backing keeps the text legible.
		style.Backed = style.Backed || l.crossed(l.pen.TextBox(style, s.at, text))
		l.pen.Text(style, s.at, text)
	}
	return ok
}

// writeClear is write for a label that is better left out than laid over a curve.
func (l *labeller) writeClear(style Lettering, text string, spots ...spot) bool {
	i := slices.IndexFunc(spots, func(s spot) bool { return l.clear(style, text, s) })
	return i >= 0 && l.write(style, text, spots[i])
}

// clear reports whether the text would touch nothing at the spot.
func (l *labeller) clear(style Lettering, text string, s spot) bool {
	style.Anchor = s.anchor
	box := l.pen.TextBox(style, s.at, text)
	return text != "" && l.free(box) && !l.crossed(box)
}

// reserve is write without the drawing.
func (l *labeller) reserve(style Lettering, text string, spots ...spot) (best spot, found bool) {
	if text == "" {
		return best, false
	}
	var bestBox vg.Rectangle
	for _, s := range spots {
		style.Anchor = s.anchor
		box := l.pen.TextBox(style, s.at, text)
		if !l.free(box) {
			continue
		}
		clean := !l.crossed(box)
		if clean || !found {
			best, bestBox, found = s, box, true
		}
		if clean {
			break
		}
	}
	if found {
		l.taken = append(l.taken, rect(bestBox.Min.X-3, bestBox.Min.Y, bestBox.Max.X+3, bestBox.Max.Y))
	}
	return best, found
}

func (l *labeller) free(box vg.Rectangle) bool {
	return encloses(l.pen.Canvas.Rectangle, box) &&
		!slices.ContainsFunc(l.taken, func(r vg.Rectangle) bool { return overlap(r, box) })
}

func (l *labeller) crossed(box vg.Rectangle) bool {
	for _, curve := range l.curves {
		for i := 1; i < len(curve); i++ {
			a, b := curve[i-1], curve[i]
			if a.X < box.Min.X && b.X < box.Min.X || a.X > box.Max.X && b.X > box.Max.X {
				continue // most segments, and much quicker to tell than by clipping
			}
			if _, _, visible := clipSegment(box, a, b); visible {
				return true
			}
		}
	}
	return false
}

// around returns the eight spots that lie a gap away from a point.
func around(p vg.Point, gap vg.Length) []spot {
	d := 0.7 * gap
	return []spot{
		{p.Add(pt(d, d)), BottomLeft}, {p.Add(pt(d, -d)), TopLeft}, {p.Add(pt(-d, d)), BottomRight},
		{p.Add(pt(-d, -d)), TopRight}, {p.Add(pt(gap, 0)), Left}, {p.Add(pt(-gap, 0)), Right},
		{p.Add(pt(0, gap)), Bottom}, {p.Add(pt(0, -gap)), Top},
	}
}

// beside returns the spot whose text lies a gap away from p in the direction of a unit vector.
func (l *labeller) beside(style Lettering, text string, p, toward vg.Point, gap vg.Length) spot {
	half := l.pen.TextBox(style, p, text).Size().Scale(0.5)
	reach := max(toward.X, -toward.X)*half.X + max(toward.Y, -toward.Y)*half.Y*0.8
	return spot{p.Add(toward.Scale(gap + reach)), Centre}
}
