// Package surface solves for the currents on thin, perfect metal in air above
// an infinite perfect ground at z = 0, by the method of moments.
//
// The metal is a set of rectangular cells parallel to the coordinate planes.
// The currents are rooftop functions, tested by Galerkin's method in the
// mixed-potential form of the electric field integral equation. Lengths are in
// metres; phasors are peak values with time dependence exp(+jωt).
package surface

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// maxUnknowns bounds a model; its matrix then takes 144 MB.
const maxUnknowns = 3000

// maxScaleRatio bounds the ratio of a model's size to its shortest cell side,
// beyond which rounding spoils the integrals.
const maxScaleRatio = 1e6

// ErrTooLarge reports a mesh with more than 3000 unknown currents.
var ErrTooLarge = errors.New("the mesh is too large")

// Cell is a rectangle of metal: Min and Max agree in exactly one coordinate.
type Cell struct{ Min, Max r3.Vec }

// Mesh is an antenna cut into cells. Current passes between cells that share a
// whole side, corner for corner, and between an upright cell and the ground
// that it stands on.
type Mesh struct {
	Cells []Cell
	// Mirrored says that the cells are the half at y ≥ 0 of an antenna that
	// is symmetric about y = 0, which makes the solution eight times cheaper.
	Mirrored bool
	// FeedGap is the height over which the source's voltage is spread evenly.
	// The source drives every upright cell that lies wholly below it.
	FeedGap float64
}

// The axes, as indexes.
const (
	xAxis = iota
	yAxis
	zAxis
)

// box is a cell, or a side of one, with its coordinates indexed by axis.
type box struct{ lo, hi [3]float64 }

func (c Cell) box() box {
	return box{[3]float64{c.Min.X, c.Min.Y, c.Min.Z}, [3]float64{c.Max.X, c.Max.Y, c.Max.Z}}
}

func (b box) length(axis int) float64 { return b.hi[axis] - b.lo[axis] }

// normal is the first axis along which the box is flat.
func (b box) normal() int {
	for axis := range zAxis {
		if b.length(axis) == 0 {
			return axis
		}
	}
	return zAxis
}

// tangents are the two axes that lie in a cell.
func (b box) tangents() [2]int { return [2]int{(b.normal() + 1) % 3, (b.normal() + 2) % 3} }

func (b box) union(other box) box {
	for axis := range 3 {
		b.lo[axis], b.hi[axis] = min(b.lo[axis], other.lo[axis]), max(b.hi[axis], other.hi[axis])
	}
	return b
}

func (m Mesh) check() error {
	if len(m.Cells) == 0 {
		return errors.New("the mesh has no cells")
	}
	if len(m.Cells) > maxUnknowns {
		return fmt.Errorf("%w: it has %d cells, and the limit is %d unknowns", ErrTooLarge, len(m.Cells), maxUnknowns)
	}
	for i, c := range m.Cells {
		b := c.box()
		u, v := b.length(b.tangents()[0]), b.length(b.tangents()[1])
		switch {
		case b.length(b.normal()) != 0 || !(u > 0 && v > 0) || math.IsInf(u+v, 0):
			return fmt.Errorf("cell %d is not a rectangle: Max must equal Min in one coordinate and exceed it in two", i)
		case c.Min.Z < 0 || c.Max.Z == 0:
			return fmt.Errorf("cell %d lies in or under the ground", i)
		case m.Mirrored && (c.Min.Y < 0 || c.Max.Y == 0):
			return fmt.Errorf("cell %d lies in or beyond the plane of symmetry", i)
		}
	}
	if shortest, size := m.scales(); size > maxScaleRatio*shortest {
		return fmt.Errorf("the shortest cell side, %.3g m, is less than a millionth of the antenna", shortest)
	}
	return nil
}

// scales gives the shortest cell side, and the diagonal of the box round the
// antenna and its images.
func (m Mesh) scales() (shortest, size float64) {
	all, shortest := m.Cells[0].box(), math.Inf(1)
	for _, c := range m.Cells {
		b := c.box()
		all = all.union(b)
		shortest = min(shortest, b.length(b.tangents()[0]), b.length(b.tangents()[1]))
	}
	if m.Mirrored {
		all.lo[yAxis] = -all.hi[yAxis]
	}
	return shortest, math.Hypot(math.Hypot(all.length(xAxis), all.length(yAxis)), 2*all.hi[zAxis])
}
