package plotting

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// margin is the room that every figure leaves at its canvas's edge.
const margin = 6

var (
	tickLettering  = Lettering{Ink: Muted, Size: 0.95}
	titleLettering = Lettering{Size: 0.95, Bold: true, Anchor: Left}
)

// axes is a Cartesian's plot before its data are added. The y title and the legend share a header above the data,
// which costs less room than a turned title and covers nothing.
type axes struct {
	pen    Pen
	plot   *plot.Plot
	canvas draw.Canvas // the plot's, below the header
	title  string
	legend legendBlock
}

func (f Cartesian) layOut(p Pen) axes {
	canvas, row := grow(p.Canvas.Rectangle, -margin), p.rowHeight()
	yCount := min(max(int((canvas.Size().Y-3*row)/(2.2*p.Style.FontSize)), 2), 10)
	x, y := extent{f.window.Min.X, f.window.Max.X}, extent{f.window.Min.Y, f.window.Max.Y}
	if !f.window.Valid() || f.X.Log && x.lo <= 0 || f.Y.Log && y.lo <= 0 {
		x = f.xRange()
		y = f.yRange(x, yCount)
	}
	a := axes{pen: p, plot: newPlot(Window{Point{x.lo, y.lo}, Point{x.hi, y.hi}})}
	a.plot.Add(labelOverhang{1.3 * p.Style.FontSize, 0.6 * p.Style.FontSize})
	yTicker := ticker{f.Y, yCount}
	yTicks := yTicker.Ticks(y.lo, y.hi)
	p.showAxis(&a.plot.Y, f.Y.Log, Right, yTicks)

	a.title = p.Shorten(titleLettering, yTicker.title(y.lo, y.hi), canvas.Size().X)
	room, header := canvas.Size().X, vg.Length(0)
	if a.title != "" {
		room, header = room-p.TextWidth(titleLettering, a.title)-columnGap, row
	}
	a.legend = f.legend().flow(p, room)
	canvas.Max.Y -= max(header, a.legend.size(p).Y)
	// A least width of the labels keeps the plot from shifting as they gain and lose a digit.
	canvas.Min.X += max(p.TextWidth(tickLettering, "−00")-widestLabel(p, yTicks), 0)
	canvas.Min.Y, canvas.Max.X = canvas.Min.Y-2, canvas.Max.X+4
	a.canvas = p.Within(canvas).Canvas

	width := a.frame().Area.Size().X
	xTicker := ticker{f.X, min(max(int(width/(3*p.Style.FontSize)), 1), 12)}
	for xTicker.count > 1 && !labelsApart(p, xTicker, x, width) {
		xTicker.count--
	}
	p.showAxis(&a.plot.X, f.X.Log, Top, xTicker.Ticks(x.lo, x.hi))
	a.plot.X.Label.Text = p.Shorten(tickLettering, xTicker.title(x.lo, x.hi), 0.9*width)
	return a
}

// labelOverhang keeps room beyond the top right corner for half of a usual tick label, so that the data area does not
// move as ticks come and go there.
type labelOverhang struct{ right, up vg.Length }

func (labelOverhang) Plot(draw.Canvas, *plot.Plot) {}

func (o labelOverhang) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: rect(0, 0, o.right, o.up)}}
}

// showAxis gives an axis its scale and labels. The grid stands in for its line and tick marks.
func (p Pen) showAxis(a *plot.Axis, logarithmic bool, anchor Anchor, ticks []plot.Tick) {
	if logarithmic {
		a.Scale = plot.LogScale{}
	}
	lettering := tickLettering
	lettering.Anchor = anchor
	a.Tick.Label, a.Tick.Marker, a.Padding = p.textStyle(lettering), plot.ConstantTicks(ticks), 3.5
	lettering.Anchor = Bottom
	a.Label.TextStyle, a.Label.Padding = p.textStyle(lettering), 1
}

// frame is the zero Frame where the canvas has no room for data.
func (a axes) frame() Frame {
	frame := frameOf(a.plot.DataCanvas(a.canvas), a.plot)
	if !frame.Valid() || !encloses(a.pen.Canvas.Rectangle, frame.Area) {
		return Frame{}
	}
	return frame
}

func widestLabel(p Pen, ticks []plot.Tick) (width vg.Length) {
	for _, t := range ticks {
		width = max(width, p.TextWidth(tickLettering, t.Label))
	}
	return width
}

// labelsApart reports whether the labels of a horizontal axis of the given width leave gaps between them.
func labelsApart(p Pen, t ticker, x extent, width vg.Length) bool {
	end := vg.Length(math.Inf(-1))
	for _, tick := range t.Ticks(x.lo, x.hi) {
		if tick.IsMinor() {
			continue
		}
		half := p.TextWidth(tickLettering, tick.Label) / 2
		at := width * vg.Length(fraction(tick.Value, x.lo, x.hi, t.Log))
		if at-half < end+p.Style.FontSize {
			return false
		}
		end = at + half
	}
	return true
}

// addGrid adds lines at the ticks, fainter at the minor ones, and the outline of the data area.
func (a axes) addGrid(vertical bool) {
	line := Stroke{Ink: Grid}.lineStyle(a.pen.Style)
	grid := &plotter.Grid{Vertical: line, Horizontal: line}
	if !vertical {
		grid.Vertical.Color = nil
	}
	addInside(a.plot, grid, plotterFunc(func(c draw.Canvas, p *plot.Plot) {
		pen, minor := Pen{c, a.pen.Style}, Stroke{Ink: Grid, Opacity: 0.45}
		x, y := p.Transforms(&c)
		for _, t := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
			if t.IsMinor() && vertical {
				pen.Line(minor, pt(x(t.Value), c.Min.Y), pt(x(t.Value), c.Max.Y))
			}
		}
		for _, t := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
			if t.IsMinor() {
				pen.Line(minor, pt(c.Min.X, y(t.Value)), pt(c.Max.X, y(t.Value)))
			}
		}
		pen.Outline(Stroke{Ink: Muted, Opacity: 0.5}, corners(c.Rectangle)...)
	}))
}

// draw paints the plot and its header.
func (a axes) draw() {
	a.plot.Draw(a.canvas)
	p, canvas := a.pen, grow(a.pen.Canvas.Rectangle, -margin)
	p.Text(titleLettering, pt(canvas.Min.X, canvas.Max.Y-p.rowHeight()/2+1), a.title)
	a.legend.draw(p, pt(canvas.Max.X-2-a.legend.size(p).X, canvas.Max.Y+1))
}

func (f Cartesian) legend() legend {
	if len(f.Traces) == 1 && f.Traces[0].Name == f.Y.Label { // the title already names a lone trace
		return traceLegend(f.held, nil)
	}
	return traceLegend(f.held, f.Traces)
}
