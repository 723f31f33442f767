package typeface

import (
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Proportions of a line of text, in font sizes.
const (
	LineHeight = 1.2
	Descent    = 0.24 // of the line's bottom below the baseline; centres digits and capitals
)

// Handler sets gonum/plot's text in the embedded fonts, one level line at a time. It takes a font's weight and size
// alone, and needs no font cache.
type Handler struct{}

var _ text.Handler = Handler{}

func faceOf(f font.Font) font.Face { return Face(f.Weight == xfont.WeightBold, f.Size) }

// Cache implements text.Handler.
func (Handler) Cache() *font.Cache { return font.DefaultCache }

// Extents implements text.Handler.
func (Handler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: (LineHeight - Descent) * f.Size, Descent: Descent * f.Size, Height: LineHeight * f.Size}
}

// Lines implements text.Handler.
func (Handler) Lines(line string) []string { return []string{line} }

// Box implements text.Handler.
func (h Handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	e := h.Extents(f)
	return Width(faceOf(f), line), e.Ascent, e.Descent
}

// Draw implements text.Handler, within the rectangle that style.Rectangle gives.
func (Handler) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	face := faceOf(style.Font)
	shift := vg.Point{X: vg.Length(style.XAlign) * Width(face, line), Y: vg.Length(style.YAlign) * LineHeight * face.Font.Size}
	c.SetColor(style.Color)
	c.FillString(face, at.Add(shift), line)
}
