package fullwave

import (
	"context"
	"fmt"
	"math"
	"slices"

	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/circuits/netlist"
	"stubsmith/internal/circuits/planar"
)

// assembly is solved copper with the design's parts soldered on.
type assembly struct {
	*planar.Sweep
	circuit netlist.Circuit
}

// copperID is the copper's place among an assembly's parts.
const copperID netlist.PartID = 0

func newModel(d Printed, options planar.Options) (*planar.Model, layout.Layout, error) {
	l, err := d.Copper()
	if err != nil {
		return nil, l, err
	}
	model, err := planar.New(l, options)
	return model, l, err
}

func assemble(ctx context.Context, d Printed, model *planar.Model, l layout.Layout, hz []float64) (*assembly, error) {
	swept, err := model.Sweep(ctx, hz)
	if err != nil {
		return nil, err
	}
	a := &assembly{Sweep: swept}
	nodes := make([]netlist.Node, model.Ports())
	for i := range nodes {
		if nodes[i] = a.circuit.Node(); i < len(l.Ports) {
			a.circuit.Port(nodes[i], planar.Ohms)
		}
	}
	a.circuit.Add(swept, nodes...)
	nodes = nodes[len(l.Ports):]
	for _, part := range l.Parts {
		if err := d.Solder(&a.circuit, part.Name, slices.Clip(nodes[:len(part.Pads)])); err != nil {
			return nil, fmt.Errorf("%s: %w", part.Name, err)
		}
		nodes = nodes[len(part.Pads):]
	}
	return a, nil
}

// judged solves a design at the frequencies of its goals.
func judged(ctx context.Context, d Printed, judge Judge, options planar.Options) (*assembly, *network.Network, error) {
	options.TopHz = slices.Max(judge.Hz)
	model, l, err := newModel(d, options)
	if err != nil {
		return nil, nil, err
	}
	a, err := assemble(ctx, d, model, l, judge.Hz)
	if err != nil {
		return nil, nil, err
	}
	n, err := a.network(judge.Hz, judge.Noise)
	return a, n, err
}

func (a *assembly) network(hz []float64, noise bool) (*network.Network, error) {
	if noise {
		return a.circuit.SweepWithNoise(hz)
	}
	return a.circuit.Sweep(hz)
}

// solution is the current on the copper when 1 W is available at the first port.
func (a *assembly) solution(ctx context.Context, hz float64) (*planar.Solution, error) {
	var s netlist.Solution
	if err := s.Solve(&a.circuit, hz); err != nil {
		return nil, err
	}
	waves := make([]complex128, a.Ports())
	for port := range waves {
		// The netlist's phasors are RMS, and the field solver's peak.
		volts, amperes := s.At(copperID, port, 0)
		waves[port] = (volts + planar.Ohms*amperes) * complex(math.Sqrt(0.5/planar.Ohms), 0)
	}
	return a.Solution(ctx, hz, waves...)
}
