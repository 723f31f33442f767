// Package radiator holds what the antenna kinds share: it turns solutions and
// far fields into the plots, read-outs, columns and exports of a design.Result.
//
// A kind built of wires fills in a Job and calls Solve and Result. Any other
// kind can use Pattern, VSWRBandwidth and the exports.
package radiator

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/sweep"
	"stubsmith/internal/units"
)

// Job is a wire antenna and how to present it.
type Job struct {
	Model wire.Model
	// Hz is the design's own sweep, and DesignHz where the pattern and the read-outs are taken.
	Hz       []float64
	DesignHz float64
	Z0       float64
	// Forward is the direction for gain and front to back; nil means the peak at each frequency.
	Forward *farfield.Direction
	// Bands are shaded on the plots, with the limits, where not nil, drawn over them.
	Bands                                      []sweep.Band
	MostVSWR, LeastGainDBi, LeastFrontToBackDB *float64
	Scale                                      Scale
}

// Point is an antenna's response at one frequency.
type Point struct {
	Ohms complex128 // at the first source
	// The rest is zero where the pattern was left out.
	Toward                             farfield.Direction
	PeakDBi, ForwardDBi, FrontToBackDB float64
}

// Response is a solved Job.
type Response struct {
	// Job has the frequencies that were used.
	Job
	Points []Point // one for each of Hz
	// Solution and At are the response at DesignHz.
	Solution *wire.Solution
	At       Point
	Warnings []string

	noPattern bool
	// averageGain is what the pattern radiates over what the currents do; 1 in a sound model.
	averageGain float64
}

// Solve sweeps the job on every core. Where the request has frequencies they replace
// the job's, and the nearest of them stands for DesignHz. With NoPattern no far field is computed.
func Solve(ctx context.Context, job Job, request design.Request) (*Response, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(request.Hz) > 0 {
		job.Hz = request.Hz
	}
	hz, at := job.Hz, nearest(job.Hz, job.DesignHz)
	if len(request.Hz) == 0 && (at < 0 || math.Abs(hz[at]-job.DesignHz) > 1e-9*job.DesignHz) {
		hz, at = append(slices.Clip(hz), job.DesignHz), len(hz)
	}
	job.DesignHz = hz[at]
	warnings, err := wire.Check(job.Model, slices.Min(hz), slices.Max(hz))
	if err != nil {
		return nil, err
	}
	r := &Response{Job: job, Warnings: warnings, noPattern: request.NoPattern}
	points := make([]Point, len(hz))
	err = wire.Sweep(ctx, job.Model, hz, func(i int, s *wire.Solution) {
		points[i].Ohms = s.Feeds[0].Impedance
		if !request.NoPattern {
			points[i] = Measure(s, job.Forward)
			if job.Forward != nil {
				_, peak := s.Field().Peak()
				points[i].PeakDBi = max(peak.DBi(), points[i].ForwardDBi)
			}
		}
		if i == at {
			r.Solution = s.Clone()
		}
	})
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(points, Point.broken); i >= 0 {
		return nil, fmt.Errorf("the model has no finite answer at %s; look for a source that feeds an open circuit, or wires that overlap", units.FormatHz(hz[i], 7))
	}
	r.Points, r.At = points[:len(job.Hz)], points[at]
	if !request.NoPattern {
		err = r.testAverageGain(ctx)
	}
	return r, err
}

// Measure reads a solution towards forward, or where that is nil, towards the
// peak. PeakDBi is then the forward gain, since no other direction is searched.
func Measure(s *wire.Solution, forward *farfield.Direction) Point {
	p, field := Point{Ohms: s.Feeds[0].Impedance}, s.Field()
	var gain farfield.Gain
	if forward == nil {
		p.Toward, gain = field.Peak()
	} else {
		p.Toward, gain = *forward, field.Gain(*forward)
	}
	p.PeakDBi, p.ForwardDBi, p.FrontToBackDB = gain.DBi(), gain.DBi(), field.FrontToBack(p.Toward)
	return p
}

func (p Point) broken() bool {
	sum := cmplx.Abs(p.Ohms) + p.PeakDBi + p.ForwardDBi + p.FrontToBackDB
	return math.IsNaN(sum - sum)
}

// nearest is the index of the value closest to target, or -1 if there are none.
func nearest(values []float64, target float64) int {
	at := -1
	for i, v := range values {
		if at < 0 || math.Abs(v-target) < math.Abs(values[at]-target) {
			at = i
		}
	}
	return at
}

// soundAverageDB is how far the average gain may stray before the gain is in doubt.
const soundAverageDB = 0.2

// testAverageGain compares the power in the pattern with the power that the wires do
// not lose. Real ground absorbs an unknown share, so there the test is made over a perfect one.
func (r *Response) testAverageGain(ctx context.Context) (err error) {
	s := r.Solution
	if m := r.Model; m.Ground.Kind == farfield.RealGround {
		m.Ground = farfield.Ground{Kind: farfield.PerfectGround}
		if s, err = wire.Solve(ctx, m, r.DesignHz); err != nil {
			return err
		}
	}
	if s.RadiatedWatts > 0 {
		r.averageGain = s.Field().RadiatedWatts() / s.RadiatedWatts
	}
	if db := farfield.DB(r.averageGain); r.averageGain == 0 {
		r.Warnings = append(r.Warnings, "The model radiates no power, or takes less than it loses, so its gain means nothing; check its sources and loads.")
	} else if math.Abs(db) > soundAverageDB {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"The average-gain test is off by %+.2f dB, and the gain by about as much. Look for changes of diameter or of segment length near the source.", db))
	}
	return nil
}
