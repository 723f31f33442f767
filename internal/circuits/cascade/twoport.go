package cascade

import (
	"math"

	"stubsmith/circuits/network"
	"stubsmith/internal/numeric"
)

// TwoPort is a whole chain at one frequency. Its chain matrix is ABCD/Forward; keeping
// the divisor apart lets it hold any number of opens and shorts. S12/S21 is Reverse/Forward.
type TwoPort struct {
	network.ABCD
	Forward, Reverse complex128
}

// Reciprocal is the two-port of a matrix whose determinant is 1.
func Reciprocal(m network.ABCD) TwoPort { return TwoPort{m, 1, 1} }

// Through is a plain connection.
func Through() TwoPort { return Reciprocal(network.ABCD{A: 1, D: 1}) }

// Extend adds a section on the source side of a two-port at each frequency.
func Extend(chain []TwoPort, s *Section) {
	for k := range chain {
		t := &chain[k]
		s.Prepend(k, &t.ABCD)
		if s.Det != nil {
			t.Reverse *= s.Det[k]
		}
		if size := numeric.Squared(t.A) + numeric.Squared(t.B) + numeric.Squared(t.C) + numeric.Squared(t.D); size > 1e60 {
			per := complex(1/math.Sqrt(size), 0)
			*t = TwoPort{network.ABCD{A: t.A * per, B: t.B * per, C: t.C * per, D: t.D * per}, t.Forward * per, t.Reverse * per}
		}
	}
}

// Matrix is the plain chain matrix, with large finite entries for a chain that passes nothing.
func (t TwoPort) Matrix() network.ABCD {
	if t.Forward == 1 {
		return t.ABCD
	}
	per := complex(1/max(real(t.Forward), 1e-30), 0)
	return network.ABCD{A: t.A * per, B: t.B * per, C: t.C * per, D: t.D * per}
}

// S returns S11, S12, S21 and S22 for two references.
func (t TwoPort) S(z1, z2 complex128) [4]complex128 {
	s := t.ABCD.S(z1, z2)
	return [4]complex128{s[0], t.Reverse * s[2], t.Forward * s[2], s[3]}
}
