package board

import (
	"math"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/microstrip"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// The names of the dimensions of Strips.
const (
	WidthName  design.Name = "width"
	GapName    design.Name = "gap"
	LengthName design.Name = "length"
)

// Strips is one straight strip, or with a gap two side by side, in metres.
// Its views drag the fields named by WidthName, GapName, LengthName and HeightName.
type Strips struct {
	Board
	Width, Gap, Length float64
}

// edges are the distances of a strip's inner and outer edge from the middle.
func (s Strips) edges() (inner, outer float64) {
	if s.Gap == 0 {
		return -s.Width / 2, s.Width / 2
	}
	return s.Gap / 2, s.Gap/2 + s.Width
}

// Layout has the ports of a coupler, or of a line.
func (s Strips) Layout() Layout {
	inner, outer := s.edges()
	l := Layout{Dimensions: []plotting.Dimension{{From: plotting.Point{Y: outer}, To: plotting.Point{X: s.Length, Y: outer}, Offset: 22}}}
	l.Substrate, l.Roughness = s.Substrate, s.Roughness
	strip := func(side float64, near, far string) {
		from, to := layout.Pt(0, side*(inner+outer)/2), layout.Pt(s.Length, side*(inner+outer)/2)
		l.Copper = append(l.Copper, layout.Strip(from, to, s.Width))
		l.Ports = append(l.Ports, layout.Port{Name: near, At: from, Out: layout.West, Width: s.Width}, layout.Port{Name: far, At: to, Out: layout.East, Width: s.Width})
	}
	if s.Gap == 0 {
		strip(1, "1", "2")
		return l
	}
	strip(1, "1 Input", "2 Through")
	strip(-1, "3 Coupled", "4 Isolated")
	return l
}

// TopView is the layout with handles.
func (s Strips) TopView() design.View {
	inner, outer := s.edges()
	view := design.View{Figure: s.Layout().Drawing(), Handles: []design.Handle{
		s.handle(LengthName, "Length", s.Length, plotting.Point{X: s.Length, Y: (inner + outer) / 2}, plotting.XOnly, func(to plotting.Point) float64 { return to.X }),
		s.handle(WidthName, "Width", s.Width, plotting.Point{X: s.Length / 3, Y: outer}, plotting.YOnly, func(to plotting.Point) float64 { return s.widthTo(to.Y) }),
	}}
	if s.Gap != 0 {
		view.Handles = append(view.Handles,
			s.handle(GapName, "Gap", s.Gap, plotting.Point{X: 2 * s.Length / 3, Y: inner}, plotting.YOnly, func(to plotting.Point) float64 { return 2 * to.Y }))
	}
	return view
}

// CrossSection is the strips on their substrate, with handles.
func (s Strips) CrossSection() design.View {
	inner, outer := s.edges()
	side, metal := outer+1.5*s.Height, max(s.Thickness, s.Height/25) // thin metal is drawn thick enough to see
	at := func(x, y float64) plotting.Point { return plotting.Point{X: x, Y: y} }
	dimension := func(from, to plotting.Point, offset, metres float64) plotting.Dimension {
		return plotting.Dimension{From: from, To: to, Offset: offset, Text: Millimetres(metres)}
	}
	figure := plotting.Drawing{
		Unit: units.Metre,
		Polygons: []plotting.Polygon{
			{Points: Points(layout.Between(-side, -s.Height, side, 0).Corners()), Fill: plotting.Substrate},
			{Points: Points(layout.Between(-side, -s.Height-metal, side, -s.Height).Corners())},
			{Points: Points(layout.Between(inner, 0, outer, metal).Corners())},
		},
		Dimensions: []plotting.Dimension{
			dimension(at(inner, metal), at(outer, metal), 20, s.Width),
			dimension(at(-side, -s.Height), at(-side, 0), 36, s.Height),
		},
		Labels: []plotting.Label{{At: at(-side/2, -s.Height/2), Text: "εr " + units.Format(s.Permittivity, units.None)}},
	}
	handles := []design.Handle{
		s.handle(WidthName, "Width", s.Width, at(outer, metal/2), plotting.XOnly, func(to plotting.Point) float64 { return s.widthTo(to.X) }),
		s.handle(HeightName, "Height", s.Height, at(0, -s.Height), plotting.YOnly, func(to plotting.Point) float64 { return -to.Y }),
	}
	if s.Gap != 0 {
		figure.Polygons = append(figure.Polygons, plotting.Polygon{Points: Points(layout.Between(-outer, 0, -inner, metal).Corners())})
		figure.Dimensions = append(figure.Dimensions, dimension(at(-inner, metal), at(inner, metal), 42, s.Gap))
		handles = append(handles, s.handle(GapName, "Gap", s.Gap, at(inner, metal/2), plotting.XOnly, func(to plotting.Point) float64 { return 2 * to.X }))
	}
	return design.View{Figure: figure, Handles: handles}
}

// widthTo is the width that puts the outer edge at a distance from the middle.
func (s Strips) widthTo(edge float64) float64 {
	if s.Gap == 0 {
		return 2 * edge
	}
	return edge - s.Gap/2
}

// handle drags a dimension in round steps, no lower than the fabricator's limit.
func (s Strips) handle(name design.Name, label string, metres float64, at plotting.Point, axis plotting.HandleAxis, to func(plotting.Point) float64) design.Handle {
	step := units.RoundStep(metres / 200)
	least := map[design.Name]float64{WidthName: s.SmallestWidth, GapName: s.SmallestGap}[name]
	return design.Handle{At: at, Axis: axis, Label: label + " " + Millimetres(metres), Fields: []design.Name{name},
		Move: func(p plotting.Point) design.Edit {
			return design.SetNumber(name, max(units.Multiple(to(p), step, math.Round), least, step))
		}}
}

// Warnings says where the strips leave the models' range or the fabricator's limits.
func (s Strips) Warnings(band design.Band) []string {
	warnings := s.Substrate.Warnings(band.LowHz, band.HighHz)
	if s.Gap == 0 {
		warnings = append(warnings, s.LineWarnings(s.Width, band.HighHz)...)
	} else {
		warnings = append(warnings, s.PairWarnings(s.Width, s.Gap, band.HighHz)...)
	}
	tooSmall := func(what string, metres, least float64) {
		if metres != 0 && metres < least*(1-1e-9) {
			warnings = append(warnings, "The "+what+", "+Millimetres(metres)+", is below the smallest that can be etched, "+Millimetres(least)+".")
		}
	}
	tooSmall("width", s.Width, s.SmallestWidth)
	tooSmall("gap", s.Gap, s.SmallestGap)
	return warnings
}

// PairFacts are the JSON keys that describe coupled strips and their modes.
func (s Strips) PairFacts(pair microstrip.Pair) []design.Fact {
	return []design.Fact{
		design.NewFact("width_m", s.Width), design.NewFact("gap_m", s.Gap), design.NewFact("length_m", s.Length), design.NewFact("height_m", s.Height),
		design.NewFact("z_even", pair.Even.Ohm), design.NewFact("z_odd", pair.Odd.Ohm),
		design.NewFact("eeff_even", pair.Even.Eeff), design.NewFact("eeff_odd", pair.Odd.Eeff),
		design.NewFact("coupling_db", pair.CouplingDB()),
	}
}
