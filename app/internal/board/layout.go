package board

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"

	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Layout is the top side of a board, in metres, with y upwards. The bottom is ground.
type Layout struct {
	// Copper holds closed outlines, the pads' copper included. Outlines makes them from rectangles.
	Copper [][]plotting.Point
	Vias   []Via
	Parts  []Part
	Ports  []Port
	// Planes are lines across the strips, where the model's ports lie if that is not at the copper's ends.
	Planes [][2]plotting.Point
	// Dimensions and Labels are drawn and not exported. A dimension without text shows its length.
	Dimensions []plotting.Dimension
	Labels     []plotting.Label
}

// Rect is a rectangle with sides along the axes.
type Rect struct{ Min, Max plotting.Point }

// Between is the rectangle with opposite corners (x1, y1) and (x2, y2).
func Between(x1, y1, x2, y2 float64) Rect {
	return Rect{plotting.Point{X: min(x1, x2), Y: min(y1, y2)}, plotting.Point{X: max(x1, x2), Y: max(y1, y2)}}
}

// Around is the rectangle of a size about a centre.
func Around(centre plotting.Point, width, height float64) Rect {
	return Between(centre.X-width/2, centre.Y-height/2, centre.X+width/2, centre.Y+height/2)
}

// Centre is the middle of the rectangle.
func (r Rect) Centre() plotting.Point {
	return plotting.Point{X: (r.Min.X + r.Max.X) / 2, Y: (r.Min.Y + r.Max.Y) / 2}
}

// Corners runs round the rectangle.
func (r Rect) Corners() []plotting.Point { return plotting.Rectangle(r.Min, r.Max) }

// Gap is the distance between two rectangles; 0 if they touch or overlap.
func (r Rect) Gap(q Rect) float64 {
	return math.Hypot(max(0, r.Min.X-q.Max.X, q.Min.X-r.Max.X), max(0, r.Min.Y-q.Max.Y, q.Min.Y-r.Max.Y))
}

// Via is a plated hole to ground.
type Via struct {
	At         plotting.Point
	Drill, Pad float64 // diameters
}

// Part is a component soldered to two pads.
type Part struct {
	Name string
	Pads [2]Rect
}

// body reaches from the middle of one pad to the middle of the other.
func (p Part) body() Rect {
	a, b := p.Pads[0].Centre(), p.Pads[1].Centre()
	half := 0.4 * min(p.Pads[0].Max.X-p.Pads[0].Min.X, p.Pads[0].Max.Y-p.Pads[0].Min.Y)
	if math.Abs(a.X-b.X) > math.Abs(a.Y-b.Y) {
		return Between(a.X, a.Y-half, b.X, b.Y+half)
	}
	return Between(a.X-half, a.Y, b.X+half, b.Y)
}

// Port is where a strip leaves the layout. Ports are numbered in order from 1.
type Port struct {
	Name string
	// Pad is the end of the strip, within the copper.
	Pad Rect
	// Anchor places the name: plotting.Right writes it to the left of the pad, and plotting.Left to the right.
	Anchor plotting.Anchor
}

// Drawing shows the layout to scale.
func (l Layout) Drawing() plotting.Drawing {
	d := plotting.Drawing{Unit: units.Metre, ScaleBar: true}
	for _, outline := range l.Copper {
		d.Polygons = append(d.Polygons, plotting.Polygon{Points: outline})
	}
	for _, p := range l.Parts {
		d.Polygons = append(d.Polygons, plotting.Polygon{Points: p.body().Corners(), Fill: plotting.Muted, Outline: plotting.Foreground})
	}
	for _, v := range l.Vias {
		d.Circles = append(d.Circles, plotting.Circle{Centre: v.At, Radius: v.Drill / 2, MinPixels: 1.5, Filled: true})
	}
	for _, plane := range l.Planes {
		d.Lines = append(d.Lines, plotting.Polyline{Points: plane[:], Stroke: plotting.Stroke{Dashed: true}})
	}
	for _, dimension := range l.Dimensions {
		if dimension.Text == "" {
			dimension.Text = Millimetres(math.Hypot(dimension.To.X-dimension.From.X, dimension.To.Y-dimension.From.Y))
		}
		d.Dimensions = append(d.Dimensions, dimension)
	}
	for _, p := range l.Ports {
		at := p.Pad.Centre()
		switch p.Anchor {
		case plotting.Right:
			at.X = p.Pad.Min.X
		case plotting.Left:
			at.X = p.Pad.Max.X
		case plotting.Top:
			at.Y = p.Pad.Min.Y
		case plotting.Bottom:
			at.Y = p.Pad.Max.Y
		default:
		}
		d.Labels = append(d.Labels, plotting.Label{At: at, Text: " " + p.Name + " ", Lettering: plotting.Lettering{Anchor: p.Anchor, Bold: true}})
	}
	d.Labels = append(d.Labels, l.Labels...)
	return d
}

// Bounds encloses the copper.
func (l Layout) Bounds() Rect {
	r := Rect{plotting.Point{X: math.Inf(1), Y: math.Inf(1)}, plotting.Point{X: math.Inf(-1), Y: math.Inf(-1)}}
	for _, outline := range l.Copper {
		for _, p := range outline {
			r = Rect{plotting.Point{X: min(r.Min.X, p.X), Y: min(r.Min.Y, p.Y)}, plotting.Point{X: max(r.Max.X, p.X), Y: max(r.Max.Y, p.Y)}}
		}
	}
	return r
}

// check keeps a layout that no program could read out of a file.
func (l Layout) check() error {
	r := l.Bounds()
	if size := r.Max.X - r.Min.X + r.Max.Y - r.Min.Y; !(size > 0) || math.IsInf(size, 0) {
		return errors.New("the design has no copper to export")
	}
	return nil
}

// Exports offers a layout as DXF and as a KiCad footprint. The layout is made only when one is written.
func Exports(layout func() (Layout, error)) []design.Export {
	export := func(extension, label string, write func(Layout, io.Writer, string) error) design.Export {
		return design.Export{Extension: extension, Label: label, Write: func(_ context.Context, w io.Writer, name string, _ *design.Result) error {
			l, err := layout()
			if err != nil {
				return err
			}
			return write(l, w, name)
		}}
	}
	return []design.Export{export(dxfExtension, "Copper as DXF", Layout.WriteDXF), export(kiCadExtension, "KiCad footprint", Layout.WriteKiCad)}
}

const dxfExtension, kiCadExtension = ".dxf", ".kicad_mod"

// IsCopperFormat reports whether an extension is one of those of Exports.
func IsCopperFormat(extension string) bool {
	return strings.EqualFold(extension, dxfExtension) || strings.EqualFold(extension, kiCadExtension)
}
