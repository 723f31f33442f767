package marker

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/plotting"
)

// Draw gives a plot's figure with its markers on it, for a report or a picture. Table has their numbers.
func Draw(markers []Marker, plot plotting.Panel) plotting.Figure {
	readings := Read(markers, plot)
	if !slices.ContainsFunc(readings, func(r Reading) bool { return len(r.Values) > 0 }) {
		return plot.Figure
	}
	return markedFigure{plot.Figure, readings}
}

type markedFigure struct {
	figure   plotting.Figure
	readings []Reading
}

func (f markedFigure) Draw(c draw.Canvas, style plotting.Style) plotting.Frame {
	frame, pen := f.figure.Draw(c, style), plotting.Pen{Canvas: c, Style: style}
	for i, r := range f.readings {
		named := false
		for _, v := range r.Values {
			at := frame.ToCanvas(v.At)
			if !frame.Contains(at) {
				continue
			}
			pen.Dot(style.Color(plotting.Background), at, 4.5)
			pen.Dot(style.Color(v.Ink), at, 3.5)
			if !named {
				named = true
				pen.Text(plotting.Lettering{Bold: true, Size: 0.9, Anchor: plotting.Bottom, Backed: true}, at.Add(vg.Point{Y: 6}), Name(i))
			}
		}
	}
	return frame
}
