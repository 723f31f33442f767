package beam

import (
	"math"
	"testing"

	"stubsmith/antennas/yagi"
)

// A level dipole sees as much earth as sky however it is turned, and its losses add their own 290 K.
func TestDipoleTemperature(t *testing.T) {
	a := yagi.Antenna{Elements: []yagi.Element{{Length: 1, Diameter: 0.002}}, Segments: 11, Conductivity: 2e4}
	var s Solver
	efficiency := solved(t, &s, &a, nil, testHz).Efficiency()
	want := efficiency*(20+100)/2 + 290*(1-efficiency)
	if got := s.StackMerit(Stack{}, Surroundings{20, 100, 30}, nil, nil).Kelvins; efficiency > 0.9 || math.Abs(got/want-1) > 1e-6 {
		t.Errorf("at an efficiency of %.2f the temperature is %.2f K, want %.2f K", efficiency, got, want)
	}
}

// VE7BQH's table has these for a residential site; ITU-R P.372 gives 100,600 K at 50.1 MHz.
func TestUsualSurroundings(t *testing.T) {
	if got := UsualSurroundings(144.1e6); got != (Surroundings{290, 5400, 30}) {
		t.Errorf("on 2 m they are %v", got)
	}
	if got := UsualSurroundings(50.1e6).EarthKelvins; math.Abs(got/100600-1) > 0.02 {
		t.Errorf("on 6 m the earth is %g K", got)
	}
}
