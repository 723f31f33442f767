// Package plotting draws figures from plain numbers: Cartesian plots, Smith charts, drawings to scale,
// radiation patterns and report pages.
// One code path serves the screen, PNG and SVG.
//
// The charts are gonum/plot plots. [SmithGrid], [PolarGrid], [PatternSurface] and [LimitLine] are the plotters that
// gonum lacks, and may be added to any plot.
//
// A figure is a value that names its colours by meaning (see [Ink]) and is never changed by drawing, so it may be
// drawn by several goroutines at once. NaN and infinite coordinates leave a gap. On a canvas y runs upward, and one
// [vg.Length] is one pixel at scale 1.
package plotting

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/internal/numeric"
)

// Figure is anything that can draw itself into a canvas of any size.
type Figure interface {
	// Draw paints on a background that is already filled, and reports where the data went.
	Draw(c draw.Canvas, style Style) Frame
}

// Zoomer is a figure that can show a chosen part of its data.
type Zoomer interface {
	// Zoom returns the figure showing the window. Given its own frame's window, it keeps its place on the canvas.
	Zoom(Window) Figure
}

// Prober is a figure whose data points can be read out.
type Prober interface {
	// Probe finds the visible point that a pointer at the canvas position means.
	Probe(frame Frame, at vg.Point) (Mark, bool)
	// Read describes a marked point, which may have been found on an earlier figure with other data.
	Read(Mark) (Reading, bool)
}

// Holder is a figure that can show an earlier figure's traces, faint and dashed, behind its own.
type Holder interface {
	// Hold returns the figure with those traces added; it ignores a figure that is not comparable with it.
	Hold(earlier Figure) Figure
}

// Turner is a figure of something in space.
type Turner interface {
	// Angles returns the direction from which the figure is seen, in degrees.
	Angles() (azimuth, elevation float64)
	// Turn returns the figure seen from another direction, with an elevation within ±90°.
	Turn(azimuth, elevation float64) Figure
}

// Mark names a data point in a way that outlives the data.
type Mark struct {
	Trace int   // index of the trace
	Key   Point // place along it, in the figure's own terms: usually a frequency in X
}

// Reading is the read-out of one point.
type Reading struct {
	At    Point
	Ink   Ink
	Lines []string
}

// Point is a position in data coordinates.
type Point struct{ X, Y float64 }

// XY pairs two slices, as far as the shorter goes.
func XY(x, y []float64) []Point {
	points := make([]Point, min(len(x), len(y)))
	for i := range points {
		points[i] = Point{x[i], y[i]}
	}
	return points
}

func (p Point) finite() bool { return numeric.Finite(p.X) && numeric.Finite(p.Y) }

// HandleAxis says which way a handle moves.
type HandleAxis uint8

// The ways in which a handle may move.
const (
	Free HandleAxis = iota
	XOnly
	YOnly
)

// Handle is a point of a figure that people can drag.
type Handle struct {
	At       Point
	Label    string // shown while the handle is pointed at or selected
	Axis     HandleAxis
	Locked   bool // can be selected, but not moved or removed
	Selected bool
}
