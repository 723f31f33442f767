package farfield

// GroundKind says what fills the half space z < 0.
type GroundKind int

// The kinds of ground.
const (
	FreeSpace GroundKind = iota
	PerfectGround
	RealGround // lossy earth, which reflects the far field by Fresnel's coefficients
)

// GroundMethod says how a real ground acts on an antenna's currents. The far
// field of given currents is the same for all.
type GroundMethod int

// The methods for real ground.
const (
	ReflectionCoefficients GroundMethod = iota // NEC's GN 0: for wires above about 0.2 wavelength
	Sommerfeld                                 // NEC's GN 2: for wires at any height
	Mininec                                    // 4nec2's GN 3: currents as over perfect ground
)

// Ground is the half space z < 0. The zero value is free space.
type Ground struct {
	Kind         GroundKind
	Permittivity float64      // relative; RealGround only
	Conductivity float64      // S/m; RealGround only
	Method       GroundMethod // RealGround only
	Screen       RadialScreen // RealGround only
	Second       SecondMedium
}

// RadialScreen is a set of evenly spaced wires that run out from the origin along
// the surface. It lowers the surface impedance where a ray is reflected. With
// ReflectionCoefficients it acts on the currents too; otherwise on the far field alone.
type RadialScreen struct {
	Radials    int     // 0 for no screen
	Length     float64 // of each radial, in metres
	WireRadius float64 // metres
}

// Boundary is the shape of the line where a second medium begins.
type Boundary int

// The shapes of boundary.
const (
	NoBoundary       Boundary = iota // there is no second medium
	StraightBoundary                 // the second medium lies at x > Distance, as with NEC's RP 2
	CircularBoundary                 // it lies beyond Distance from the z axis, as with RP 3
)

// SecondMedium is other ground beyond a boundary, such as the sea below a
// cliff. It reflects the far field and has no effect on the currents.
type SecondMedium struct {
	Boundary     Boundary
	Distance     float64 // metres from the origin to the boundary
	Depth        float64 // metres by which its surface lies below z = 0
	Permittivity float64 // relative
	Conductivity float64 // S/m
}

// isUniform reports whether the ground reflects alike at all points of its surface.
func (g Ground) isUniform() bool {
	return g.Kind == FreeSpace || g.Second.Boundary == NoBoundary && (g.Kind != RealGround || g.Screen.Radials == 0)
}
