// Package layout describes printed copper as plain geometry, which drawings, exports and the field solver all read.
// Lengths are in metres, seen from above with y upwards. The board's underside is ground.
package layout

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"stubsmith/circuits/microstrip"
)

// Layout is the top side of a board.
type Layout struct {
	Substrate microstrip.Substrate
	// Roughness is the RMS height of the metal's surface.
	Roughness float64
	// Copper holds simple polygons, the pads' copper included. They may overlap; the metal is their union.
	Copper []Polygon
	Vias   []Via
	Parts  []Part
	// Ports are numbered in order from 1.
	Ports []Port
	// Edge is the board's outline. Where it is zero, Outline chooses one.
	Edge Rect
}

// Via is a plated hole to ground.
type Via struct {
	At         Point
	Drill, Pad float64 // diameters
}

// Part is a soldered component. Its name is that of the design's part.
type Part struct {
	Name string
	// Pads are in the order of the part's terminals.
	Pads []Rect
	// Body is the package seen from above. Where it is zero, Outline chooses one.
	Body Rect
}

// Outline is the part's body, or else a chip that reaches from the middle of its first pad to the middle of its last.
func (p Part) Outline() Rect {
	if p.Body != (Rect{}) || len(p.Pads) == 0 {
		return p.Body
	}
	a, b := p.Pads[0].Centre(), p.Pads[len(p.Pads)-1].Centre()
	size := p.Pads[0].Size()
	if math.Abs(a.X-b.X) > math.Abs(a.Y-b.Y) {
		return Between(a.X, a.Y-0.4*size.Y, b.X, b.Y+0.4*size.Y)
	}
	return Between(a.X-0.4*size.X, a.Y, b.X+0.4*size.X, b.Y)
}

// Terminal is where current leaves pad i for the part: the middle of the pad's edge that faces the part's centre.
// It is given as a port that looks towards the part.
func (p Part) Terminal(i int) Port {
	pad := p.Pads[i]
	size, to := pad.Size(), r2.Sub(p.Outline().Centre(), pad.Centre())
	out, width, depth := Pt(math.Copysign(1, to.X), 0), size.Y, size.X
	if math.Abs(to.Y) > math.Abs(to.X) {
		out, width, depth = Pt(0, math.Copysign(1, to.Y)), size.X, size.Y
	}
	return Port{Name: p.Name, At: Along(pad.Centre(), out, depth/2), Out: out, Width: width}
}

// Port is the reference plane of a 50 Ω port: a line across a strip's end, fed by a strip as wide that runs on outwards.
type Port struct {
	Name string
	// At is the middle of the line, and Out the unit vector that leads away from the copper.
	At, Out Point
	Width   float64
	// Lead is how much of the feeding strip is printed, to solder to. It is no part of Layout.Copper or of any model.
	Lead float64
}

// Line is the reference plane. The copper lies to the left on the way from its first end to its second.
func (p Port) Line() [2]Point {
	return [2]Point{Along(p.At, Left(p.Out), -p.Width/2), Along(p.At, Left(p.Out), p.Width/2)}
}

// Pad is the end of the strip that a connector is soldered to, for a port that looks along an axis.
func (p Port) Pad() Rect {
	return Bounds(Strip(Along(p.At, p.Out, p.Lead-cmp.Or(p.Lead, p.Width/2)), Along(p.At, p.Out, p.Lead), p.Width))
}

// Metal is the copper as it is printed, with the ports' leads.
func (l Layout) Metal() []Polygon {
	metal := l.Copper[:len(l.Copper):len(l.Copper)]
	for _, p := range l.Ports {
		if p.Lead > 0 {
			metal = append(metal, Strip(p.At, Along(p.At, p.Out, p.Lead), p.Width))
		}
	}
	return metal
}

// Bounds encloses the metal.
func (l Layout) Bounds() Rect { return Bounds(l.Metal()...) }

// Outline is Edge, or else the metal's bounds with a margin on each side at which no port ends.
func (l Layout) Outline() Rect {
	if l.Edge != (Rect{}) {
		return l.Edge
	}
	// A strip's field has all but died away four heights from its edge.
	bounds, margin := l.Bounds(), max(4*l.Substrate.Height, 2e-3)
	edge := bounds.Grown(margin)
	for _, p := range l.Ports {
		switch end := Along(p.At, p.Out, p.Lead); {
		case p.Out == West && end.X < bounds.Min.X+Resolution:
			edge.Min.X = end.X
		case p.Out == East && end.X > bounds.Max.X-Resolution:
			edge.Max.X = end.X
		case p.Out == South && end.Y < bounds.Min.Y+Resolution:
			edge.Min.Y = end.Y
		case p.Out == North && end.Y > bounds.Max.Y-Resolution:
			edge.Max.Y = end.Y
		}
	}
	return edge
}

// ForConnectors is Outline with room for an edge connector at each port.
func (l Layout) ForConnectors() Rect {
	corners := []Polygon{l.Outline().Corners()}
	for _, p := range l.Ports {
		p.Width = 10e-3 // an SMA's flange is 9.5 mm wide
		flange := p.Line()
		corners = append(corners, flange[:])
	}
	return Bounds(corners...)
}

// Check reports a layout that no program could read.
func (l Layout) Check() error {
	if size := l.Bounds().Size(); !(size.X+size.Y > 0) || math.IsInf(size.X+size.Y, 0) {
		return errors.New("the design has no copper")
	}
	return nil
}
