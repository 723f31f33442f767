package wire

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/internal/kernel"
	"stubsmith/internal/rational"
)

// sweepTolerance is the error allowed in a checked prediction of the currents, of each feed's impedance and
// of the power. It is a tenth of the 0.1% that Sweep promises, since only some frequencies are checked.
const sweepTolerance = 1e-4

var errNotSmooth = errors.New("the response is too rough to interpolate")

// An interpolant and its checks take some 20 to 40 solutions, which a sweep must be well above to gain.
const (
	leastInterpolated = 64
	leastHalf         = 200
)

// interpolate solves enough of the frequencies to predict the rest. It returns nil where that does not pay.
func (s *structure) interpolate(ctx context.Context, hz []float64) (*rational.Sweep, error) {
	room, release, err := borrow(s.entries())
	if err != nil {
		return nil, err
	}
	defer release()
	var direct, predicted solver
	direct.attach(s, room)
	predicted.attach(s, nil)
	solves := min(len(hz)/3, 36)
	problem := rational.Problem{
		Tolerance: sweepTolerance,
		Solve: func(ctx context.Context, hz float64) (rational.Response, error) {
			if solves--; solves < 0 {
				return rational.Response{}, errNotSmooth
			}
			if _, err := direct.solve(ctx, hz, runtime.GOMAXPROCS(0)); err != nil {
				return rational.Response{}, err
			}
			return direct.response(), nil
		},
		// It is called straight after Solve.
		Distance: func(prediction, _ rational.Response) float64 {
			return distance(predicted.restore(direct.solution.Hz, prediction), &direct.solution)
		},
	}
	sweep, err := problem.Sweep(ctx, hz)
	for _, f := range s.checkedHz(sweep, hz) {
		if err == nil {
			_, err = direct.solve(ctx, f, runtime.GOMAXPROCS(0))
		}
		if err == nil && distance(predicted.restore(f, sweep.At(f)), &direct.solution) > 1.5*sweepTolerance {
			err = errNotSmooth
		}
	}
	if err != nil {
		return nil, ctx.Err() // the direct sweep meets any other error again
	}
	return sweep, nil
}

// spreadChecks look for the small steps that the kernel makes wherever two segments come to lie a wavelength apart.
const spreadChecks = 8

// checkedHz are spread over the sweep, and include those at which an error in the currents matters
// most: where the first feed's current is least, and where it is nearest to quadrature with its voltage.
func (s *structure) checkedHz(sweep *rational.Sweep, hz []float64) []float64 {
	if sweep == nil {
		return nil
	}
	at, least := make([]float64, 2), [2]float64{math.Inf(1), math.Inf(1)}
	for _, f := range hz {
		ports := sweep.Outputs(f)
		volts, amps := ports[0], ports[len(s.circuit.ports)]+ports[2*len(s.circuit.ports)]
		for i, v := range [2]float64{cmplx.Abs(amps * volts), math.Abs(real(amps*cmplx.Conj(volts))) / cmplx.Abs(amps*volts)} {
			if v < least[i] || at[i] == 0 {
				at[i], least[i] = f, v
			}
		}
	}
	for i := range spreadChecks {
		at = append(at, hz[(2*i+1)*len(hz)/(2*spreadChecks)])
	}
	at = append(at, s.steepestHz(hz)...)
	slices.Sort(at)
	return slices.Compact(at)
}

// steepestHz are the frequencies of a sweep just below those at which the middles of two long wires lie
// a wavelength apart. If the wires are parallel, all their segments make their steps there together.
func (s *structure) steepestHz(hz []float64) (at []float64) {
	const leastSegments, mostWires, mostChecks = 5, 64, 24
	var middles []r3.Vec
	for _, w := range s.model.Wires {
		if w.Segments >= leastSegments && len(middles) < mostWires {
			middles = append(middles, r3.Scale(0.5, r3.Add(w.From, w.To)))
		}
	}
	sorted := slices.Sorted(slices.Values(hz))
	for i, a := range middles {
		for _, b := range middles[:i] {
			n, _ := slices.BinarySearch(sorted, necLightSpeed/length(r3.Sub(a, b)))
			if n > 0 && n < len(sorted) && len(at) < mostChecks && !slices.Contains(at, sorted[n-1]) {
				at = append(at, sorted[n-1])
			}
		}
	}
	return at
}

// response is the last solution. Its state is each segment's centre current and the
// changes of its sine and cosine terms over the segment; its outputs are each port's
// voltage, then the current into its lines and networks, and then the current in its wire.
func (s *solver) response() rational.Response {
	n, ports := len(s.segments), len(s.circuit.ports)
	r := rational.Response{State: make([]complex128, 3*n), Outputs: slices.Concat(s.state.values[:ports], s.state.drawn[:ports])}
	for j, c := range s.currents {
		half := complex(s.basis.k*s.segments[j].half, 0)
		r.State[3*j], r.State[3*j+1], r.State[3*j+2] = c.centre(), c[1]*half, c[2]*half*half
	}
	for _, p := range s.circuit.ports {
		r.Outputs = append(r.Outputs, s.currents[p.segment].centre())
	}
	return r
}

// restore undoes response.
func (s *solver) restore(hz float64, r rational.Response) *Solution {
	k, ports := wavenumber(hz), len(s.circuit.ports)
	for j := range s.currents {
		perHalf := 1 / (k * s.segments[j].half)
		cosine := kernel.Scale(perHalf*perHalf, r.State[3*j+2])
		s.currents[j] = current{r.State[3*j] - cosine, kernel.Scale(perHalf, r.State[3*j+1]), cosine}
	}
	s.state.values, s.state.drawn = r.Outputs[:ports], r.Outputs[ports:2*ports]
	loadImpedances(s.loads, s.model.Loads, s.segments, hz)
	s.report(hz)
	return &s.solution
}

// distance is the largest relative error in the currents, a feed's impedance or the power. It is infinite for a NaN.
func distance(predicted, solved *Solution) float64 {
	var miss, whole float64
	for j, amps := range solved.Currents {
		by := predicted.Currents[j] - amps
		miss, whole = miss+real(by*cmplx.Conj(by)), whole+real(amps*cmplx.Conj(amps))
	}
	worst := max(math.Sqrt(miss/whole), math.Abs(predicted.InputWatts/solved.InputWatts-1))
	for i, feed := range solved.Feeds {
		if feed.Impedance != 0 {
			worst = max(worst, cmplx.Abs(predicted.Feeds[i].Impedance/feed.Impedance-1))
		}
	}
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return worst
}
