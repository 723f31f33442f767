package yagi

import (
	"encoding/json"
	"math"
	"math/cmplx"
	"os"
	"testing"

	"stubsmith/antennas/wire"
)

// The reference solves rod, straps and driver as wires, by another method; see testdata/rodmatch.py.
func TestRodMatchAgreesWithItsWires(t *testing.T) {
	var cases []struct {
		Kind                                   RodMatchKind
		Driver, Diameter, Rod, Length, Spacing float64
		Beam                                   bool
		Ohms                                   [2]float64
	}
	data, err := os.ReadFile("testdata/rodmatch.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	squares := 0.0
	for _, c := range cases {
		a := Antenna{Segments: 21, ExtendedKernel: true, Elements: []Element{{Length: c.Driver, Diameter: c.Diameter}},
			RodMatch: RodMatch{Kind: c.Kind, Length: c.Length, Spacing: c.Spacing, Diameter: c.Rod}}
		if c.Beam {
			a.Driven, a.Elements = 1, []Element{{Length: 0.5, Diameter: c.Diameter},
				{Spacing: 0.18, Length: c.Driver, Diameter: c.Diameter}, {Spacing: 0.15, Length: 0.45, Diameter: c.Diameter}}
		}
		s, err := wire.Solve(t.Context(), a.Model(), 299.8e6)
		if err != nil {
			t.Fatal(err)
		}
		miss := cmplx.Abs(s.Feeds[0].Impedance/complex(c.Ohms[0], c.Ohms[1]) - 1)
		if squares += miss * miss; !(miss < 0.25) || math.Abs(s.Field().AverageGain()-1) > 0.02 {
			t.Errorf("%+v: the model has %.1f and an average gain of %.3f", c, s.Feeds[0].Impedance, s.Field().AverageGain())
		}
	}
	rms := math.Sqrt(squares / float64(len(cases)))
	if t.Logf("%.1f%% rms", 100*rms); !(rms < 0.11) {
		t.Errorf("the impedances are off by %.1f%% rms", 100*rms)
	}
}
