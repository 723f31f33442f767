package partlib

import (
	"fmt"
	"math"

	"stubsmith/circuits/microstrip"
	"stubsmith/internal/freespace"
)

func leadedLibrary() *Library {
	const leadHenry = 5e-9 // of a body and two short leads, at about 1 nH a millimetre
	l := &Library{Name: GenericHF}
	for _, henry := range preferred(22e-9, 100e-6, 1) {
		c := windCoil(henry)
		l.add(Inductor, Leaded, henry, 0.02, c.String(), c.circuit(henry))
	}
	for _, farad := range preferred(1e-12, 10e-9, 1) {
		l.add(Capacitor, Leaded, farad, max(0.02, 0.25e-12/farad), "Silver mica or C0G capacitor",
			Circuit{Ohm: 0.02, SkinOhm: 0.3, Henry: leadHenry, Farad: farad, LossTangent: 5e-4})
	}
	for _, farad := range preferred(11e-9, 1e-6, 4) {
		l.add(Capacitor, Leaded, farad, 0.1, "X7R capacitor", Circuit{Ohm: 0.03, SkinOhm: 0.3, Henry: leadHenry, Farad: farad, LossTangent: 0.02})
	}
	l.addResistors(Leaded, leadHenry, 0.3e-12, "Metal-film resistor")
	l.sort()
	return l
}

// coil is a single layer of copper wire whose turns are spaced by the wire's own thickness.
// The diameter runs to the wire's centre.
type coil struct{ diameter, wire, turns float64 }

const mu0 = freespace.Impedance / freespace.LightSpeed

func (c coil) length() float64 { return 2 * c.wire * c.turns }

// windCoil picks the smallest former on which the coil is no longer than 1.5 diameters. It solves
// L = μ0·π·a²·N²/(length + 0.9a) for N (Wheeler, Proc. IRE 16, 1928).
func windCoil(henry float64) coil {
	var c coil
	for _, c = range []coil{{4e-3, 0.6e-3, 0}, {8e-3, 1e-3, 0}, {12e-3, 1e-3, 0}, {20e-3, 1e-3, 0}, {32e-3, 1.5e-3, 0}, {50e-3, 1.5e-3, 0}, {75e-3, 1.5e-3, 0}} {
		a := c.diameter / 2
		k, pitch := mu0*math.Pi*a*a/henry, 2*c.wire
		c.turns = (pitch + math.Sqrt(pitch*pitch+4*k*0.9*a)) / (2 * k)
		if c.length() <= 1.5*c.diameter {
			break
		}
	}
	return c
}

// circuit follows Medhurst (Wireless Engineer 24, 1947): at this spacing the neighbouring turns raise the skin
// resistance about 1.7 times, and the self-capacitance is D·(11.26·l/D + 8 + 27·√(D/l)) pF, D in metres.
// The factor for tarnish and a nearby case, and the resistance of the supports, are allowances that bring the Q to the 200 to 300 of a coil as built.
func (c coil) circuit(henry float64) Circuit {
	const proximity, surroundings, supportOhms = 1.7, 1.5, 500e3
	wire, shape := math.Pi*c.diameter*c.turns, c.length()/c.diameter
	sheetOhms := math.Sqrt(math.Pi * skinHz * mu0 / microstrip.Copper)
	return Circuit{
		Ohm:           wire / (microstrip.Copper * math.Pi * c.wire * c.wire / 4),
		SkinOhm:       proximity * surroundings * sheetOhms * wire / (math.Pi * c.wire),
		Henry:         henry,
		ParallelFarad: c.diameter * (11.26*shape + 8 + 27/math.Sqrt(shape)) * 1e-12,
		ParallelOhm:   supportOhms,
	}
}

func (c coil) String() string {
	return fmt.Sprintf("Air-wound: %.1f turns of %.1f mm wire, %.0f mm between wire centres, %.0f mm long; stretch to value",
		c.turns, c.wire*1e3, c.diameter*1e3, c.length()*1e3)
}
