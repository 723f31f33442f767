package microstrip

import (
	"math"
	"strings"
	"testing"
)

var epoxy = Substrate{4.4, 1.6e-3, 35e-6, 0.02, Copper}

func TestWidthInvertsLineOrNamesTheLimit(t *testing.T) {
	for _, ohm := range []float64{5, 20, 50, 140} {
		if width, err := epoxy.Width(ohm, 3e9, 0.1e-3); err != nil || math.Abs(epoxy.Line(width, 3e9).Ohm/ohm-1) > 1e-9 {
			t.Errorf("%g Ω: width %g, %v", ohm, width, err)
		}
	}
	for _, c := range []struct {
		ohm, smallest float64
		want          string
	}{{200, 0.2e-3, "smallest width that can be etched"}, {400, 0, "narrowest strip"}, {0.5, 0, "widest strip"}, {math.NaN(), 0, "above zero"}} {
		if _, err := epoxy.Width(c.ohm, 1e9, c.smallest); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%g Ω: %v", c.ohm, err)
		}
	}
}

func TestEachModelWarnsBeyondItsRangeOnly(t *testing.T) {
	alumina, ceramic := Substrate{9.8, 0.5e-3, 5e-6, 0, Copper}, Substrate{Permittivity: 40, Height: 1e-3}
	usual, wide := alumina.Static(0.5e-3), alumina.Static(4e-3)
	for _, c := range []struct {
		within, beyond []string
		want           string
	}{
		{alumina.Warnings(5e9, 50e9), alumina.Warnings(5e9, 70e9), "tenth of a wavelength"},
		{nil, alumina.Warnings(1e8, 1e9), "skin depths"},
		{nil, ceramic.Warnings(1e9, 2e9), "εr = 18"},
		{alumina.LineWarnings(0.05e-3, 1e9), alumina.LineWarnings(0.04e-3, 1e9), "0.1 to 10"},
		{epoxy.LineWarnings(0.16e-3, 1e9), epoxy.LineWarnings(0.06e-3, 1e9), "twice the metal's thickness"},
		{alumina.PairWarnings(4e-3, 1e-3, 5e9), alumina.PairWarnings(4e-3, 1e-3, 12e9), "higher mode"},
		{alumina.LineWarnings(4e-3, 5e9), alumina.LineWarnings(4e-3, 12e9), "higher mode"},
		{alumina.ViaWarnings(17e9), alumina.ViaWarnings(19e9), "0.03"},
		{alumina.StepWarnings(usual, usual), alumina.StepWarnings(usual, wide), "3.5 to 1"},
		{alumina.TeeWarnings(usual, usual, usual, 10e9), alumina.TeeWarnings(usual, usual, usual, 40e9), "too large"},
		{alumina.CrossWarnings(usual, usual, usual, usual), alumina.CrossWarnings(usual, usual, usual, wide), "0.5 to 2"},
	} {
		if len(c.within) > 0 || !strings.Contains(strings.Join(c.beyond, " "), c.want) {
			t.Errorf("want %q; within the range got %q, and beyond it %q", c.want, c.within, c.beyond)
		}
	}
}
