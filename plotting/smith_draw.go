package plotting

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/internal/numeric"
	"stubsmith/internal/units"
)

// Draw implements Figure.
func (f Smith) Draw(c draw.Canvas, style Style) Frame {
	pen := Pen{c, style}
	d, rows := f.layOut(pen)
	corner := func(p vg.Point) Point {
		return Point{float64((p.X - d.centre.X) / d.radius), float64((p.Y - d.centre.Y) / d.radius)}
	}
	frame := Frame{Area: c.Rectangle, Window: Window{corner(c.Min), corner(c.Max)}}
	if !frame.Valid() {
		return Frame{}
	}
	if f.window.Valid() {
		frame = fitFrame(c.Rectangle, f.window)
		d = disc{frame.ToCanvas(Point{}), frame.unit()}
	}
	f.drawGrid(pen, d)

	labels := &labeller{pen: pen.Within(grow(c.Rectangle, -1))}
	note, noteAt := f.referenceNote(), c.Min.Add(pt(margin, margin-2))
	noteStyle := Lettering{Ink: Muted, Size: 0.9, Anchor: BottomLeft, Backed: true}
	labels.taken = append(legendBoxes(pen, rows), pen.TextBox(noteStyle, noteAt, note))

	// Curves go first so that labels can avoid them, and the data's labels take their places before the grid's.
	circles := f.allCircles()
	for _, circle := range circles {
		labels.curves = append(labels.curves, circle.draw(pen, d))
	}
	for i, path := range f.Paths {
		labels.curves = append(labels.curves, path.draw(pen, frame, f.pathInk(i)))
	}
	for _, t := range f.held {
		t.draw(pen, frame, true)
	}
	for _, faint := range [...]bool{true, false} {
		for i, t := range slices.Backward(f.Traces) {
			if t.Ink = traceInk(t.Ink, t.Kind, i); faint == (t.Kind == Faint) {
				labels.curves = append(labels.curves, t.draw(pen, frame, false))
			}
		}
	}
	f.drawPoints(labels, frame)
	for i, path := range f.Paths {
		lettering := Lettering{Ink: f.pathInk(i), Size: 0.9, Bold: true}
		labelCurve(labels, lettering, path.Label, labels.curves[len(circles)+i], 4)
	}
	for i, circle := range circles {
		labelCurve(labels, Lettering{Ink: circle.ink(), Size: 0.85}, circle.Label, labels.curves[i], 2)
	}
	labels.curves = nil
	f.labelGrid(labels, d)

	for i, box := range legendBoxes(pen, rows) {
		pen.Box(style.Tint(Background, 0.85), box)
		rows[i].draw(pen, pt(box.Min.X+2, (box.Min.Y+box.Max.Y)/2))
	}
	pen.Text(noteStyle, noteAt, note)
	return frame
}

// layOut places the whole chart and breaks the legend into rows. The legend takes the top left corner if the chart
// can keep clear of it at full size, and otherwise rows above the chart.
func (f Smith) layOut(p Pen) (disc, []legend) {
	above, aside := p.Style.FontSize+5, p.TextWidth(gridLettering, "−j"+f.gridLabel(5))
	fit := func(r vg.Rectangle) disc {
		return disc{midpoint(r.Min, r.Max), min(r.Size().X/2-aside-2, r.Size().Y/2-above)}
	}
	area, entries := grow(p.Canvas.Rectangle, -2), f.legend()
	column := make([]legend, len(entries))
	for i := range entries {
		column[i] = entries[i : i+1]
	}
	boxes := legendBoxes(p, column)
	for d := fit(area); d.centre.X+d.radius+aside <= area.Max.X; d.centre.X += 4 {
		touches := func(box vg.Rectangle) bool {
			nearest := pt(min(box.Max.X, d.centre.X), min(max(box.Min.Y, d.centre.Y), box.Max.Y))
			return distance(nearest, d.centre) < d.radius+aside || box.Min.Y < area.Min.Y+2*above
		}
		if !slices.ContainsFunc(boxes, touches) {
			return d, column
		}
	}
	rows := entries.rows(p, area.Size().X-2*margin, 0, area.Size().Y)
	area.Max.Y -= vg.Length(len(rows)) * p.rowHeight()
	return fit(area), rows
}

func legendBoxes(p Pen, rows []legend) []vg.Rectangle {
	boxes := make([]vg.Rectangle, len(rows))
	for i, row := range rows {
		left, top := p.Canvas.Min.X+margin-2, p.Canvas.Max.Y-margin+1-vg.Length(i)*p.rowHeight()
		boxes[i] = rect(left, top-p.rowHeight(), left+row.width(p)+4, top)
	}
	return boxes
}

func (f Smith) legend() legend {
	var l legend
	for i, t := range f.Traces {
		l = l.with(legendEntry{name: t.Name, kind: t.Kind, ink: traceInk(t.Ink, t.Kind, i)})
	}
	if len(f.held) > 0 {
		l = l.with(heldEntry)
	}
	for _, c := range f.allCircles() {
		e := legendEntry{name: c.Name, ink: c.ink()}
		if c.Shade != Unshaded {
			e.kind = Filled
		} else if c.Dashed {
			e.kind = Dashed
		}
		l = l.with(e)
	}
	return l
}

func (f Smith) referenceNote() string {
	z0 := f.reference()
	if imag(z0) != 0 {
		return "Z₀ " + units.FormatImpedance(z0)
	}
	return "Z₀ " + units.Format(real(z0), units.Ohm)
}

func (f Smith) allCircles() []SmithCircle {
	if !(f.VSWR > 1) || !numeric.Finite(f.VSWR) {
		return f.Circles
	}
	return append(slices.Clip(f.Circles), SmithCircle{
		Name: "VSWR " + threeDigits(f.VSWR), Radius: (f.VSWR - 1) / (f.VSWR + 1), Dashed: true, Ink: Good,
	})
}

func (f Smith) pathInk(i int) Ink { return f.Paths[i].Ink.or(Series(len(f.Traces) + i)) }

// draw paints the trace and returns the curve that labels should keep off.
func (t SmithTrace) draw(p Pen, frame Frame, held bool) []vg.Point {
	points, stroke := frame.project(gammaPoints(t.Gamma)), traceStroke(t.Kind, t.Ink, held)
	if t.Kind == Dots {
		drawDots(p, stroke, points)
		return points
	}
	p.Line(stroke, points...)
	drawLonePoints(p, stroke, points)
	if held || t.Kind == Faint || len(points) < 2 {
		return nil
	}
	p.Dot(p.Style.Color(t.Ink), points[0], 3.2)
	p.Dot(p.Style.Color(Background), points[0], 1.8)
	p.Dot(p.Style.Color(t.Ink), points[len(points)-1], dotRadius)
	return points
}

func (s SmithPath) draw(p Pen, frame Frame, ink Ink) []vg.Point {
	const arrow = 8
	points := frame.project(gammaPoints(s.Gamma))
	if len(points) == 0 {
		return nil
	}
	if s.Selected {
		p.Line(Stroke{Ink: ink, Width: 7, Opacity: 0.25}, points...)
	}
	p.Line(Stroke{Ink: ink, Width: 1.5}, points...)
	p.Dot(p.Style.Color(ink), points[len(points)-1], 2)
	if at, heading, ok := partWay(points, 0.5); ok && curveLength(points) > 1.5*arrow {
		p.Arrowhead(p.Style.Color(ink), at, at.Add(heading.Scale(arrow/2)), arrow)
	}
	return points
}

func (f Smith) drawPoints(labels *labeller, frame Frame) {
	p := labels.pen
	for _, point := range f.Points {
		at := frame.ToCanvas(gammaPoint(point.Gamma))
		p.Dot(p.Style.Color(Background), at, 4.6)
		p.Dot(p.Style.Color(point.Ink), at, 3.4)
		labels.taken = append(labels.taken, grow(vg.Rectangle{Min: at, Max: at}, 3))
	}
	for _, point := range f.Points {
		labels.write(Lettering{Ink: point.Ink, Size: 0.9, Backed: true}, point.Label,
			around(frame.ToCanvas(gammaPoint(point.Gamma)), 6)...)
	}
}
