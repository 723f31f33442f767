// Package yagi describes a Yagi-Uda antenna as its builder does, by elements,
// tubes and a boom, and turns it into a model for package wire.
//
// The boom runs along +x from the rearmost element, the beam points the same
// way, and the elements lie along y. Lengths are in metres.
package yagi

import (
	"math"
	"slices"

	"stubsmith/antennas/farfield"
)

// The sizes that an antenna may have.
const (
	MaxElements = 60
	MaxTubes    = 12 // inside the tip, on each side of one element
	MinSegments = 3
	MaxSegments = 151 // of one element
)

// Antenna is a Yagi with one driven element.
type Antenna struct {
	// Elements run from the back to the front.
	Elements []Element `json:"elements"`
	// Driven is the index of the element that is fed, at its centre.
	Driven   int      `json:"driven"`
	Fold     Fold     `json:"fold,omitzero"`
	Hairpin  Hairpin  `json:"hairpin,omitzero"`
	RodMatch RodMatch `json:"rod_match,omitzero"`
	// Conductivity of the elements, in S/m; zero is a perfect conductor.
	Conductivity float64   `json:"conductivity_s_per_m,omitempty"`
	Boom         Boom      `json:"boom,omitzero"`
	Site         Placement `json:"site,omitzero"`
	// Segments is the mesh of each element that has none of its own.
	Segments       int  `json:"segments"`
	ExtendedKernel bool `json:"extended_kernel"`
	// Leeson models each stepped element by its Substitute.
	Leeson bool `json:"leeson"`
}

// Element is a straight rod, or telescoped tubes, symmetrical about the boom.
type Element struct {
	// Spacing is the distance from the element behind; the first has none.
	Spacing float64 `json:"spacing_m,omitempty"`
	// Length is from tip to tip, before any boom correction.
	Length float64 `json:"length_m"`
	// Diameter is that of the tips, which make up what the tubes leave of Length.
	Diameter float64 `json:"diameter_m"`
	// Tubes run from the boom outwards.
	Tubes []Tube `json:"tubes,omitempty"`
	// Rise is how far the element lies above the plane of the others.
	Rise     float64 `json:"rise_m,omitempty"`
	Segments int     `json:"segments,omitempty"`
	// SecondBand marks an element that is cut for another band, and fed only by coupling.
	SecondBand bool `json:"second_band,omitempty"`
}

// Tube is the exposed part of one tube on one side of the boom.
type Tube struct {
	Length   float64 `json:"length_m"`
	Diameter float64 `json:"diameter_m"`
}

// Side says where the unfed conductor of a folded driver lies, seen from the fed one.
type Side string

// The sides. The zero value leaves the driver straight.
const (
	Above  Side = "above"
	Below  Side = "below"
	Behind Side = "behind"
	Ahead  Side = "ahead"
)

// Fold makes the driven element a folded dipole, whose Length is then taken
// between the centres of the conductor at its two ends.
type Fold struct {
	Side Side `json:"side,omitempty"`
	// Spacing is between the centres of the two conductors.
	Spacing float64 `json:"spacing_m,omitempty"`
	// Round ends are half circles; otherwise they are straight links.
	Round bool `json:"round,omitempty"`
	// EndDiameter and EndSegments follow the element's where they are zero.
	EndDiameter float64 `json:"end_diameter_m,omitempty"`
	EndSegments int     `json:"end_segments,omitempty"`
	// Loop marks a wide, square fold in the plane of the elements, whose width is part of the design.
	Loop bool `json:"loop,omitempty"`
}

// Hairpin is two parallel rods across the feed, joined by a bar at their far
// end. The zero value is none.
type Hairpin struct {
	Length   float64 `json:"length_m"`
	Spacing  float64 `json:"spacing_m"` // between the rods' centres
	Diameter float64 `json:"diameter_m"`
}

// Ohms is the characteristic impedance of the two rods in air.
func (h Hairpin) Ohms() float64 { return twinLeadOhms * math.Acosh(h.Spacing/h.Diameter) }

// twinLeadOhms is η/π.
const twinLeadOhms = 119.917

// lineLength counts the bar, which has about half the inductance of as much
// line, as further line.
func (h Hairpin) lineLength() float64 { return h.Length + h.Spacing/2 }

// Ground names what lies under the antenna. The zero value is free space.
type Ground string

// The grounds.
const (
	PerfectGround Ground = "perfect"
	RealGround    Ground = "real"
)

// Placement is where the antenna stands, with its elements horizontal.
type Placement struct {
	Ground Ground  `json:"ground,omitempty"`
	Height float64 `json:"height_m,omitempty"`
	// Permittivity (relative) and Conductivity (S/m) describe a real ground.
	Permittivity float64 `json:"permittivity,omitempty"`
	Conductivity float64 `json:"conductivity_s_per_m,omitempty"`
	// Method says how a real ground acts on the currents.
	Method farfield.GroundMethod `json:"method,omitempty"`
}

// Site is the former name of Placement.
type Site = Placement

func (s Placement) ground() farfield.Ground {
	switch s.Ground {
	case PerfectGround:
		return farfield.Ground{Kind: farfield.PerfectGround}
	case RealGround:
		return farfield.Ground{Kind: farfield.RealGround, Permittivity: s.Permittivity, Conductivity: s.Conductivity, Method: s.Method}
	}
	return farfield.Ground{}
}

// Clone returns a copy that shares nothing with a.
func (a Antenna) Clone() Antenna {
	a.Elements = slices.Clone(a.Elements)
	for i := range a.Elements {
		a.Elements[i].Tubes = slices.Clone(a.Elements[i].Tubes)
	}
	return a
}

// Position is the distance of element i from the rearmost.
func (a Antenna) Position(i int) float64 {
	x := 0.0
	for ; i > 0; i-- {
		x += a.Elements[i].Spacing
	}
	return x
}

// BoomLength is the distance from the first element to the last.
func (a Antenna) BoomLength() float64 { return a.Position(len(a.Elements) - 1) }

// Tip is the exposed length of each of the element's tips.
func (e Element) Tip() float64 {
	tip := e.Length / 2
	for _, t := range e.Tubes {
		tip -= t.Length
	}
	return tip
}

// Sections lists one side's tubes and then its tip.
func (e Element) Sections() []Tube { return append(slices.Clip(e.Tubes), Tube{e.Tip(), e.Diameter}) }

// Thickest is the element's largest diameter.
func (e Element) Thickest() float64 {
	d := e.Diameter
	for _, t := range e.Tubes {
		d = max(d, t.Diameter)
	}
	return d
}
