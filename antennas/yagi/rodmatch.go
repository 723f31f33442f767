package yagi

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"stubsmith/antennas/wire"
)

// RodMatchKind says which halves of the driver have a matching rod. The zero value is neither.
type RodMatchKind string

// The kinds of rod match.
const (
	Gamma RodMatchKind = "gamma" // one half, fed by coaxial cable
	Tee   RodMatchKind = "t"     // both halves, fed by a balanced line or a balun
)

// RodMatch feeds an unbroken driver through a rod that runs under it, from the
// boom out to a shorting strap.
type RodMatch struct {
	Kind RodMatchKind `json:"kind"`
	// Length is from the driver's centre to a strap's, and Spacing between the axes of rod and driver.
	Length  float64 `json:"length_m"`
	Spacing float64 `json:"spacing_m"`
	// Diameter of the rod and the straps; zero is the driver's.
	Diameter float64 `json:"diameter_m,omitempty"`
	// Farads is the capacitor in series with each rod; zero is none.
	Farads float64 `json:"capacitor_f,omitempty"`
}

func (r RodMatch) rods() float64 {
	if r.Kind == Tee {
		return 2
	}
	return 1
}

func (a Antenna) checkRodMatch() error {
	r := a.RodMatch
	driver, rod := r.radii(a.Elements[a.Driven])
	touching := 1.1 * (driver + rod)
	switch {
	case r == RodMatch{}:
		return nil
	case r.Kind != Gamma && r.Kind != Tee:
		return fmt.Errorf("the rod match %q is neither gamma nor t", r.Kind)
	case a.Fold.Side != "" || a.Hairpin != Hairpin{}:
		return errors.New("a gamma or T match needs a straight driver without a hairpin")
	case !positive(r.Length, r.Spacing, cmp.Or(r.Diameter, 1), cmp.Or(r.Farads, 1)):
		return errors.New("the matching rod needs a positive length, spacing, diameter and capacitor")
	case r.Spacing < touching:
		return fmt.Errorf("the matching rod touches the driver; space them at least %s apart", metres(touching))
	case r.Spacing > a.Elements[a.Driven].Length/8:
		return fmt.Errorf("the matching rod is too far from the driver to act as a line; space them at most %s apart", metres(a.Elements[a.Driven].Length/8))
	}
	return nil
}

// A rod match is solved as its two modes (Balanis, Antenna Theory, section 9.7): an antenna mode, in which rod and
// driver are one thick conductor and the feed sees its impedance stepped up, in parallel with a line mode, in which
// they are a shorted stub. As wires it would be a small loop, to which NEC's method gives a false loss of about 1 dB.
//
// The share of the thickening that counts, and the line that a strap stands for, in spacings,
// are fitted to solutions by Galerkin's method (testdata/rodmatch.py). A gamma thickens one side only.
func (r RodMatch) fitted() (thickening, strap float64) {
	if r.Kind == Tee {
		return 0.9, 0.15
	}
	return 0.5, 0.3
}

// radii are those of the driver at its centre and of the rod.
func (r RodMatch) radii(driver Element) (a, b float64) {
	a = driver.Diameter / 2
	if len(driver.Tubes) > 0 {
		a = driver.Tubes[0].Diameter / 2
	}
	return a, cmp.Or(r.Diameter/2, a)
}

// stepUp is (1 + α)², where α is the driver's current over the rod's in the antenna mode.
func (r RodMatch) stepUp(driver Element) float64 {
	a, b := r.radii(driver)
	u, v := a/b, r.Spacing/b
	alpha := math.Acosh((v*v-u*u+1)/(2*v)) / math.Acosh((v*v+u*u-1)/(2*v*u))
	return (1 + alpha) * (1 + alpha)
}

// stub is the line mode: two unequal cylinders, and for a T two such lines in series.
func (r RodMatch) stub(driver Element) (ohms, length float64) {
	a, b := r.radii(driver)
	_, strap := r.fitted()
	return r.rods() * twinLeadOhms / 2 * math.Acosh((r.Spacing*r.Spacing-a*a-b*b)/(2*a*b)), r.Length + strap*r.Spacing
}

// antennaMode is the plain cylinder that stands for the driver with the rod beside it. Two
// cylinders at one potential have the capacitance of one whose radius obeys
// ln aₑ = (ln² s − ln a·ln b)/ln(s²/ab).
func (r RodMatch) antennaMode(driver Element) Element {
	a, b := r.radii(driver)
	lnS, lnA, lnB := math.Log(r.Spacing), math.Log(a), math.Log(b)
	thickening, _ := r.fitted()
	ratio := math.Exp(thickening * ((lnS*lnS-lnA*lnB)/(2*lnS-lnA-lnB) - lnA))
	var e Element
	e.Length, e.Diameter = driver.Substitute()
	e.Tubes = []Tube{{r.Length, ratio * e.Diameter}}
	e.Length, e.Diameter = e.Substitute()
	e.Tubes = nil
	return e
}

// inverterSiemens is the transfer admittance of an ideal inverter; any value serves.
const inverterSiemens = 0.02

// addRodMatch moves the source to the far end of the match's equivalent circuit. NEC's networks do not change with
// frequency and its lines cannot lie in series, so two inverters stand for the step-up, and between them a
// short stub, an inductance, for the series capacitor.
func (a Antenna) addRodMatch(m *wire.Model) {
	r, driver, terminals := a.RodMatch, a.Elements[a.Driven], m.Sources[0].Segment
	short, middle, feed := a.addTerminal(m, 1), a.addTerminal(m, 2), a.addTerminal(m, 3)
	m.Loads = append(m.Loads, wire.Load{Kind: wire.FixedImpedance, First: short, Last: feed, R: openOhms})
	m.Sources[0].Segment = feed
	stepUp := r.stepUp(driver)
	m.Networks = []wire.Network{
		{From: feed, To: middle, Y12: complex(0, inverterSiemens)},
		{From: middle, To: terminals, Y12: complex(0, inverterSiemens*math.Sqrt(stepUp))},
	}
	ohms, length := r.stub(driver)
	m.Lines = []wire.TransmissionLine{{From: terminals, To: short, Z0: ohms / stepUp, Length: length, ShuntTo: shortSiemens}}
	if r.Farads != 0 {
		henries, length := r.Farads/r.rods()/(inverterSiemens*inverterSiemens), driver.Length/1000
		m.Lines = append(m.Lines, wire.TransmissionLine{From: middle, To: short, Z0: henries * necLightSpeed / length, Length: length, ShuntTo: shortSiemens})
	}
}
