package calibration_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/calibration"
)

// fixture is a mismatched, lossy lead: 4 Ω in series, 1 pF across, then 2 ns of 47 Ω line.
func fixture(hz float64) network.ABCD {
	omega := 2 * math.Pi * hz
	sin, cos := math.Sincos(omega * 2e-9)
	line := network.ABCD{A: complex(cos, 0), B: complex(0, 47*sin), C: complex(0, sin/47), D: complex(cos, 0)}
	return network.ABCD{A: 1, B: 4, D: 1}.Mul(network.ABCD{A: 1, C: complex(0, omega*1e-12), D: 1}).Mul(line)
}

func seen(hz []float64, ohms complex128) *network.Network {
	z := make([]complex128, len(hz))
	for i, f := range hz {
		z[i] = fixture(f).Input(ohms)
	}
	return network.FromImpedances(hz, z, 50)
}

func seenThrough(hz []float64, device network.ABCD) *network.Network {
	n := &network.Network{Hz: hz, Z0: []complex128{50, 50}}
	for _, f := range hz {
		s := fixture(f).Mul(device).S(50, 50)
		n.S = append(n.S, []complex128{s[0], 0, s[2], 0})
	}
	return n
}

func standards(hz []float64) calibration.Standards {
	return calibration.Standards{Open: seen(hz, 1e15), Short: seen(hz, 0), Load: seen(hz, 50), Through: seenThrough(hz, network.ABCD{A: 1, D: 1})}
}

func TestRemovesAFixture(t *testing.T) {
	own := network.Linspace(10e6, 500e6, 101)
	terms, err := standards(own).Solve()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		hz        []float64
		tolerance float64
	}{{own, 1e-9}, {network.Linspace(143e6, 433e6, 37), 1e-3}} {
		// 100 Ω in series between 50 Ω ports has S11 = S21 = 1/2.
		got, warnings, err := terms.Correct(seenThrough(c.hz, network.ABCD{A: 1, B: 100, D: 1}))
		if err != nil || len(warnings) > 0 {
			t.Fatal(err, warnings)
		}
		for i, s := range got.S {
			if cmplx.Abs(s[0]-0.5) > c.tolerance || cmplx.Abs(s[2]-0.5) > c.tolerance {
				t.Fatalf("at %g Hz S11 is %v and S21 %v", c.hz[i], s[0], s[2])
			}
		}
	}
	got, _, err := terms.Correct(seen(own, 25-30i))
	if err != nil || cmplx.Abs(got.Impedances()[70]-(25-30i)) > 1e-6 {
		t.Errorf("the load reads %v, error %v", got.Impedances()[70], err)
	}
}

func TestNeitherExtrapolatesNorHidesSparsePoints(t *testing.T) {
	terms, err := standards(network.Linspace(10e6, 500e6, 11)).Solve()
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := terms.Correct(seen([]float64{400e6, 520e6}, 75)); err == nil || !strings.Contains(err.Error(), "10 MHz to 500 MHz") {
		t.Errorf("beyond the calibration: %v", err)
	}
	if _, warnings, _ := terms.Correct(seen([]float64{144e6, 146e6}, 75)); len(warnings) != 1 {
		t.Errorf("between points 70° apart: %q", warnings)
	}
}

func TestRefusesWrongStandards(t *testing.T) {
	hz := network.Linspace(10e6, 500e6, 11)
	for want, spoil := range map[string]func(*calibration.Standards){
		"read alike":       func(s *calibration.Standards) { s.Short = s.Open },
		"was the wrong":    func(s *calibration.Standards) { s.Load = s.Short },
		"not connected":    func(s *calibration.Standards) { s.Load, s.Short = s.Open, s.Open },
		"needs an open":    func(s *calibration.Standards) { s.Load = nil },
		"same frequencies": func(s *calibration.Standards) { s.Load = seen(hz[1:], 50) },
		"almost nothing":   func(s *calibration.Standards) { s.Through = seenThrough(hz, network.ABCD{A: 1, B: 1e6, D: 1}) },
		"its transmission": func(s *calibration.Standards) { s.Through = s.Load },
	} {
		s := standards(hz)
		spoil(&s)
		if _, err := s.Solve(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
