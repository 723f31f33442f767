package yagi

import (
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/plotting"
)

// legiblePitch is the pixels that an element needs for its name and dimensions.
const legiblePitch = 36

// longBoomDrawing is a drawing that leaves out each element's dimensions until zooming makes room for them.
type longBoomDrawing struct {
	full, bare plotting.Drawing
	// width is the length of boom in view and pitch the mean spacing, in metres.
	width, pitch float64
}

// Draw implements plotting.Figure.
func (r longBoomDrawing) Draw(c draw.Canvas, style plotting.Style) plotting.Frame {
	if float64(c.Size().X)*r.pitch/r.width >= legiblePitch {
		return r.full.Draw(c, style)
	}
	r.bare.Title += " · zoom for sizes"
	return r.bare.Draw(c, style)
}

// Zoom implements plotting.Zoomer.
func (r longBoomDrawing) Zoom(w plotting.Window) plotting.Figure {
	r.full, r.bare = r.full.Zoom(w).(plotting.Drawing), r.bare.Zoom(w).(plotting.Drawing)
	if w.Valid() {
		r.width = min(r.width, w.Max.X-w.Min.X)
	}
	return r
}
