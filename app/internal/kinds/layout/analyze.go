package layout

import (
	"context"
	"fmt"
	"slices"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/sweep"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/planar"
)

// Analyze solves the copper in the field solver.
func (d *Design) Analyze(ctx context.Context, request design.Request) (*design.Result, error) {
	if request.GoalsOnly {
		return &design.Result{}, ctx.Err()
	}
	hz := request.Hz
	if len(hz) == 0 {
		hz = d.Band.Points(d.Points)
	}
	copper, err := d.copper()
	if err != nil {
		return nil, err
	}
	size := copper.Bounds().Size()
	extent := board.Millimetres(size.X) + " × " + board.Millimetres(size.Y)
	model, err := planar.New(copper, planar.Options{TopHz: slices.Max(hz), Fineness: d.Fineness})
	if err != nil {
		return nil, fmt.Errorf("%w (the copper measures %s; if that is wrong, set unit)", err, extent)
	}
	solved, err := model.Sweep(ctx, hz)
	if err != nil {
		return nil, err
	}
	n := &network.Network{Hz: hz, Z0: slices.Repeat([]complex128{planar.Ohms}, model.Ports())}
	for _, f := range hz {
		n.S = append(n.S, solved.S(f))
	}
	result := sweep.NetworkResult(n)
	result.Warnings = slices.Concat(d.assumptions(), model.Warnings())
	result.Readouts = append(result.Readouts,
		design.Readout{Label: "Copper", Text: extent},
		design.Readout{Label: "Unknowns", Text: fmt.Sprint(model.Unknowns())})
	result.Facts = []design.Fact{design.NewFact("unknowns", model.Unknowns())}
	result.Tables = []design.Table{d.portTable(copper), {Title: "Board", Rows: []design.Row{design.TextRow(d.Board.Summary())}}}
	return result, nil
}
