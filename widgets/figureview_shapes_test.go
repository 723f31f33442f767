package widgets

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/plotting"
)

func TestClickSelectsAndHighlightsAShape(t *testing.T) {
	rods := [][]r3.Vec{{{}, {Y: 1}}, {{X: 1}, {X: 1, Y: 1}}}
	space := plotting.Space{Wires: []plotting.SpaceWire{{Points: rods[0]}, {Points: rods[1]}}}
	flat := plotting.Drawing{Lines: []plotting.Polyline{{Points: plotting.Rectangle(plotting.Point{}, plotting.Point{X: 1, Y: 1})}}}
	inSpace := space.Projection()(r3.Vec{X: 1, Y: 0.3})
	for _, c := range []struct {
		figure plotting.Figure
		on     plotting.Point
	}{{flat, plotting.Point{X: 1, Y: 0.3}}, {space, inSpace}} {
		d := newFigureDesk(t, c.figure)
		picked := -1
		d.OnShapeSelected = func(i int) { picked = i }
		d.SetShapes([]Shape{{Points: rods[0]}, {Points: rods[1], Selected: true}})
		d.Tapped(&fyne.PointEvent{Position: fyne.NewPos(3, 3)})
		if picked != -1 {
			t.Errorf("%T: a click on nothing picked shape %d", c.figure, picked)
		}
		d.Tapped(&fyne.PointEvent{Position: d.at(c.on.X, c.on.Y).AddXY(3, 0)})
		if picked != 1 {
			t.Errorf("%T: a click on the second rod picked shape %d", c.figure, picked)
		}
		if lines := d.overlay.lines.Objects; len(lines) != 1 || lines[0].(*canvas.Line).Hidden {
			t.Errorf("%T: %d highlights for one selected rod", c.figure, len(lines))
		}
	}
}
