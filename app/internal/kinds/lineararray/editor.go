package lineararray

import (
	"math"
	"slices"
	"strconv"

	"stubsmith/app/internal/arrays"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Editor implements design.Design.
func (d *Design) Editor(*design.Result) design.Editor {
	amplitudes := stems{title: "Amplitude", axis: plotting.Axis{Min: plotting.Fixed(0), Max: plotting.Fixed(1.1)}, step: 0.001}
	phases := stems{title: "Phase", axis: plotting.Axis{Unit: units.Degree, Min: plotting.Fixed(-200), Max: plotting.Fixed(200)}, step: 0.1}
	table := design.Table{Title: "Weights", Headers: []string{"No.", "Amplitude", "Phase"}}
	// Steering gives mirror images different phases, so each element then has a row, with the phase to feed it.
	steered := d.Array.SteerDeg != 0
	if steered {
		table.Headers = append(table.Headers, "Unsteered")
	}
	for i, fed := range d.Array.Elements() {
		owner := min(i, d.twin(i))
		amplitude, phase := weightNames(owner)
		part := d.weightPart(owner)
		amplitudes.add(part, amplitude, fed.Amplitude, 0)
		phases.add(part, phase, fed.PhaseDeg, fed.PhaseDeg-d.Array.Weights[i].PhaseDeg)
		cells := []design.Cell{{Text: strconv.Itoa(i + 1)}, {Field: amplitude}, {Field: phase}}
		switch {
		case steered:
			cells = slices.Insert(cells, 2, design.Cell{Text: phaseText(fed.PhaseDeg)})
		case i != owner:
			continue
		case d.twin(i) != i:
			cells[0].Text += ", " + strconv.Itoa(d.twin(i)+1)
		}
		table.Rows = append(table.Rows, design.Row{Part: part, Cells: cells})
	}
	editor := design.Editor{Canvases: []design.Canvas{amplitudes.canvas()}, Table: &table, Actions: slices.Concat(d.maskActions(), taperActions())}
	if steered || d.Control == AmplitudePhase || hasPhases(d.Array.Weights) {
		editor.Canvases = append(editor.Canvases, phases.canvas())
	}
	return editor
}

func phaseText(degrees float64) string {
	return units.FormatDigits(arrays.Snap(degrees, 0.01, -180, 180), units.Degree, 5)
}

// stems is one draggable value for each element.
type stems struct {
	title   string
	axis    plotting.Axis
	step    float64
	points  []plotting.Point
	handles []design.Handle
}

// add shows a value that is the named field's plus an offset, such as the phase that steers the beam.
func (s *stems) add(part design.Part, name design.Name, value, offset float64) {
	at, step := plotting.Point{X: float64(len(s.points) + 1), Y: value}, s.step
	s.points = append(s.points, at)
	s.handles = append(s.handles, design.Handle{At: at, Label: string(part), Part: part, Axis: plotting.YOnly, Fields: []design.Name{name},
		Move: func(to plotting.Point) design.Edit {
			if offset != 0 {
				to.Y = math.Remainder(to.Y-offset, 360)
			}
			return design.SetNumber(name, arrays.Snap(to.Y, step, -180, 180))
		}})
}

func (s stems) canvas() design.Canvas {
	s.axis.Label = s.title
	return design.Canvas{Title: s.title, View: design.View{Handles: s.handles, Figure: plotting.Cartesian{
		X:      plotting.Axis{Label: "Element", Integer: true, Min: plotting.Fixed(0.25), Max: plotting.Fixed(float64(len(s.points)) + 0.75)},
		Y:      s.axis,
		Traces: []plotting.Trace{{Points: s.points, Kind: plotting.Stems}},
	}}}
}
