package plotting

import (
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/plotting/internal/pdf"
)

// Paper is a size of paper, upright.
type Paper string

// The sizes of paper.
const (
	A4     Paper = "a4"
	Letter Paper = "letter"
)

// pointsPerUnit turns a page's hundredths of an inch into PDF's points.
const pointsPerUnit = 0.72

// size is in hundredths of an inch.
func (p Paper) size() (vg.Point, error) {
	switch p {
	case A4:
		return pt(21000/25.4, 29700/25.4), nil
	case Letter:
		return pt(850, 1100), nil
	}
	return vg.Point{}, fmt.Errorf("unknown paper %q; choose %s or %s", p, A4, Letter)
}

// WritePDF writes reports as one vector document whose text can be selected. Each report starts on a new sheet and runs
// on to more as it needs, breaking only between plots, lines of text and rows of tables. made is the document's date.
func WritePDF(w io.Writer, paper Paper, made time.Time, pages ...Page) error {
	size, err := paper.size()
	if err != nil {
		return err
	}
	if len(pages) == 0 {
		return errors.New("there is no page to write")
	}
	canvas := pdf.New(size.X, size.Y, pointsPerUnit, pages[0].Title, made)
	for _, p := range pages {
		plotRow, count := p.paginate(size.Y)
		for i := range count {
			canvas.AddPage()
			canvas.Push()
			top := -vg.Length(i) * size.Y
			canvas.Translate(pt((size.X-pageWidth)/2, size.Y-top))
			s := &sheet{pen: Pen{draw.New(canvas), Print()}.Within(rect(0, top-size.Y, pageWidth, top)), paperHeight: size.Y}
			p.writeBody(s, plotRow)
			if count > 1 {
				number := fmt.Sprintf("%s · %d of %d", s.pen.Shorten(Lettering{}, p.Title, textWidth/2), i+1, count)
				s.pen.Text(Lettering{Ink: Muted, Size: 0.9, Anchor: TopRight}, pt(pageWidth-pageMargin, top-size.Y+pageMargin-8), number)
			}
			p.writeFooter(s)
			canvas.Pop()
		}
	}
	return canvas.Write(w)
}

// paginate returns the height of a row of plots, as great as it can be without taking another sheet, and the count of sheets.
func (p Page) paginate(paperHeight vg.Length) (plotRow vg.Length, count int) {
	sheets := func(plotRow vg.Length) int {
		s := measuringSheet(Print())
		s.paperHeight = paperHeight
		p.writeBody(s, plotRow)
		p.writeFooter(s)
		return int(math.Ceil(float64(-s.y / paperHeight)))
	}
	const step = 15
	plotRow, count = minPlotRow, sheets(minPlotRow)
	for plotRow+step <= maxPlotRow && sheets(plotRow+step) == count {
		plotRow += step
	}
	return plotRow, count
}

// place returns the top of something of the given height that would start at y: y itself, or the top of the next sheet
// of paper if it would cross the bottom margin.
func (s *sheet) place(y, height vg.Length) vg.Length {
	if s.paperHeight == 0 || height > s.paperHeight-2*pageMargin {
		return y
	}
	top := s.paperHeight * vg.Length(math.Ceil(float64(y/s.paperHeight)))
	if y-height < top-s.paperHeight+pageMargin {
		top -= s.paperHeight
	}
	if top < 0 {
		return min(y, top-pageMargin)
	}
	return y
}
