package plotting

import (
	"fmt"
	"image"
	"image/png"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stubsmith/internal/numeric"
	"stubsmith/plotting/internal/raster"
	"stubsmith/plotting/internal/svg"
)

// Render draws a figure into a new image of the given size in device pixels, scale of which make one canvas unit.
// The frame is in canvas units, counted from the image's bottom left corner. Any number of goroutines may call
// Render at once.
func Render(f Figure, size image.Point, scale float64, style Style) (*image.RGBA, Frame) {
	if !numeric.Finite(scale) || scale <= 0 {
		scale = 1
	}
	c := raster.New(image.Pt(max(size.X, 1), max(size.Y, 1)), scale, style.Color(Background))
	defer c.Release()
	if f == nil {
		return c.Image(), Frame{}
	}
	return c.Image(), f.Draw(draw.New(c), style)
}

// fileScale is the number of pixels to a canvas unit in PNG files; it makes a page 200 dpi.
const fileScale = 2

// maxFilePixels keeps the image behind a PNG file within 1 GB.
const maxFilePixels = 250e6

// WriteFigurePNG writes one figure, of a size in canvas units, with two pixels to the unit.
func WriteFigurePNG(w io.Writer, f Figure, size image.Point, style Style) error {
	if err := checkSize(size); err != nil {
		return err
	}
	if float64(size.X)*float64(size.Y)*fileScale*fileScale > maxFilePixels {
		return fmt.Errorf("a picture of %d × %d pixels is too large for PNG: write it as SVG",
			size.X*fileScale, size.Y*fileScale)
	}
	img, _ := Render(f, size.Mul(fileScale), fileScale, style)
	return png.Encode(w, img)
}

// WriteFigureSVG writes one figure, of a size in canvas units. Its text stays text.
func WriteFigureSVG(w io.Writer, f Figure, size image.Point, style Style) error {
	if err := checkSize(size); err != nil {
		return err
	}
	c := svg.New(vg.Length(size.X), vg.Length(size.Y), style.Color(Background))
	if f != nil {
		f.Draw(draw.New(c), style)
	}
	_, err := c.WriteTo(w)
	return err
}

func checkSize(size image.Point) error {
	if size.X < 1 || size.Y < 1 {
		return fmt.Errorf("a figure of %d × %d is empty: give it a positive width and height", size.X, size.Y)
	}
	return nil
}

// WritePNG writes report pages, one below the other, as one image of 200 dpi.
func WritePNG(w io.Writer, pages ...Page) error {
	return WriteFigurePNG(w, stack(pages), stack(pages).size(Print()), Print())
}

// WriteSVG writes report pages, one below the other, as one SVG document.
func WriteSVG(w io.Writer, pages ...Page) error {
	return WriteFigureSVG(w, stack(pages), stack(pages).size(Print()), Print())
}
