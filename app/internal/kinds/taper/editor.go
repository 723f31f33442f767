package taper

import (
	"fmt"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/fullwave"
	"stubsmith/circuits/taper"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Editor implements design.Design.
func (d *Design) Editor(*design.Result) design.Editor {
	editor := design.Editor{
		Canvases: []design.Canvas{{Title: "Steps", View: d.stepsView()}},
		Table:    new(d.table(true)),
		Actions: []design.Action{
			startAction("Start from Chebyshev", func(d *Design) []float64 {
				return taper.Chebyshev(d.SourceOhms, d.LoadOhms, len(d.Sections), (d.Band.HighHz-d.Band.LowHz)/d.Band.Centre())
			}),
			startAction("Start from binomial", func(d *Design) []float64 { return taper.Binomial(d.SourceOhms, d.LoadOhms, len(d.Sections)) }),
		},
	}
	if d.Medium == Microstrip {
		editor.Canvases = append(editor.Canvases, design.Canvas{Title: "Layout", View: d.layoutView()})
		editor.Actions = append(editor.Actions, fullwave.Actions(d)...)
	}
	return editor
}

func startAction(label string, impedances func(*Design) []float64) design.Action {
	return design.Action{Label: label, Group: design.SetUp, Edit: design.On(func(d *Design) error {
		for i, ohm := range impedances(d) {
			d.Sections[i] = Section{ohm, 90}
		}
		return nil
	})}
}

// handle drags section i to the impedance that ohm makes of the pointer's place.
func (d *Design) handle(i int, at plotting.Point, ohm func(plotting.Point) float64) design.Handle {
	return design.Handle{
		At: at, Axis: plotting.YOnly, Part: partOf(i), Fields: []design.Name{ohmName(i)},
		Label: fmt.Sprint(ohmName(i), " ", units.Format(d.Sections[i].Ohm, units.Ohm)),
		Move:  func(to plotting.Point) design.Edit { return design.SetNumber(ohmName(i), units.Round(ohm(to), 4)) },
	}
}

// stepsView is the impedance along the line, from the source on the left.
func (d *Design) stepsView() design.View {
	const lead = 0.4
	n := float64(len(d.Sections))
	steps := plotting.Trace{Name: "Impedance", Kind: plotting.Steps, Points: []plotting.Point{{X: -lead, Y: d.SourceOhms}}}
	var handles []design.Handle
	for i, s := range slices.Backward(d.Sections) {
		x := n - 1 - float64(i)
		steps.Points = append(steps.Points, plotting.Point{X: x, Y: s.Ohm})
		handles = append(handles, d.handle(i, plotting.Point{X: x + 0.5, Y: s.Ohm}, func(to plotting.Point) float64 { return to.Y }))
	}
	steps.Points = append(steps.Points, plotting.Point{X: n, Y: d.LoadOhms}, plotting.Point{X: n + lead, Y: d.LoadOhms})
	return design.View{Handles: handles, Figure: plotting.Cartesian{
		X: plotting.Axis{Label: "Quarter waves from the source", Integer: true},
		Y: plotting.Axis{Label: "Impedance", Unit: units.Ohm,
			Min: plotting.Reach(0.8 * min(d.SourceOhms, d.LoadOhms)), Max: plotting.Reach(1.1 * max(d.SourceOhms, d.LoadOhms))},
		Traces: []plotting.Trace{steps},
		Bands:  []plotting.Band{{Label: "Source", From: -lead, To: 0, Ink: plotting.Muted}, {Label: "Load", From: n, To: n + lead, Ink: plotting.Muted}},
	}}
}

func (d *Design) layoutView() design.View {
	copper, _ := d.etch() // Analyze reports what cannot be etched
	view, rectangles := design.View{Figure: copper.layout().Drawing()}, copper.rectangles()
	for i := range d.Sections {
		view.Handles = append(view.Handles, d.handle(i, edgeOf(rectangles[len(d.Sections)-i]), func(to plotting.Point) float64 {
			return d.Board.Line(max(2*to.Y, 1.01*d.Board.SmallestWidth, d.Board.Height/50), d.Band.Centre()).Ohm
		}))
	}
	return view
}

func edgeOf(r layout.Rect) plotting.Point { return plotting.Point{X: r.Centre().X, Y: r.Max.Y} }
