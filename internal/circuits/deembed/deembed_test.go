package deembed

import (
	"math"
	"math/cmplx"
	"testing"

	"stubsmith/circuits/network"
)

func TestAnExtensionIsFoundFromAnOpenOrAShort(t *testing.T) {
	want := Extension{Seconds: 15.16e-9, LossDB: 2.1}
	for _, end := range []complex128{1, -1} {
		n := &network.Network{Hz: network.Linspace(130e6, 160e6, 31), Z0: []complex128{50}}
		for i, hz := range n.Hz {
			noise := 0.004 * math.Sin(float64(7*i*i))
			n.S = append(n.S, []complex128{end * cmplx.Rect(math.Pow(10, -2*want.LossDB*math.Sqrt(hz/1e9)/20), noise-4*math.Pi*hz*want.Seconds)})
		}
		got, err := FindExtension(n)
		if err != nil || math.Abs(got.Seconds-want.Seconds) > 2e-12 || math.Abs(got.LossDB-want.LossDB) > 1e-6 {
			t.Errorf("from %v: %+v, %v", end, got, err)
		}
		if z := Behind(got.ABCD(50, n.Hz[3]), n.Impedances()[3]); cmplx.Abs(network.Reflection(z, 50)-end) > 0.01 {
			t.Errorf("behind the extension lies %v", z)
		}
	}
	if _, err := FindExtension(network.FromImpedances([]float64{1, 2, 3}, []complex128{40, 50, 60}, 50)); err == nil {
		t.Error("a matched load gave a delay")
	}
}

func TestABalancedLoadIsThatOfItsPiSection(t *testing.T) {
	// An impedance between the conductors, and unequal ones from each to ground, which a floating source sees in series.
	const across, first, second = 100 + 40i, 10 - 300i, 30 - 120i
	m := network.ABCD{A: 1, C: 1 / first, D: 1}.Mul(network.ABCD{A: 1, B: across, D: 1}).Mul(network.ABCD{A: 1, C: 1 / second, D: 1})
	s := m.S(75, 50)
	got := Balanced(&network.Network{Hz: []float64{1}, Z0: []complex128{75, 50}, S: [][]complex128{s[:]}})[0]
	if want := 1 / (1/across + 1/(first+second)); cmplx.Abs(got-want) > 1e-4 {
		t.Errorf("got %v, want %v", got, want)
	}
}
