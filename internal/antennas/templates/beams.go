package templates

import (
	"fmt"
	"math"

	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/units"
)

// square draws an upright loop round the x axis, and returns its bottom wire.
func (s *sketch) square(x, side string) wiredoc.Name {
	corner := func(across, up string) wiredoc.Point { return point(x, across+side+"/2", "height"+up+side+"/2") }
	return s.wires(corner("-", "-"), corner("", "-"), corner("", "+"), corner("-", "+"), corner("-", "-"))
}

func loop(s *sketch) {
	s.tuned("side", 0.264, "Each of four")
	s.support("height", 0.45, "Of the loop's centre")
	s.feed(wiredoc.Along(s.square("0", "side"), 50))
}

// thickness runs from 0 for a wire 0.0001 wavelength across to 1 for one of 0.01.
func (s *sketch) thickness() float64 { return math.Log10(s.diameter()/s.wavelength)/2 + 2 }

func quad(s *sketch) {
	s.beam = true
	// A thicker wire needs a larger loop.
	t := max(s.thickness(), -0.5)
	s.reflector, s.reflectorSteps = "reflector", []float64{0.01, 0.003}
	s.tuned("driver", 0.252+0.012*t, "Each side of the driven loop")
	s.length("reflector", 0.2665+0.012*t+0.016*t*max(t, 0), "Each side")
	s.length("spacing", 0.13, "Between the loops")
	s.support("height", 0.6, "Of the boom")
	s.feed(wiredoc.Along(s.square("0", "driver"), 50))
	s.square("-spacing", "reflector")
}

func moxon(s *sketch) {
	s.beam = true
	// Thicker wires couple more strongly at their tips, so they stand further apart.
	t := max(s.thickness(), -0.8)
	s.reflector, s.reflectorSteps = "reflector_tail", []float64{0.04, 0.012}
	s.tuned("width", 0.365-0.009*t, "Of both elements")
	s.length("driver_tail", 0.0555-0.011*t, "Each bent end of the driven element")
	s.length("gap", 0.0095*math.Pow(2.3, t), "Between the tails")
	s.length("reflector_tail", 0.068+0.001*t, "Each bent end of the reflector")
	s.support("height", 0.6, "Above the ground")
	element := func(x, tip string) {
		s.wires(point(tip, "-width/2", "height"), point(x, "-width/2", "height"), point(x, "width/2", "height"), point(tip, "width/2", "height"))
	}
	element("0", "-driver_tail")
	element("-driver_tail-gap-reflector_tail", "-driver_tail-gap")
	s.feed(wiredoc.Along(s.Wires[1].Name, 50))
}

// logPeriodic follows Carrel's design (Balanis, Antenna Theory, section 11.4): the elements cover the wanted ratio of
// frequencies times that of the active region, 1.1 + 7.7(1 − τ)² cot α, where cot α = 4σ/(1 − τ).
func logPeriodic(s *sketch) {
	s.beam = true
	const tau, sigma, feederOhms = 0.86, 0.11, 110
	s.length("longest", 0.58, "The rearmost element")
	s.symbol("tau", tau, "", "", "Each element over the one behind it")
	s.symbol("sigma", sigma, "", wiredoc.Dimension, "Each spacing over twice the element behind it")
	s.symbol("feeder", feederOhms, "", wiredoc.Component, "The impedance of the line between elements, in ohms")
	s.support("height", 0.5, "Above the ground")
	covered := s.secondHz / s.hz * (1.1 + 7.7*(1-tau)*4*sigma)
	var behind wiredoc.Place
	for n := range 1 + int(math.Ceil(math.Log(covered)/math.Log(1/tau))) {
		x, half := "0", "longest/2"
		if n > 0 {
			x, half = fmt.Sprintf("2*sigma*longest*(1-tau^%d)/(1-tau)", n), fmt.Sprintf("longest*tau^%d/2", n)
		}
		centre := wiredoc.Along(s.wires(point(x, "-"+half, "height"), point(x, half, "height")), 50)
		if n > 0 {
			line := s.AddPart(wiredoc.TransmissionLine, behind, centre)
			line.Set("z0", formula("feeder"))
			line.Crossed = true
		}
		behind = centre
	}
	s.Density = 20
	s.feed(behind)
}

// helix has Kraus's proportions for the axial mode: a wavelength round, and a pitch angle of about 12.5°.
func helix(s *sketch) {
	s.beam = true
	s.Ground = wiredoc.Ground{Kind: wiredoc.PerfectGround}
	s.length("diameter", 1.05/math.Pi, "Of the helix")
	s.length("pitch", 0.22, "From turn to turn")
	s.symbol("turns", 6, "", "", "Negative for a left-hand helix")
	s.length("stub", 0.035, "From the ground plane to the first turn")
	s.feed(wiredoc.Along(s.wires(point("diameter/2", "0", "0"), point("diameter/2", "0", "stub"), point("diameter/2", "0", "stub+pitch*abs(turns)")), 0))
	// A thin conductor would give several hundred ohms and a poor beam.
	tube := wiredoc.Number(units.Round(s.wavelength/120, 2))
	s.Wires[0].Diameter, s.Wires[1].Diameter = tube, tube
	coil := &s.Wires[1]
	coil.Shape, coil.Turns, coil.HelixDiameter = wiredoc.Helix, formula("turns"), formula("diameter")
}
