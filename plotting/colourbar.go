package plotting

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"stubsmith/internal/numeric"
	"stubsmith/internal/units"
)

// ColorScale maps values to colours, from blue at Min to red at Max. Values beyond take the end's colour.
type ColorScale struct {
	Unit     units.Unit
	Min, Max float64
}

// heatStops rise in lightness to the yellow, so that lobes can be told apart on light and dark alike.
var heatStops = [...][3]float64{
	{44, 46, 130}, {48, 104, 208}, {36, 170, 214}, {62, 200, 140}, {176, 216, 62}, {250, 204, 48}, {244, 130, 32}, {208, 44, 36},
}

func (s ColorScale) usable() ColorScale {
	if !numeric.Finite(s.Max-s.Min) || s.Max-s.Min <= 1e-9*math.Abs(s.Max) || s.Max <= s.Min {
		s.Min, s.Max = 0, 1
	}
	return s
}

// share is where a value lies on the scale, from 0 to 1; NaN lies at 0.
func (s ColorScale) share(v float64) float64 {
	if t := (v - s.Min) / (s.Max - s.Min); t > 0 {
		return min(t, 1)
	}
	return 0
}

// heat is the colour of a share, dimmed by a brightness from 0 to 1.
func heat(share, brightness float64) color.RGBA {
	t := share * float64(len(heatStops)-1)
	i := min(int(t), len(heatStops)-2)
	a, b, t := &heatStops[i], &heatStops[i+1], t-float64(i)
	return color.RGBA{
		R: uint8(brightness * (a[0] + t*(b[0]-a[0]))),
		G: uint8(brightness * (a[1] + t*(b[1]-a[1]))),
		B: uint8(brightness * (a[2] + t*(b[2]-a[2]))),
		A: 255,
	}
}

// drawBar paints the scale down the right edge of the pen's canvas and returns the room that is left.
func (s ColorScale) drawBar(p Pen) vg.Rectangle {
	const barWidth, steps = 10, 256
	room := p.Canvas.Rectangle
	bottom, top := room.Min.Y+margin+p.rowHeight(), room.Max.Y-margin-p.rowHeight()
	t := ticker{Axis{Unit: s.Unit}, min(max(int((top-bottom)/(2.6*p.Style.FontSize)), 1), 8)}
	ticks, title := t.Ticks(s.Min, s.Max), t.title(s.Min, s.Max)
	colours := image.NewRGBA(image.Rect(0, 0, 1, steps))
	for i := range steps {
		colours.SetRGBA(0, i, heat(1-(float64(i)+0.5)/steps, 1))
	}
	bar := newPlot(Window{Point{0, s.Min}, Point{1, s.Max}})
	p.showAxis(&bar.Y, false, Right, ticks)
	addInside(bar, plotter.NewImage(colours, 0, s.Min, 1, s.Max))
	right, beside := room.Max.X-margin, barWidth+bar.Y.Padding+p.TextWidth(tickLettering, " ")
	if top > bottom+p.rowHeight() {
		bar.Draw(p.Within(rect(right-beside-widestLabel(p, ticks), bottom, right, top)).Canvas)
	}
	heading := titleLettering
	heading.Anchor = BottomRight
	p.Text(heading, pt(right, top+2), title)
	room.Max.X = right - 2 - max(beside+max(widestLabel(p, ticks), p.TextWidth(tickLettering, "−00")), p.TextWidth(heading, title))
	return room
}
