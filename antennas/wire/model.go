// Package wire solves thin-wire antennas by the method of moments, in the
// formulation of NEC-2 (Burke and Poggio, "Numerical Electromagnetics Code
// (NEC): Method of Moments", Part I, 1981).
//
// Describe the antenna as a Model, then call Solve for one frequency or Sweep
// for many. An optimiser keeps a Workspace for each goroutine. Units are SI,
// and phasors are peak values with time dependence exp(+jωt).
package wire

import (
	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
)

// MaxSegments is the size of the largest model that is solved.
const MaxSegments = 10000

// Model is an antenna. Sources, loads, lines and networks name a segment by
// its index among all segments, counted from 0 through Wires in order.
type Model struct {
	Wires    []Wire
	Sources  []Source
	Loads    []Load
	Lines    []TransmissionLine
	Networks []Network
	Ground   farfield.Ground
	// JoinGround lets current flow into the ground from wires that end at
	// z = 0, as NEC's GE 1 does. It has no effect in free space.
	JoinGround bool
	// ExtendedKernel treats the current as a tube, not a filament, as NEC's EK
	// does. It matters where segments are shorter than about eight radii.
	ExtendedKernel bool
}

// Wire is a straight conductor cut into equal segments. Wires are joined
// wherever ends of their segments meet.
type Wire struct {
	Tag      int // names the wire in messages; need not be unique
	Segments int
	From, To r3.Vec // positive current flows from From to To
	Radius   float64
	Line     int // line of the file that it came from, or 0
}

// SourceKind says what a source holds constant.
type SourceKind int

// The kinds of source.
const (
	VoltageSource SourceKind = iota // NEC's EX 0
	CurrentSource                   // 4nec2's EX 6
)

// Source drives a gap at the centre of a segment.
type Source struct {
	Kind    SourceKind
	Segment int
	Value   complex128 // volts or amperes
	Line    int
}

// LoadKind says how a load's values combine. The numbers are those of NEC's LD card.
type LoadKind int

// The kinds of load. An R, L or C of zero is absent.
const (
	SeriesRLC        LoadKind = iota // Ω, H, F
	ParallelRLC                      // Ω, H, F
	SeriesPerMetre                   // R, L and C are each multiplied by the segment's length
	ParallelPerMetre                 // likewise
	FixedImpedance                   // R + jX
	Conductivity                     // skin effect in a round wire of conductivity Sigma
	Trap                             // L and C in parallel, the coil having a given Q: 4nec2's LD 6
	Insulation                       // a dielectric coat: 4nec2's LD 7 and NEC-4's IS
)

// Load puts an impedance in series with each segment from First to Last, both
// included. Loads on one segment add.
type Load struct {
	Kind        LoadKind
	First, Last int
	R, L, C     float64
	X           float64 // Ω; FixedImpedance only
	Sigma       float64 // S/m, of the metal for Conductivity and of the coat for Insulation
	Line        int
	// Q is that of a Trap's coil at QHz, or at the trap's resonance if QHz is zero.
	// The loss is a fixed resistance across the trap.
	Q, QHz float64
	// Permittivity is relative, and CoatRadius is in metres from the wire's axis; Insulation only.
	Permittivity, CoatRadius float64
}

// TransmissionLine is a lossless air line between the gaps of two segments, as
// NEC's TL. It lies in parallel with a source on either.
type TransmissionLine struct {
	From, To           int
	Z0                 float64    // Ω, positive
	Length             float64    // zero means the distance between the segments' centres
	Crossed            bool       // a half twist, which reverses the phase
	ShuntFrom, ShuntTo complex128 // admittance across each end
	Line               int
}

// Network is a reciprocal two-port between the gaps of two segments, as NEC's NT.
type Network struct {
	From, To      int
	Y11, Y12, Y22 complex128
	Line          int
}

// Segment is one piece of a wire.
type Segment struct {
	Wire     int // index in Model.Wires
	From, To r3.Vec
	Radius   float64
}

// SegmentCount returns the number of segments in all wires.
func (m Model) SegmentCount() int {
	const huge = 1 << 30 // so that absurd counts cannot overflow
	n := 0
	for _, w := range m.Wires {
		n = min(n+min(max(w.Segments, 0), huge-1), huge)
	}
	return n
}

// Segments lists the segments in the order of their indices. It returns nil
// for a model of more than MaxSegments.
func (m Model) Segments() []Segment {
	n := m.SegmentCount()
	if n > MaxSegments {
		return nil
	}
	all := make([]Segment, 0, n)
	for i, w := range m.Wires {
		for s := range w.Segments {
			all = append(all, Segment{Wire: i, From: w.node(s), To: w.node(s + 1), Radius: w.Radius})
		}
	}
	return all
}

// node returns the point i segments along the wire.
func (w Wire) node(i int) r3.Vec {
	if i == w.Segments {
		return w.To
	}
	return r3.Add(w.From, r3.Scale(float64(i)/float64(w.Segments), r3.Sub(w.To, w.From)))
}
