// Package waves converts between port voltages and currents and the power
// waves of Kurokawa (IEEE Trans. MTT-13, 1965):
//
//	a = (V + Z0·I) / (2√Re Z0)    b = (V − Z0*·I) / (2√Re Z0)
//
// Every change of parameters or reference passes through here. No impedance or
// admittance matrix is formed, so opens, shorts and thrus need no special case.
package waves

import (
	"context"
	"math"
	"math/cmplx"
	"sync"

	"stubsmith/internal/complexlu"
)

// States holds n independent states of an n-port. Row p, column k of each
// row-major matrix is the voltage at, or current into, port p in state k.
type States struct {
	V, I []complex128
}

// FromS returns the states in which one port at a time receives a unit wave.
func FromS(s, z0 []complex128) States {
	n := len(z0)
	st := States{make([]complex128, n*n), make([]complex128, n*n)}
	for p, z := range z0 {
		scale := complex(1/math.Sqrt(real(z)), 0)
		for k := range n {
			var a complex128
			if k == p {
				a = 1
			}
			b := s[p*n+k]
			st.V[p*n+k] = (cmplx.Conj(z)*a + z*b) * scale
			st.I[p*n+k] = (a - b) * scale
		}
	}
	return st
}

// S returns the scattering matrix B·A⁻¹ for references z0. If A is singular,
// as for an active network that oscillates into z0, ok is false and the entries
// are huge rather than infinite.
func (st States) S(z0 []complex128) (s []complex128, ok bool) {
	n := len(z0)
	both, b, ok := make([]complex128, 2*n*n), make([]complex128, n*n), true
	a, factored := both[:n*n], both[n*n:]
	for p, z := range z0 {
		scale := complex(1/math.Sqrt(real(z)), 0)
		for i := p * n; i < (p+1)*n; i++ {
			a[(i-p*n)*n+p] = (st.V[i] + z*st.I[i]) * scale // transposed, since each row of S solves Aᵀ·s = b
			b[i] = (st.V[i] - cmplx.Conj(z)*st.I[i]) * scale
		}
	}
	lu, _ := factors.Get().(*complexlu.LU)
	defer factors.Put(lu)
	copy(factored, a)
	for tiny := 1e-15; lu.Factor(context.Background(), factored, n, 1) != nil; tiny *= 1e3 {
		ok = false
		if tiny > 1 {
			return b, false // A is not finite
		}
		copy(factored, a)
		for p := range n {
			factored[p*(n+1)] += complex(tiny, 0)
		}
	}
	lu.Solve(b)
	return b, ok
}

var factors = sync.Pool{New: func() any { return new(complexlu.LU) }}
