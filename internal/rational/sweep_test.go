package rational

import (
	"context"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
)

// The currents of three series resonators, one of them far narrower than the samples' spacing.
func resonators(hz float64) Response {
	var r Response
	for _, mode := range []struct{ hz, q float64 }{{1.2, 10}, {1.53, 2000}, {1.9, 40}} {
		r.State = append(r.State, 1/complex(1, mode.q*(hz/mode.hz-mode.hz/hz)))
	}
	r.State = append(r.State, 1, complex(hz, 0), cmplx.Exp(complex(0, -hz)), complex(1/hz, 0), cmplx.Exp(complex(0, 2*hz)))
	r.Outputs = []complex128{cmplxs.Sum(r.State)}
	return r
}

func TestFindsANarrowResonance(t *testing.T) {
	var hz []float64
	for i := range 1001 {
		hz = append(hz, 2-float64(i)/1000)
	}
	swept, err := Problem{
		Solve:     func(_ context.Context, hz float64) (Response, error) { return resonators(hz), nil },
		Distance:  func(a, b Response) float64 { return cmplxs.Distance(a.State, b.State, 2) },
		Tolerance: 1e-4,
	}.Sweep(t.Context(), hz)
	if err != nil {
		t.Fatal(err)
	}
	if swept.Solves > 20 {
		t.Errorf("%d frequencies were solved", swept.Solves)
	}
	for _, f := range hz {
		if miss := cmplx.Abs(swept.Outputs(f)[0] - resonators(f).Outputs[0]); miss > 1e-3 {
			t.Fatalf("at %g the output is out by %g", f, miss)
		}
	}
}
