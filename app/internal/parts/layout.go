package parts

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Layout is the copper of a chain that is on its board, with the source on the left.
func (c Chain) Layout() (board.Layout, error) {
	if c.board() == nil {
		return board.Layout{}, errors.New("the ladder has no microstrip, so there is no copper; add some, or turn its ideal lines into microstrip")
	}
	return c.lay().finish(), nil
}

// LayoutView draws Layout, with a handle for each width and each length.
func (c Chain) LayoutView() design.View {
	l := c.lay()
	view := design.View{Figure: l.finish().Drawing()}
	for _, s := range l.strips {
		view.Handles = append(view.Handles, l.handles(s)...)
	}
	return view
}

// Text has its size in pixels, so its share of a layout's width is taken from a pane of the usual size and shape.
const textShare, paneAspect = 0.2, 2.2

func (l *laying) finish() board.Layout {
	rects := slices.Clone(l.through)
	for _, b := range l.branches {
		rects = append(rects, b.rect)
	}
	l.layout.Copper = board.Outlines(rects)
	bounds := l.layout.Bounds()
	textWidth := textShare * max(l.x, paneAspect*(bounds.Max.Y-bounds.Min.Y))
	for _, s := range l.strips {
		l.dimension(s, rects, textWidth)
	}
	return l.layout
}

// dimension writes a strip's name, length and width: beside a stub's tip, and on a dimension line
// along the side of a line that has the less copper in the text's way, or else the fewer stubs near it.
func (l *laying) dimension(s placed, copper []board.Rect, textWidth float64) {
	text := fmt.Sprintf("%s  %.2f × %.2f mm", s.Name, s.Length*1e3, s.Width*1e3)
	if s.Kind.IsShunt() {
		anchor := plotting.TopRight
		if s.to.Y < 0 {
			anchor = plotting.BottomRight
		}
		l.layout.Labels = append(l.layout.Labels, plotting.Label{At: point(s.to.X-s.Width/2, s.to.Y), Text: text + "  ", Lettering: plotting.Lettering{Anchor: anchor, Size: 0.9}})
		return
	}
	middle, crowding := (s.from.X+s.to.X)/2, 0.0
	for _, b := range l.branches {
		crowding += outward(b.side) / (l.board.Height + math.Abs(b.rect.Centre().X-middle))
	}
	const pixels = 14
	above, below := reach(copper, middle-textWidth/2, middle+textWidth/2)
	side := math.Copysign(1, cmp.Or(below-above, -crowding))
	edge := side * s.Width / 2
	l.layout.Dimensions = append(l.layout.Dimensions, plotting.Dimension{
		From: point(s.from.X, edge), To: point(s.to.X, edge), Offset: side * pixels, Clearance: min(above, below) - s.Width/2, Text: text})
}

// reach is how far the copper stands out from the axis between two values of x.
func reach(copper []board.Rect, left, right float64) (above, below float64) {
	for _, r := range copper {
		if r.Max.X > left && r.Min.X < right {
			above, below = max(above, r.Max.Y), max(below, -r.Min.Y)
		}
	}
	return above, below
}

func (l *laying) handles(s placed) []design.Handle {
	handle := func(f ladder.Field, at plotting.Point, axis plotting.HandleAxis, least float64, size func(to plotting.Point) float64) design.Handle {
		name, step := s.FieldName(f), units.RoundStep(l.board.Height/50)
		return design.Handle{
			At: at, Label: string(s.Name) + " " + fieldWord(f), Axis: axis, Part: s.Name, Fields: []design.Name{name},
			Move: func(to plotting.Point) design.Edit {
				return design.SetNumber(name, max(units.Multiple(size(to), step, math.Round), least, step))
			},
		}
	}
	narrowest, shortest := l.board.SmallestWidth, l.board.Shortest()
	middle := point((s.from.X+s.to.X)/2, (s.from.Y+s.to.Y)/2)
	if !s.Kind.IsShunt() {
		return []design.Handle{
			handle(ladder.Length, s.to, plotting.XOnly, shortest, func(to plotting.Point) float64 { return to.X - s.from.X }),
			handle(ladder.Width, point(middle.X, s.Width/2), plotting.YOnly, narrowest, func(to plotting.Point) float64 { return 2 * to.Y }),
		}
	}
	left, tip := middle.X-s.Width/2, s.to
	if s.Kind == ladder.MicrostripShortStub {
		tip.X += s.Width / 2 // clear of the via
	}
	return []design.Handle{
		handle(ladder.Length, tip, plotting.YOnly, shortest, func(to plotting.Point) float64 { return (to.Y - s.from.Y) * math.Copysign(1, s.to.Y) }),
		handle(ladder.Width, point(left+s.Width, middle.Y), plotting.XOnly, narrowest, func(to plotting.Point) float64 { return to.X - left }),
	}
}

// warnings names copper that is too close to be etched, or to act as the model has it.
func (l *laying) warnings() []string {
	if l.board == nil {
		return nil
	}
	const rounding = 1 - 1e-6
	var out []string
	add := func(format string, a, b design.Part, gap float64) {
		if text := fmt.Sprintf(format, a, b, board.Millimetres(gap)); !slices.Contains(out, text) {
			out = append(out, text)
		}
	}
	const tooClose = "%s and %s are %s apart, under the smallest gap; lengthen the line between them."
	for i, a := range l.branches {
		for _, b := range l.branches[i+1:] {
			switch gap := a.rect.Gap(b.rect); {
			case a.owner == b.owner || a.side != b.side:
			case gap == 0 || gap < l.board.SmallestGap*rounding:
				add(tooClose, a.owner, b.owner, gap)
			case a.isStub && b.isStub && gap < 2*l.board.Height*rounding:
				add("%s and %s run %s apart; the coupling between them is not modelled.", a.owner, b.owner, gap)
			}
		}
		for _, r := range l.through {
			if gap := a.rect.Gap(r); !a.isStub && (gap == 0 || gap < l.board.SmallestGap*rounding) {
				add("The grounded copper of %s and %s are %s apart, under the smallest gap.", a.owner, "the through line", gap)
			}
		}
	}
	for _, p := range slices.Backward(l.chain) {
		if p.Kind.IsDistributed() {
			out = append(out, fmt.Sprintf("%s is an ideal line, so the layout has pads in its place; turn it into microstrip.", p.Name))
		}
	}
	return out
}
