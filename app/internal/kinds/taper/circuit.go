package taper

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/layout"
	"stubsmith/plotting"
)

// chain gives the transformer's matrix at a frequency, with port 1 at the source.
type chain func(hz float64) network.ABCD

func (d *Design) chain() (chain, error) {
	if d.Medium == Microstrip {
		copper, err := d.etch()
		return copper.chain(), err
	}
	return func(hz float64) network.ABCD {
		sin, cos := math.Sincos(math.Pi / 2 * hz / d.Band.Centre())
		m := network.ABCD{A: 1, D: 1}
		for _, s := range slices.Backward(d.Sections) {
			m = m.Mul(network.ABCD{A: complex(cos, 0), B: complex(0, s.Ohm*sin), C: complex(0, sin/s.Ohm), D: complex(cos, 0)})
		}
		return m
	}, nil
}

func (d *Design) reflection(m network.ABCD) complex128 {
	return network.Reflection(m.Input(complex(d.LoadOhms, 0)), complex(d.SourceOhms, 0))
}

// strip is in metres.
type strip struct{ width, length float64 }

// copper is the transformer in microstrip, from the source to the load. Its
// first and last strips are the feed lines, which have no length.
type copper struct {
	board  board.Board
	strips []strip
}

// etch finds the sections' dimensions. Beside an error they are the nearest that can be had.
func (d *Design) etch() (copper, error) {
	c, hz := copper{board: d.Board}, d.Band.Centre()
	// An end that no strip can have, such as a 300 Ω load, is fed by the nearest that can.
	feed := func(ohm float64) {
		width, _ := d.Board.Width(ohm, hz, d.Board.SmallestWidth)
		c.strips = append(c.strips, strip{width: width})
	}
	var failure error
	feed(d.SourceOhms)
	for i, s := range slices.Backward(d.Sections) {
		width, err := d.Board.Width(s.Ohm, hz, d.Board.SmallestWidth)
		if err != nil {
			failure = cmp.Or(failure, fmt.Errorf("%s: %w", ohmName(i), err))
		}
		c.strips = append(c.strips, strip{width, d.Board.Line(width, hz).Length(s.Degrees)})
	}
	feed(d.LoadOhms)
	return c, failure
}

func (c copper) chain() chain {
	steps := make([]microstrip.Junction, len(c.strips)-1)
	for i := range steps {
		steps[i] = c.board.Step(c.board.Static(c.strips[i].width), c.board.Static(c.strips[i+1].width))
	}
	return func(hz float64) network.ABCD {
		m := steps[0].ABCD(hz, 0, 0)
		for i := 1; i < len(steps); i++ {
			m = m.Mul(c.board.Line(c.strips[i].width, hz).ABCD(c.strips[i].length)).Mul(steps[i].ABCD(hz, 0, 0))
		}
		return m
	}
}

func (c copper) warnings(band design.Band) []string {
	warnings := c.board.Warnings(band.LowHz, band.HighHz)
	for i := 1; i < len(c.strips); i++ {
		if c.strips[i].length > 0 {
			warnings = append(warnings, c.board.LineWarnings(c.strips[i].width, band.HighHz)...)
		}
		warnings = append(warnings, c.board.StepWarnings(c.board.Static(c.strips[i-1].width), c.board.Static(c.strips[i].width))...)
	}
	return slices.Compact(warnings)
}

// rectangles places the strips along x, giving the feed lines a length to solder to.
func (c copper) rectangles() []layout.Rect {
	lead := 2 * max(c.strips[0].width, c.strips[len(c.strips)-1].width)
	rectangles, x := make([]layout.Rect, len(c.strips)), -lead
	for i, s := range c.strips {
		length := cmp.Or(s.length, lead)
		rectangles[i] = layout.Between(x, -s.width/2, x+length, s.width/2)
		x += length
	}
	return rectangles
}

func (c copper) layout() board.Layout {
	rectangles := c.rectangles()
	last := len(rectangles) - 1
	end := func(name string, r layout.Rect, x float64, out layout.Point) layout.Port {
		return layout.Port{Name: name, At: layout.Pt(x, 0), Out: out, Width: r.Size().Y, Lead: r.Size().X}
	}
	l := board.Layout{Layout: layout.Layout{Substrate: c.board.Substrate, Ports: []layout.Port{
		end("Source", rectangles[0], 0, layout.West), end("Load", rectangles[last], rectangles[last].Min.X, layout.East),
	}}}
	bottom := slices.MinFunc(rectangles, func(a, b layout.Rect) int { return cmp.Compare(a.Min.Y, b.Min.Y) }).Min.Y
	for i := 1; i < last; i++ {
		r := rectangles[i]
		l.Copper = append(l.Copper, r.Corners())
		l.Dimensions = append(l.Dimensions, plotting.Dimension{From: plotting.Point{X: r.Min.X, Y: bottom}, To: plotting.Point{X: r.Max.X, Y: bottom}, Offset: -18})
		l.Labels = append(l.Labels, plotting.Label{At: plotting.Point{X: r.Centre().X, Y: -2.5 * bottom}, Text: board.Millimetres(c.strips[i].width) + " wide",
			Lettering: plotting.Lettering{Anchor: plotting.Bottom}})
	}
	return l
}
