package surface

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"

	"stubsmith/internal/rational"
)

// defaultTolerance is the error that a sweep accepts where none is named.
const defaultTolerance = 1e-3

// SweepOptions steer a sweep; the zero value suits most uses.
type SweepOptions struct {
	// Tolerance bounds the error of interpolation, both in the reflection
	// coefficient on 50 Ω and relative to the currents' norm; 0 means 0.001.
	Tolerance float64
	// Threads is as for Solve.
	Threads int
}

// Sweep is an antenna's response over a set of frequencies, of which a few
// were solved and the rest are interpolated.
type Sweep struct {
	model *Model
	swept *rational.Sweep
}

// Solves is how many frequencies were solved in full.
func (s *Sweep) Solves() int { return s.swept.Solves }

// CheckedError is the largest error of the last two predictions that were
// checked against full solutions. Those solutions then joined the interpolant,
// so its own error is usually far smaller. It is 0 if nothing is interpolated.
func (s *Sweep) CheckedError() float64 { return s.swept.CheckedError }

// Ohms is the input impedance at one of the sweep's frequencies.
func (s *Sweep) Ohms(hz float64) complex128 { return ohmsOf(s.swept.Outputs(hz)[0]) }

// At is the solution at one of the sweep's frequencies.
func (s *Sweep) At(hz float64) *Solution { return s.model.solution(hz, s.swept.At(hz)) }

// solution unpacks a response whose state is the currents and whose one output is the feed's current.
func (m *Model) solution(hz float64, r rational.Response) *Solution {
	return &Solution{model: m, hz: hz, amps: r.State, feed: r.Outputs[0]}
}

// Sweep covers the frequencies, given in any order. It keeps solving where the
// interpolant is least certain until it has twice in a row predicted the
// solution within the tolerance.
func (m *Model) Sweep(ctx context.Context, hz []float64, options SweepOptions) (*Sweep, error) {
	if len(hz) == 0 {
		return nil, errors.New("the sweep has no frequencies")
	}
	if err := cmp.Or(m.checkFrequency(slices.Min(hz)), m.checkFrequency(slices.Max(hz))); err != nil {
		return nil, err
	}
	swept, err := rational.Problem{
		Solve: func(ctx context.Context, hz float64) (rational.Response, error) {
			s, err := m.Solve(ctx, hz, options.Threads)
			if err != nil {
				return rational.Response{}, err
			}
			return rational.Response{State: s.amps, Outputs: []complex128{s.feed}}, nil
		},
		Distance: func(predicted, solved rational.Response) float64 {
			return distance(m.solution(0, predicted), m.solution(0, solved))
		},
		Tolerance: cmp.Or(options.Tolerance, defaultTolerance),
	}.Sweep(ctx, hz)
	if err != nil {
		return nil, err
	}
	return &Sweep{m, swept}, nil
}

// distance is the largest of three errors: in the reflection coefficient, in
// the currents relative to their norm, and a tenth of the relative error in
// accepted power, on which the gain of a badly matched antenna hangs.
func distance(predicted, solved *Solution) float64 {
	return max(
		2*sourceOhms*cmplx.Abs(predicted.feed-solved.feed),
		cmplxs.Distance(predicted.amps, solved.amps, 2)/cmplxs.Norm(solved.amps, 2),
		math.Abs(predicted.AcceptedWatts()/solved.AcceptedWatts()-1)/10)
}
