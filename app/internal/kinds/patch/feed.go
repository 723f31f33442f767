package patch

import (
	"context"
	"math"

	"stubsmith/antennas/patch"
	"stubsmith/antennas/surface"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
)

// Feed implements design.Antenna, with the peak gain.
func (d *Design) Feed() design.Feed {
	return design.Feed{Bands: d.Bands, Solve: d.solveFeed, Warnings: func(design.Band) []string { return d.warnings() }}
}

// stretchAround is the design's own sweep, so that a match sees just what the
// patch plots, or else a step beyond it, which needs a mesh of its own.
func (d *Design) stretchAround(hz float64) design.Band {
	const stepsBelow, stepsAbove = 1, 3 // to the octave; meshes grow costly with frequency
	switch {
	case d.Sweep.LowHz == d.Sweep.HighHz:
		return radiator.Tile(hz, design.LowestHz, stepsAbove)
	case hz < d.Sweep.LowHz:
		return radiator.Tile(hz, d.Sweep.LowHz, stepsBelow)
	case hz > d.Sweep.HighHz:
		return radiator.Tile(hz, math.Nextafter(d.Sweep.HighHz, math.Inf(1)), stepsAbove)
	}
	return d.Sweep
}

func (d *Design) solveFeed(ctx context.Context, hz float64) (design.Stretch, error) {
	const checkedPoints = 101
	band := d.stretchAround(hz)
	a, top := &analysis{design: d}, max(band.HighHz, d.Sweep.HighHz)
	var err error
	if d.Printed != nil {
		a.antenna, _, err = d.sweepPrinted(ctx, d.Fineness, band.Points(checkedPoints))
	} else {
		mesher := patch.Mesher{Fineness: patch.Fineness(d.Fineness), HighestHz: top}
		a.antenna, err = sweepShape(ctx, mesher, d.built(), band.Points(checkedPoints), surface.SweepOptions{})
	}
	if err != nil {
		return design.Stretch{}, err
	}
	return radiator.Interpolate(ctx, band, func(ctx context.Context, hz []float64) ([]design.FeedPoint, error) {
		points := make([]design.FeedPoint, len(hz))
		for i, gain := range a.peakGains(ctx, hz) {
			points[i] = design.FeedPoint{Ohms: a.ohms(hz[i]), GainDBi: gain}
		}
		return points, ctx.Err()
	})
}
