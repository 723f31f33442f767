package fullwave

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/cmplxs"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/sweep"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/planar"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// settled is the change in an S-parameter below which a finer mesh would alter no decision.
const settled = 0.05

// MeshRun is the answer on one mesh.
type MeshRun struct {
	Unknowns int
	Network  *network.Network
	Goals    []design.Goal
}

// ErrMeshTooLarge stands for planar.ErrTooLarge with another solver.
var ErrMeshTooLarge = errors.New("the mesh is too fine")

// MeshSolver solves at a fineness. Its error wraps either of those for a mesh beyond the solver's limit.
type MeshSolver func(ctx context.Context, fineness float64) (MeshRun, error)

// MeshStudy solves on a design's mesh, on two coarser ones and on a finer one.
func MeshStudy(fineness float64, solve MeshSolver) design.Study {
	work := func(ctx context.Context, progress func(done float64)) (design.Findings, error) {
		var runs []MeshRun
		var names, notes []string
		for _, step := range []struct{ ratio, done float64 }{{0.5, 0.03}, {0.7, 0.08}, {1, 0.25}, {1.4, 1}} {
			fineness := units.Round(step.ratio*cmp.Or(fineness, 1), 3)
			if fineness < planar.MinFineness || fineness > planar.MaxFineness {
				continue
			}
			run, err := solve(ctx, fineness)
			if len(runs) > 1 && (ctx.Err() != nil || errors.Is(err, planar.ErrTooLarge) || errors.Is(err, ErrMeshTooLarge)) {
				notes = append(notes, fmt.Sprintf("Fineness %g was not solved: %v.", fineness, cmp.Or(ctx.Err(), err)))
				break
			} else if err != nil {
				return design.Findings{}, err
			}
			runs, names = append(runs, run), append(names, units.Format(fineness, units.None))
			progress(step.done)
		}
		return meshFindings(runs, names, notes), nil
	}
	return design.Study{Fields: func() []design.Field { return nil }, Start: func() design.StudyWork { return work }, Eager: true}
}

func meshStudy(d Printed) design.Study {
	return MeshStudy(d.Shared().FieldSolver.Fineness, func(ctx context.Context, fineness float64) (MeshRun, error) {
		judge, err := d.Judge(ctx)
		if err != nil {
			return MeshRun{}, err
		}
		a, n, err := judged(ctx, d, judge, planar.Options{Fineness: fineness})
		if err != nil {
			return MeshRun{}, err
		}
		return MeshRun{a.Model.Unknowns(), n, judge.Goals(n)}, nil
	})
}

// change is the largest distance between two runs' S-parameters.
func (r MeshRun) change(from MeshRun) float64 {
	return cmplxs.Distance(slices.Concat(r.Network.S...), slices.Concat(from.Network.S...), math.Inf(1))
}

// meshFindings takes at least two runs, coarsest first.
func meshFindings(runs []MeshRun, names, notes []string) design.Findings {
	table := design.Table{Title: "Meshes", Headers: []string{"Fineness", "Unknowns", "Change in S"}}
	for _, g := range runs[0].Goals {
		table.Headers = append(table.Headers, g.Label)
	}
	for i, r := range runs {
		cells := []string{names[i], strconv.Itoa(r.Unknowns), "–"}
		if i > 0 {
			cells[2] = strconv.FormatFloat(r.change(runs[i-1]), 'f', 3, 64)
		}
		for _, g := range r.Goals {
			cells = append(cells, g.Found()+" "+g.Mark())
		}
		table.Rows = append(table.Rows, design.TextRow(cells...))
	}
	last, verdict := runs[len(runs)-1].change(runs[len(runs)-2]), "Converged"
	if last > settled {
		verdict = "Not converged: raise the fineness"
	}
	findings := design.Findings{Title: "Mesh convergence", Tables: []design.Table{table}, Notes: notes, Readouts: []design.Readout{
		{Label: "Verdict", Text: verdict, Headline: true}, {Label: "Last change in S", Text: fmt.Sprintf("%.3f, against %g", last, settled)}}}
	const maxPlots = 4
	for port := range min(runs[0].Network.Ports(), maxPlots) {
		title := fmt.Sprintf("S%d1", port+1)
		var traces []plotting.Trace
		for i, r := range runs {
			traces = append(traces, sweep.Chart{Hz: r.Network.Hz}.Trace("Fineness "+names[i], levels(r.Network, port)))
		}
		figure := sweep.Chart{Hz: runs[0].Network.Hz}.Figure(plotting.Axis{Label: title, Unit: units.Decibel, Min: plotting.Cap(-60)}, traces...)
		findings.Plots = append(findings.Plots, design.Plot{Title: title, View: func() design.View { return design.View{Figure: figure} }})
	}
	return findings
}
