package wiredoc

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"stubsmith/antennas/farfield"
)

// Ground is what lies under the antenna. The zero value is free space.
type Ground struct {
	Kind GroundKind `json:"kind,omitempty"`
	// The rest serves RealGround, and is kept while another kind is tried.
	Method       GroundMethod `json:"method,omitempty"`
	Permittivity Formula      `json:"permittivity,omitzero"`
	Conductivity Formula      `json:"conductivity_s_per_m,omitzero"`

	Radials        Formula `json:"radials,omitzero"`
	RadialLength   Formula `json:"radial_length_m,omitzero"`
	RadialDiameter Formula `json:"radial_diameter_m,omitzero"`

	// A second medium lies beyond Boundary, at Distance from the origin and Depth below the first.
	Boundary           Boundary `json:"boundary,omitempty"`
	Distance           Formula  `json:"boundary_distance_m,omitzero"`
	Depth              Formula  `json:"second_depth_m,omitzero"`
	SecondPermittivity Formula  `json:"second_permittivity,omitzero"`
	SecondConductivity Formula  `json:"second_conductivity_s_per_m,omitzero"`

	// Unjoined keeps current from flowing into the ground, as a deck's GE 0 does.
	Unjoined bool `json:"unjoined,omitempty"`
}

// GroundKind names a farfield.GroundKind; empty is free space.
type GroundKind string

// GroundMethod names a farfield.GroundMethod; empty is Sommerfeld's.
type GroundMethod string

// Boundary names a farfield.Boundary; empty is none.
type Boundary string

// The grounds, the methods for real ground, and the boundaries of a second medium.
const (
	FreeSpace     GroundKind = "free"
	PerfectGround GroundKind = "perfect"
	RealGround    GroundKind = "real"

	Sommerfeld             GroundMethod = "sommerfeld"
	ReflectionCoefficients GroundMethod = "reflection"
	Mininec                GroundMethod = "mininec"

	NoBoundary       Boundary = "none"
	StraightBoundary Boundary = "straight"
	CircularBoundary Boundary = "circular"
)

var (
	groundKinds   = []GroundKind{farfield.FreeSpace: FreeSpace, farfield.PerfectGround: PerfectGround, farfield.RealGround: RealGround}
	groundMethods = []GroundMethod{farfield.ReflectionCoefficients: ReflectionCoefficients, farfield.Sommerfeld: Sommerfeld, farfield.Mininec: Mininec}
	boundaries    = []Boundary{farfield.NoBoundary: NoBoundary, farfield.StraightBoundary: StraightBoundary, farfield.CircularBoundary: CircularBoundary}
)

// AverageSoil is the usual real ground: a relative permittivity of 13 and 5 mS/m.
func AverageSoil() Ground {
	return Ground{Kind: RealGround, Permittivity: Number(13), Conductivity: Number(0.005)}
}

// Present reports whether there is a ground at all.
func (g Ground) Present() bool { return g.Kind != "" && g.Kind != FreeSpace }

// SetKind gives a ground that becomes real for the first time the constants of average soil.
func (g *Ground) SetKind(kind GroundKind) {
	g.Kind, g.Unjoined = kind, g.Unjoined && g.Present()
	if soil := AverageSoil(); kind == RealGround && g.Permittivity.IsZero() {
		g.Permittivity, g.Conductivity = soil.Permittivity, soil.Conductivity
	}
}

func (g *Ground) formulas() []*Formula {
	return []*Formula{&g.Permittivity, &g.Conductivity, &g.Radials, &g.RadialLength, &g.RadialDiameter,
		&g.Distance, &g.Depth, &g.SecondPermittivity, &g.SecondConductivity}
}

func (g Ground) check() error {
	if !slices.Contains(groundKinds, cmp.Or(g.Kind, FreeSpace)) || !slices.Contains(groundMethods, cmp.Or(g.Method, Sommerfeld)) ||
		!slices.Contains(boundaries, cmp.Or(g.Boundary, NoBoundary)) {
		return errors.New("the ground's kind, method or boundary is unknown")
	}
	return nil
}

// Ground evaluates a ground.
func (s Scope) Ground(g Ground) farfield.Ground {
	if !g.Present() {
		return farfield.Ground{}
	}
	out := farfield.Ground{Kind: farfield.GroundKind(slices.Index(groundKinds, g.Kind))}
	if boundary := slices.Index(boundaries, g.Boundary); boundary > 0 {
		out.Second = farfield.SecondMedium{Boundary: farfield.Boundary(boundary), Distance: s.Value(g.Distance), Depth: s.Value(g.Depth),
			Permittivity: s.Value(g.SecondPermittivity), Conductivity: s.Value(g.SecondConductivity)}
	}
	if g.Kind != RealGround {
		return out
	}
	out.Method = farfield.GroundMethod(slices.Index(groundMethods, cmp.Or(g.Method, Sommerfeld)))
	out.Permittivity, out.Conductivity = s.Value(g.Permittivity), s.Value(g.Conductivity)
	if radials := s.whole(g.Radials); radials > 0 {
		out.Screen = farfield.RadialScreen{Radials: radials, Length: s.Value(g.RadialLength), WireRadius: s.Value(g.RadialDiameter) / 2}
	}
	return out
}

// whole rounds a value, and holds it within a range where sums cannot overflow.
func (s Scope) whole(f Formula) int { return int(math.Round(min(max(s.Value(f), -1e9), 1e9))) }

func groundOf(g farfield.Ground) Ground {
	out := Ground{
		Kind: groundKinds[g.Kind], Permittivity: Number(g.Permittivity), Conductivity: Number(g.Conductivity),
		Radials: Number(float64(g.Screen.Radials)), RadialLength: Number(g.Screen.Length), RadialDiameter: Number(2 * g.Screen.WireRadius),
		Distance: Number(g.Second.Distance), Depth: Number(g.Second.Depth),
		SecondPermittivity: Number(g.Second.Permittivity), SecondConductivity: Number(g.Second.Conductivity),
	}
	if g.Kind == farfield.RealGround {
		out.Method = groundMethods[g.Method]
	}
	if g.Second.Boundary != farfield.NoBoundary {
		out.Boundary = boundaries[g.Second.Boundary]
	}
	return out
}
