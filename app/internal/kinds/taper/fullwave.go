package taper

import (
	"context"
	"errors"
	"math/cmplx"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/fullwave"
	"stubsmith/app/internal/sweep"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/circuits/netlist"
	"stubsmith/internal/units"
)

// AnalyzeCopper implements design.CopperAnalyzer.
func (d *Design) AnalyzeCopper(ctx context.Context, request design.Request) (*design.Result, error) {
	return fullwave.Analyze(ctx, d, request)
}

// Copper implements fullwave.Printed.
func (d *Design) Copper() (layout.Layout, error) {
	if d.Medium != Microstrip {
		return layout.Layout{}, errors.New("the transformer's lines are ideal; set medium=microstrip")
	}
	copper, err := d.etch()
	l := copper.layout().Layout
	l.Roughness = d.Board.Roughness
	return l, err
}

// Solder implements fullwave.Printed; the transformer has no parts.
func (*Design) Solder(*netlist.Circuit, string, []netlist.Node) error { return errors.ErrUnsupported }

// Model implements fullwave.Printed.
func (d *Design) Model(hz []float64) (*network.Network, error) {
	matrix, err := d.chain()
	if err != nil {
		return nil, err
	}
	n := &network.Network{Hz: hz, Z0: []complex128{netlist.Ohms, netlist.Ohms}}
	for _, f := range hz {
		s := matrix(f).S(netlist.Ohms, netlist.Ohms)
		n.S = append(n.S, s[:])
	}
	return n, nil
}

// Judge implements fullwave.Printed.
func (d *Design) Judge(context.Context) (fullwave.Judge, error) {
	referred := func(n *network.Network) *network.Network {
		return n.Renormalize(complex(d.SourceOhms, 0), complex(d.LoadOhms, 0))
	}
	// The terms are shares of the limit, so that tuning goes as far for a deep goal as for a shallow one.
	limit := units.Amplitude(d.MostDB)
	terms := func(n *network.Network) (sizes []float64) {
		for _, s := range referred(n).S {
			sizes = append(sizes, cmplx.Abs(s[0])/limit)
		}
		return sizes
	}
	return fullwave.Judge{
		Hz: d.goalHz(12), Terms: terms,
		Goals: func(n *network.Network) []design.Goal {
			return d.verdictsOn(sweep.WaveDB(complex(limit*slices.Max(terms(n)), 0)))
		},
		Columns: func(n *network.Network) ([]design.Column, error) {
			n = referred(n)
			through := design.Column{Label: "Through", Unit: units.Decibel}
			for _, s := range n.S {
				through.Values = append(through.Values, sweep.WaveDB(s[2]))
			}
			return append(sweep.Port{Z0: d.SourceOhms, Ohms: n.Impedances(), Chart: sweep.Chart{Hz: n.Hz}}.Columns(), through), nil
		},
	}, nil
}
