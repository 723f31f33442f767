package patch

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/surface"
	"stubsmith/internal/freespace"
)

// Fineness scales a mesh: doubling it halves the largest cells and quarters
// those at the edges.
type Fineness float64

// The usual meshes, and the range of Fineness.
const (
	Coarse   Fineness = 0.5
	Normal   Fineness = 1
	Coarsest Fineness = 0.25
	Finest   Fineness = 4
)

// Mesher cuts shapes into cells that are smallest at the edges, the slot and
// the probe, where charge gathers.
type Mesher struct {
	Fineness Fineness
	// HighestHz is the highest frequency that the mesh must serve.
	HighestHz float64
	// Like, if not nil, gives the number of cells between each pair of edges.
	// Results then change smoothly with the shape, as a local search needs.
	// It is ignored if it differs from the shape in having a slot or an arm.
	Like *Shape
}

// Mesh gives the half of the antenna at y ≥ 0.
func (m Mesher) Mesh(s Shape) (surface.Mesh, error) {
	if err := s.Check(); err != nil {
		return surface.Mesh{}, err
	}
	if !(m.Fineness >= Coarsest && m.Fineness <= Finest) || !(m.HighestHz > 0) {
		return surface.Mesh{}, fmt.Errorf("a mesh needs a frequency and a fineness from %g to %g", Coarsest, Finest)
	}
	plan := m.plan(s)
	counted := plan
	if like := m.Like; like != nil && like.Check() == nil && like.HasSlot() == s.HasSlot() && like.hasArm() == s.hasArm() {
		counted = m.plan(*like)
	}
	var lines [lineSets][]float64
	for set, stretches := range plan {
		for i, part := range stretches {
			if i == 0 {
				lines[set] = []float64{part.from}
			}
			lines[set] = append(lines[set], part.divide(counted[set][i].count())...)
		}
		if len(lines[set]) > maxCellsInLine {
			return surface.Mesh{}, fmt.Errorf("%w: it has more than %d cells in a row", surface.ErrTooLarge, maxCellsInLine)
		}
	}
	return s.cells(lines), nil
}

// The sets of mesh lines.
const (
	patchX = iota
	patchY
	probeY
	postZ
	armX
	lineSets
)

// hasArm is false for an arm too short to mesh, which is left out.
func (s Shape) hasArm() bool { return s.ProbeArm >= finest*s.Size() }

// feedGap is the height of the source: about the gap between a coaxial
// connector's pin and its shield. A gap of no height would have no finite capacitance.
func (s Shape) feedGap() float64 { return min(s.ProbeWidth/2, s.ProbeHeight/4) }

func (m Mesher) plan(s Shape) (plan [lineSets][]stretch) {
	fineness := float64(m.Fineness)
	wavelength := freespace.LightSpeed / m.HighestHz
	largest := min(s.Size()/9, wavelength/14) / fineness
	largest = min(largest, wavelength/7)
	growth := 1.25 / math.Sqrt(fineness)
	// An edge's cells are a share of the width of whatever shapes its field.
	edge := func(scale float64) float64 { return scale / 24 / (fineness * fineness) }
	between := func(from, to, fromSize, toSize float64, spots ...spot) stretch {
		return stretch{from, to, largest, growth, append([]spot{{from, fromSize}, {to, toSize}}, spots...)}
	}

	// The probe draws charge to the patch over a width like their distance.
	gap, tip := s.Height-s.ProbeHeight, s.ProbeX+s.ProbeArm
	near := 0.7 * gap / fineness
	overX, overY := []spot{{s.ProbeX, near}, {tip, near}}, spot{s.ProbeWidth / 2, near}
	rim := edge(min(s.Size()/12, 2*s.Height))
	plan[patchX] = []stretch{between(0, s.Length, rim, rim, overX...)}
	plan[patchY] = []stretch{between(0, s.Width/2, largest, rim, overY)}
	if s.HasSlot() {
		tongue, end := s.SlotX+s.SlotBase, s.SlotX+s.SlotLength
		inner, outer := s.SlotSpan/2-s.SlotArm, s.SlotSpan/2
		base, arm := min(rim, edge(1.5*s.SlotBase)), min(rim, edge(1.5*s.SlotArm))
		// Across the slot the lines only serve the metal beyond its ends.
		acrossBase, acrossArm := s.SlotBase/3/fineness, s.SlotArm/3/fineness
		plan[patchX] = []stretch{
			between(0, s.SlotX, rim, base, overX...),
			between(s.SlotX, tongue, acrossBase, acrossBase),
			between(tongue, end, base, 4*arm, overX...),
			between(end, s.Length, 2*arm, rim, overX...),
		}
		plan[patchY] = []stretch{
			between(0, inner, largest, arm, overY),
			between(inner, outer, acrossArm, acrossArm),
			between(outer, s.Width/2, arm, rim, overY),
		}
	}

	// The probe has few cells, so it can afford small ones.
	strip, feed := edge(min(s.ProbeWidth/2, 2*gap)), s.feedGap()
	bend, top := s.ProbeWidth/2/fineness, strip
	plan[probeY] = []stretch{between(0, s.ProbeWidth/2, largest, strip)}
	if s.hasArm() {
		top = bend
		plan[armX] = []stretch{between(s.ProbeX, tip, bend, 2*strip, spot{0, near})}
	}
	plan[postZ] = []stretch{between(0, feed, feed/fineness, feed/fineness), between(feed, s.ProbeHeight, feed/fineness, top)}
	return plan
}

func (s Shape) cells(lines [lineSets][]float64) surface.Mesh {
	mesh := surface.Mesh{Mirrored: true, FeedGap: s.feedGap()}
	grid := func(along, across []float64, place func(u, y float64) r3.Vec) {
		for i := 1; i < len(along); i++ {
			for j := 1; j < len(across); j++ {
				cell := surface.Cell{Min: place(along[i-1], across[j-1]), Max: place(along[i], across[j])}
				if !s.inSlot(r3.Scale(0.5, r3.Add(cell.Min, cell.Max))) {
					mesh.Cells = append(mesh.Cells, cell)
				}
			}
		}
	}
	grid(lines[postZ], lines[probeY], func(z, y float64) r3.Vec { return r3.Vec{X: s.ProbeX, Y: y, Z: z} })
	grid(lines[armX], lines[probeY], func(x, y float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: s.ProbeHeight} })
	grid(lines[patchX], lines[patchY], func(x, y float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: s.Height} })
	return mesh
}

func (s Shape) inSlot(p r3.Vec) bool {
	inOutline := p.Z == s.Height && p.X > s.SlotX && p.X < s.SlotX+s.SlotLength && p.Y < s.SlotSpan/2
	return inOutline && (p.X < s.SlotX+s.SlotBase || p.Y > s.SlotSpan/2-s.SlotArm)
}
