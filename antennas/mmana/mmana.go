// Package mmana reads and writes the .maa antenna files of MMANA and MMANA-GAL.
package mmana

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
)

// Read reads a file in any common encoding; name is for messages. The wires'
// tags are their numbers in the file, so the pieces of a tapered wire share one.
func Read(name string, data []byte) (*nec.Deck, error) {
	f, err := parse(name, data)
	if err != nil {
		return nil, err
	}
	deck := &nec.Deck{Hz: []float64{f.hz}, Z0: f.z0}
	if f.title != "" {
		deck.Comments = []string{f.title}
	}
	if f.ground != freeSpace {
		for i := range f.wires {
			f.wires[i].From.Z += f.height
			f.wires[i].To.Z += f.height
		}
	}
	mesh, err := f.mesh()
	if err != nil {
		return nil, err
	}
	m := &deck.Model
	m.Wires = mesh.wires
	for _, s := range f.sources {
		volts := cmplx.Rect(s.values[1], s.values[0]*math.Pi/180)
		m.Sources = append(m.Sources, wire.Source{Segment: mesh.segmentAt(s.place), Value: volts, Line: s.line})
	}
	for _, l := range f.loads {
		load, err := lumped(l.values, f.hz)
		if err != nil {
			return nil, f.fault(l.line, "%w", err)
		}
		load.First, load.Line = mesh.segmentAt(l.place), l.line
		load.Last = load.First
		m.Loads = append(m.Loads, load)
	}
	for _, a := range slices.Concat(f.sources, f.loads) {
		if a.place.offset != 0 {
			deck.Warnings = append(deck.Warnings, fmt.Sprintf(
				"Line %d: the position counts MMANA's own pulses; the nearest segment is used, so check it in the 3D view.", a.line))
			break
		}
	}
	thickenFeeds(deck)
	// MMANA's tubes are often only a few radii to the segment.
	m.ExtendedKernel = slices.ContainsFunc(m.Wires, func(w wire.Wire) bool { return length(w) < 8*w.Radius*float64(w.Segments) })
	if err := f.addStack(deck); err != nil {
		return nil, err
	}
	f.setMaterial(deck)
	f.setGround(deck)
	return deck, nil
}

// lumped converts a load: type 0 with µH, pF and Q, or type 1 with R and X. A coil
// with a capacitor is a parallel trap. Q becomes a resistance at the file's frequency.
func lumped(values []float64, hz float64) (wire.Load, error) {
	switch kind := values[0]; {
	case kind == 1:
		return wire.Load{Kind: wire.FixedImpedance, R: values[1], X: values[2]}, nil
	case kind != 0:
		return wire.Load{}, fmt.Errorf("a load of type %g (a Laplace function) is not supported; give it as LC or R+jX", kind)
	}
	load := wire.Load{Kind: wire.SeriesRLC, L: values[1] * 1e-6, C: values[2] * 1e-12}
	q, omega := values[3], 2*math.Pi*hz
	if load.L != 0 && load.C != 0 {
		load.Kind = wire.ParallelRLC
	}
	switch {
	case q <= 0:
	case load.Kind == wire.ParallelRLC:
		load.R = q * omega * load.L
	case load.C != 0:
		load.R = 1 / (omega * load.C * q)
	default:
		load.R = omega * load.L / q
	}
	return load, nil
}

// materials is MMANA's list: no loss, then wire and pipe of each metal. Skin resistance goes
// as √(µ/σ), so iron's relative permeability, taken as 150, divides its conductivity.
var materials = []struct {
	name         string
	conductivity float64 // S/m
}{{"no loss", math.Inf(1)}, {"copper", 5.8e7}, {"copper", 5.8e7}, {"aluminium", 3.5e7}, {"aluminium", 3.5e7}, {"iron", 1e7 / 150}, {"iron", 1e7 / 150}}

func (f *file) setMaterial(deck *nec.Deck) {
	switch {
	case f.material == 0:
	case f.material < 0 || f.material >= len(materials):
		deck.Warnings = append(deck.Warnings, "The file names a user's own material, whose values it does not hold; the wires are solved without loss.")
	default:
		m := &deck.Model
		m.Loads = append(m.Loads, wire.Load{Kind: wire.Conductivity, Last: m.SegmentCount() - 1, Sigma: materials[f.material].conductivity})
	}
}

func (f *file) setGround(deck *nec.Deck) {
	if f.ground == freeSpace {
		return
	}
	m := &deck.Model
	m.Ground.Kind = farfield.PerfectGround
	m.JoinGround = slices.ContainsFunc(m.Wires, func(w wire.Wire) bool { return min(w.From.Z, w.To.Z) < w.Radius/2 })
	if f.ground == realGround {
		m.Ground = farfield.Ground{Kind: farfield.RealGround, Method: farfield.Mininec, Permittivity: 13, Conductivity: 0.005}
		deck.Warnings = append(deck.Warnings, "MMANA files do not hold the soil's constants; average soil (εr 13, 5 mS/m) is used. "+
			"As in MMANA, it shapes the pattern, and the impedance is that over perfect ground.")
	}
}
