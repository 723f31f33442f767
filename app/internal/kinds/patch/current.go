package patch

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/surface"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/fullwave"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

func (s solved) currentPlot(hz float64) design.Plot {
	return design.Plot{Title: "Current", Pane: design.Left, View: func() design.View { return s.currentView(hz) }}
}

// currentView shows the mesh from above, coloured by the surface current in
// decibels above 1 A/m for one watt accepted. The probe lies unfolded below the
// patch, with its bend at the probe's position and its feed to the left.
func (s solved) currentView(hz float64) design.View {
	shape, solution := s.shape, s.At(hz)
	probeY := -(0.58*shape.Width + shape.ProbeWidth/2)
	var levels, areas []float64
	for i, density := range solution.Densities() {
		side := r3.Sub(s.mesh.Cells[i].Max, s.mesh.Cells[i].Min)
		levels, areas = append(levels, units.Decibels(power(density)/solution.AcceptedWatts())), append(areas, side.Y*(side.X+side.Z))
	}
	figure := plotting.Heatmap{
		X:     plotting.Axis{Label: "x, mm · dB(A/m) for 1 W at " + units.Format(hz, units.Hertz)},
		Y:     plotting.Axis{Label: "y, mm"},
		Scale: fullwave.CurrentScale(levels, areas),
	}
	for i, cell := range s.mesh.Cells {
		from, to := unfolded(cell, shape.ProbeHeight)
		centre := probeY
		if cell.Min.Z == shape.Height {
			centre = 0
		}
		for _, side := range []float64{1, -1} {
			corners := plotting.Rectangle(inMillimetres(from, centre+side*cell.Min.Y), inMillimetres(to, centre+side*cell.Max.Y))
			figure.Cells = append(figure.Cells, plotting.HeatCell{Points: corners, Value: levels[i]})
		}
	}
	margin := shape.Size() / 30
	figure.Extent = plotting.Window{
		Min: inMillimetres(min(0, shape.ProbeX-shape.ProbeHeight)-margin, probeY-shape.ProbeWidth/2-margin),
		Max: inMillimetres(max(shape.Length, shape.ProbeX+shape.ProbeArm)+margin, shape.Width/2+margin),
	}
	return design.View{Figure: figure}
}

// unfolded is a cell's range of x once the probe's upright part is laid flat.
func unfolded(cell surface.Cell, bendZ float64) (from, to float64) {
	return cell.Min.X - max(bendZ-cell.Min.Z, 0), cell.Max.X - max(bendZ-cell.Max.Z, 0)
}

func power(density [3]complex128) (sum float64) {
	for _, part := range density {
		sum += math.Pow(cmplx.Abs(part), 2)
	}
	return sum
}

func inMillimetres(x, y float64) plotting.Point { return plotting.Point{X: x * 1e3, Y: y * 1e3} }
