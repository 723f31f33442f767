package netlist

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/circuits/network"
	"stubsmith/internal/numeric"
)

// Tabulated is an n-port given by data. It is quickest on the data's own frequencies,
// interpolates between them, and gives an error beyond them.
type Tabulated struct{ data *network.Network }

// NewTabulated makes a part of data with any reference impedances.
func NewTabulated(data *network.Network) (Tabulated, error) {
	if err := data.Validate(); err != nil {
		return Tabulated{}, err
	}
	return Tabulated{data.Renormalize(slices.Repeat([]complex128{Ohms}, data.Ports())...)}, nil
}

// Ports implements Part.
func (t Tabulated) Ports() int { return t.data.Ports() }

// Scatter implements Part.
func (t Tabulated) Scatter(hz float64, s []complex128) error {
	if i, exact := slices.BinarySearch(t.data.Hz, hz); exact {
		copy(s, t.data.S[i])
		return nil
	}
	at, err := t.data.Resample([]float64{hz})
	if err == nil {
		copy(s, at.S[0])
	}
	return err
}

// Noise implements Noisy. Data without noise parameters must be passive, and then have thermal noise.
func (t Tabulated) Noise(hz float64, c []complex128) error {
	s := make([]complex128, len(c))
	if err := t.Scatter(hz, s); err != nil {
		return err
	}
	if len(t.data.Noise) == 0 {
		thermalNoise(s, t.Ports(), c)
		for i := range t.Ports() {
			if real(c[i*(t.Ports()+1)]) < -0.05 { // measured passive data may show a little gain
				return errors.New("its data have gain but no noise parameters")
			}
		}
		return nil
	}
	points, err := t.data.NoiseAt([]float64{hz})
	if err != nil {
		return err
	}
	// The noise waves at the input of the noiseless two-port, a into it and b out (Meys, IEEE Trans. MTT-26, 1978).
	p := points[0]
	excess, n := math.Pow(10, p.NFMinDB/10)-1, 4*p.Rn/Ohms/numeric.Squared(1+p.GammaOpt)
	aa, bb, ba := complex(excess+n*numeric.Squared(p.GammaOpt), 0), complex(n-excess, 0), complex(-n, 0)*cmplx.Conj(p.GammaOpt)
	// They leave as c1 = b + S11·a and c2 = S21·a.
	c[0] = bb + complex(numeric.Squared(s[0]), 0)*aa + complex(2*real(ba*cmplx.Conj(s[0])), 0)
	c[1] = (ba + s[0]*aa) * cmplx.Conj(s[2])
	c[2], c[3] = cmplx.Conj(c[1]), complex(numeric.Squared(s[2]), 0)*aa
	return nil
}
