package coax

import (
	"math"
	"math/cmplx"
	"testing"

	"stubsmith/circuits/network"
	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

func lossDB(m network.ABCD, load complex128) float64 {
	v, i := m.A*load+m.B, m.C*load+m.D
	return units.Decibels(real(v*cmplx.Conj(i)) / real(load))
}

func TestLossFollowsTheMakersTablesBetweenTheirTwoPoints(t *testing.T) {
	// In dB per 100 ft: Times Microwave's for LMR-400 and Belden's for its 8267.
	for _, c := range []struct {
		name     Name
		hz, want float64
	}{{"LMR-400", 450e6, 2.7}, {"LMR-400", 2.5e9, 6.8}, {"RG-213", 400e6, 4.1}, {"RG-213", 50e6, 1.3}} {
		cable, err := Find(c.name)
		if got := lossDB(cable.ABCD(30.48, c.hz), 50); err != nil || math.Abs(got/c.want-1) > 0.1 {
			t.Errorf("%s loses %.2f dB at %g Hz, want %g; %v", c.name, got, c.hz, c.want, err)
		}
	}
}

func TestAMismatchRaisesTheLoss(t *testing.T) {
	// The handbook's total loss of a long line is (a² − |Γ|²)/(a(1 − |Γ|²)), a being the matched loss as a ratio.
	cable, _ := Find("RG-58")
	a, reflected := math.Pow(10, 16.1*0.2/10), 4.0/9
	if got, want := lossDB(cable.ABCD(20, 100e6), 250), units.Decibels((a*a-reflected)/(a*(1-reflected))); math.Abs(got-want) > 0.05 {
		t.Errorf("at a VSWR of 5 the loss is %.3f dB, want %.3f", got, want)
	}
	if z := cable.ABCD(0.66*freespace.LightSpeed/4e9, 1e9).Input(100); cmplx.Abs(z-25) > 0.5 {
		t.Errorf("a quarter wave turns 100 Ω into %v", z)
	}
}
