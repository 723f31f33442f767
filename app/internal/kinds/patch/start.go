package patch

import (
	"context"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/internal/circuits/printedpatch"
	"stubsmith/internal/units"
	"stubsmith/solvers"
)

// startAction replaces the antenna by a plain one for a frequency. A printed one is then tuned in the field solver.
func (d *Design) startAction() design.Action {
	// The dimensions' own ranges bound the frequency.
	const lowestHz, highestHz = 200e6, 100e9
	hz, feed, polarisation, laminate := min(max(units.Round(d.centreHz(), 4), lowestHz), highestHz), d.feed(), printedpatch.Linear, fr4()
	if d.Printed != nil {
		polarisation, laminate = d.Printed.Shape.Polarisation, d.Printed.Board
	}
	start := design.On(func(d *Design) error {
		if d.Printed = nil; feed == lProbe {
			d.startFrom(hz)
		} else {
			d.startPrinted(hz, laminate, feed, polarisation)
		}
		return nil
	})
	return design.Action{
		Label: "Start from a frequency", Group: design.SetUp,
		Form: func() []design.Field {
			fields := []design.Field{
				{Name: "frequency", Label: "Frequency", Value: design.Number(&hz, units.Hertz, lowestHz, highestHz),
					Help: "Replaces the shape, the bands and the sweep by a plain patch for this frequency."},
				{Name: "feed", Label: "Feed", Value: design.OneOf(&feed, feeds...)},
			}
			if feed == lProbe {
				return fields
			}
			const dielectricFields = 5
			return slices.Concat(fields, []design.Field{{Name: "polarisation", Label: "Polarisation", Value: design.OneOf(&polarisation, polarisations...)}},
				laminate.Fields()[:dielectricFields])
		},
		Task: func(ctx context.Context, d design.Design, run design.Run) (design.Outcome, error) {
			started, err := design.Apply(d, start)
			if err != nil || feed == lProbe {
				return design.Outcome{Best: started}, err
			}
			run.Solver, run.Evaluations, run.Settings = solvers.Auto, 0, nil
			return design.Optimize(ctx, started, run)
		},
	}
}
