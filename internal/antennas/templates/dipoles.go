package templates

import (
	"math"

	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/units"
)

func dipole(s *sketch) {
	s.tuned("length", 0.482, "From tip to tip")
	s.support("height", 0.5, "Above the ground")
	s.feed(wiredoc.Along(s.wires(point("0", "-length/2", "height"), point("0", "length/2", "height")), 50))
}

// feedWire is a level piece, one segment long, that keeps the source out of a junction.
func (s *sketch) feedWire() {
	s.symbol("feed", units.Round(s.wavelength*s.hz/s.secondHz/wiredoc.DefaultDensity, 2), "m", "", "The level piece that carries the source")
	s.feed(wiredoc.Along(s.wires(point("0", "-feed/2", "height"), point("0", "feed/2", "height")), 50))
}

// legs draws a pair from the ends of the feed wire.
func (s *sketch) legs(reach, fall string) {
	s.wires(point("0", "feed/2", "height"), point("0", "feed/2+"+reach, "height"+fall))
	s.wires(point("0", "-feed/2", "height"), point("0", "-feed/2-"+reach, "height"+fall))
}

func invertedV(s *sketch) {
	s.tuned("leg", 0.231, "From the feed wire to the tip")
	s.symbol("droop", 40, "°", wiredoc.Dimension, "Of the legs, below the horizontal")
	s.support("height", 0.28, "Of the apex")
	s.feedWire()
	s.legs("leg*cos(droop)", "-leg*sin(droop)")
}

func fanDipole(s *sketch) {
	ratio := s.hz / s.secondHz
	s.tuned("long", 0.241-0.0125*ratio, "Each leg for the lower band")
	s.tuned("short", 0.236*ratio, "Each leg for the higher band")
	s.symbol("spread", 40, "°", wiredoc.Dimension, "Between the legs")
	s.support("height", 0.28, "Above the ground")
	s.feedWire()
	s.legs("long", "")
	s.legs("short*cos(spread)", "-short*sin(spread)")
	// Thick legs couple so closely that the higher band has no resonance of its own.
	for i := range s.Wires {
		s.Wires[i].Diameter = wiredoc.Number(min(s.diameter(), units.RoundStep(s.wavelength*ratio/1000)))
	}
}

func trapDipole(s *sketch) {
	// The first guess takes each leg as an open line of about 500 Ω, which resonates where
	// cot(k·outer) = tan(k·inner) + X/500; X is the trap's reactance on the lower band.
	const trapOhms, lineOhms = 250, 500
	ratio := s.hz / s.secondHz
	inner := 0.243 * ratio
	outer := math.Atan(1/(math.Tan(2*math.Pi*inner)+trapOhms*ratio/(1-ratio*ratio)/lineOhms)) / (2 * math.Pi)
	s.tuned("outer", 0.92*outer, "From each trap to the tip")
	s.tuned("inner", inner, "From the feed to each trap")
	s.support("height", 0.28, "Above the ground")
	s.symbol("trap_l", units.Round(trapOhms/(2*math.Pi*s.secondHz), 2), "H", wiredoc.Component, "Each trap's coil")
	s.symbol("trap_mhz", s.secondHz/1e6, "", "", "The traps' resonance")
	s.Symbols = append(s.Symbols, wiredoc.Symbol{Name: "trap_c", Unit: "F", Value: formula("1/(trap_l*(2e6*pi*trap_mhz)^2)"), Comment: "Each trap's capacitor"})
	wire := s.wires(point("0", "-inner-outer", "height"), point("0", "inner+outer", "height"))
	s.feed(wiredoc.Along(wire, 50))
	for _, sign := range []string{"-", "+"} {
		trap := s.AddPart(wiredoc.Trap, wiredoc.Place{Wire: wire, Percent: formula("50%s50*inner/(inner+outer)", sign)}, wiredoc.Place{})
		trap.Set("l", formula("trap_l"))
		trap.Set("c", formula("trap_c"))
	}
}

// transformer feeds a place through one, from terminals that are drawn below it.
func (s *sketch) transformer(at wiredoc.Place, y string, ratio float64) {
	port := wiredoc.Along(s.AddTerminal(point("0", y, "height-length/15")), 50)
	s.AddPart(wiredoc.Transformer, at, port).Set("ratio", wiredoc.Number(ratio))
	s.feed(port)
}

func offCentre(s *sketch) {
	s.tuned("length", 0.482, "From tip to tip")
	s.symbol("offset", 20, "", wiredoc.Dimension, "Of the feed from one end, in percent")
	s.support("height", 0.5, "Above the ground")
	wire := s.wires(point("0", "0", "height"), point("0", "length", "height"))
	s.transformer(wiredoc.Place{Wire: wire, Percent: formula("offset")}, "length*offset/100", 4)
}

func endFed(s *sketch) {
	// A wire that is thick for its wavelength has a lower impedance at its end, and needs more behind the feed to resonate.
	t, ratio := max(s.thickness()-0.2, 0), 49.0
	if t > 0.2 {
		ratio = 9
	} else if t > 0 {
		ratio = 25
	}
	s.tuned("length", 0.46-0.12*t, "From the transformer to the tip")
	s.length("counterpoise", 0.05+0.1*t, "Beyond the transformer")
	s.support("height", 0.3, "Above the ground")
	wire := s.wires(point("0", "-counterpoise", "height"), point("0", "length", "height"))
	s.transformer(wiredoc.Place{Wire: wire, Percent: formula("100*counterpoise/(counterpoise+length)")}, "0", ratio)
}

func vertical(s *sketch) {
	s.tuned("radiator", 0.237, "The upright")
	s.length("radial", 0.24, "Each of four")
	s.symbol("droop", 35, "°", wiredoc.Dimension, "Of the radials, below the horizontal")
	s.support("height", 0.2, "Of the feed")
	base, reach, low := point("0", "0", "height"), "radial*cos(droop)", "height-radial*sin(droop)"
	s.feed(wiredoc.Along(s.wires(base, point("0", "0", "height+radiator")), 0))
	for _, sign := range []string{"", "-"} {
		s.wires(base, point("0", sign+reach, low))
		s.wires(base, point(sign+reach, "0", low))
	}
}

func invertedL(s *sketch) {
	s.tuned("top", 0.07, "The level wire")
	s.length("radial", 0.245, "Each of two")
	s.support("height", 0.22, "Of the level wire")
	s.support("base", 0.035, "Of the feed and the radials")
	base := point("0", "0", "base")
	s.feed(wiredoc.Along(s.wires(base, point("0", "0", "height"), point("0", "top", "height")), 0))
	s.wires(base, point("radial", "0", "base"))
	s.wires(base, point("-radial", "0", "base"))
}
