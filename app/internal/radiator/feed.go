package radiator

import (
	"context"
	"slices"

	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
)

// tilesPerOctave keeps the work near the band that is asked for.
const tilesPerOctave = 8

// WireFeed is the feed of an antenna built of wires, at its first feed point. Its
// gain is the job's: forward, or else at the peak. notes are the kind's own warnings.
func WireFeed(band design.Band, model wire.Model, notes []string, job func(context.Context) (Job, error)) design.Feed {
	return design.Feed{
		Bands: []design.Band{band},
		Solve: func(ctx context.Context, hz float64) (design.Stretch, error) {
			j, err := job(ctx)
			if err != nil {
				return design.Stretch{}, err
			}
			tile := Tile(hz, design.LowestHz, tilesPerOctave)
			if _, err := wire.Check(model, tile.LowHz, tile.HighHz); err != nil {
				return design.Stretch{}, err
			}
			return Interpolate(ctx, tile, j.sample)
		},
		Warnings: func(b design.Band) []string {
			warnings, _ := wire.Check(model, b.LowHz, b.HighHz) // Solve reports the error
			return slices.Concat(notes, warnings)
		},
	}
}

func (j Job) sample(ctx context.Context, hz []float64) ([]design.FeedPoint, error) {
	points := make([]design.FeedPoint, len(hz))
	meter := NewMeter(j.Model, j.aim())
	err := wire.Sweep(ctx, j.Model, hz, func(i int, s *wire.Solution) {
		p := meter.Measure(s)
		points[i] = design.FeedPoint{Ohms: p.Ohms, GainDBi: p.ForwardDBi}
	})
	return points, err
}
