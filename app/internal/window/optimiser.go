package window

import (
	"context"
	"fmt"
	"time"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/document"
	"stubsmith/app/internal/jobs"
	"stubsmith/internal/units"
	"stubsmith/plotting"
	"stubsmith/solvers"
)

// mostRuns bounds each design's history of runs.
const mostRuns = 30

// optimiser runs one solver, or one long task, at a time.
type optimiser struct {
	w   *Workbench
	run *activeRun // nil unless one is at work
}

// activeRun is a solver, or an action's long task, at work on one design.
type activeRun struct {
	id       document.ID
	label    string
	task     *jobs.Task
	progress design.Progress
	history  []solvers.Sample
}

// runRecord is a finished run that can be returned to.
type runRecord struct {
	label   string
	outcome design.Outcome
	elapsed time.Duration
	stopped bool
}

func (r runRecord) summary() string {
	text := fmt.Sprintf("%s evaluations, %.1f s", thousands(r.outcome.Evaluations), r.elapsed.Seconds())
	if r.stopped {
		text = "stopped after " + text
	}
	return text
}

// thousands groups digits with thin spaces.
func thousands(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s\u2009%03d", thousands(n/1000), n%1000)
}

func (o *optimiser) ready() bool {
	item, ok := o.w.doc.Current()
	_, optimiser := item.Design.(design.Optimizer)
	return ok && optimiser && o.run == nil
}

func (o *optimiser) optimise()   { o.solve(false) }
func (o *optimiser) tuneValues() { o.solve(true) }

func (o *optimiser) solve(keepTopology bool) {
	if !o.ready() || !o.w.dialogs.commitTyping() {
		return
	}
	item, _ := o.w.doc.Current()
	run := design.RunFor(item.Design)
	run.KeepTopology = keepTopology
	label := fmt.Sprintf("%s, seed %d", run.Solver, run.Seed)
	if keepTopology && o.w.kindOf(item.Design).Synthesises {
		label = "tune, " + label
	}
	o.start(label, run, design.Optimize, func(record runRecord) {
		s := o.w.session(item.ID)
		s.runs = append(s.runs[max(0, len(s.runs)+1-mostRuns):], record)
		s.shownRun = len(s.runs) - 1
		o.w.sidebar.picked = record.outcome.Best
	})
}

// start runs long work on the design on show. Its best design, also after
// Stop, replaces that design as one undo step.
func (o *optimiser) start(label string, run design.Run,
	work func(context.Context, design.Design, design.Run) (design.Outcome, error), done func(runRecord),
) {
	item, _ := o.w.doc.Current()
	active := &activeRun{id: item.ID, label: label}
	active.task = jobs.Start(o.w.Post,
		func(ctx context.Context, report func(design.Progress)) (design.Outcome, error) {
			run.Progress = report
			return work(ctx, item.Design, run)
		},
		func(p design.Progress) {
			if p.Best == nil {
				p.Best = active.progress.Best
			} else {
				active.history = append(active.history, solvers.Sample{Evaluations: p.Evaluations, Cost: p.Cost})
			}
			// An antenna may have been edited since the run began.
			p.Best = o.w.doc.Antennas().Bind(p.Best)
			active.progress = p
			o.w.refresh()
		},
		func(outcome design.Outcome, err error) {
			o.run = nil
			switch {
			case err == nil:
				if outcome.Best != nil {
					o.w.doc.Replace(item.ID, outcome.Best)
				}
				done(runRecord{label, outcome, active.task.Elapsed(), active.task.Stopped()})
			case !active.task.Stopped():
				o.w.dialogs.fail("The run failed", err)
			}
			o.w.refresh()
		})
	o.run, o.w.status.notice = active, notice{}
	o.w.refresh()
}

func (o *optimiser) stop() {
	if o.run != nil {
		o.run.task.Stop()
	}
}

// candidates are the live ones during a run, and otherwise those of the run on show.
func (o *optimiser) candidates(id document.ID) []design.Candidate {
	if o.run != nil && o.run.id == id {
		return o.run.progress.Candidates
	}
	if s := o.w.session(id); len(s.runs) > 0 {
		return s.runs[s.shownRun].outcome.Candidates
	}
	return nil
}

func (r runRecord) title() string {
	return units.Format(r.outcome.Cost, units.None) + " · " + r.label
}

const convergenceTitle = "Convergence"

// convergence plots the best cost against evaluations for the latest runs.
func (o *optimiser) convergence(s *scene) plotting.Figure {
	const mostTraces = 4
	figure := plotting.Cartesian{
		X:     plotting.Axis{Label: "Evaluations", Integer: true, Min: plotting.Fixed(0)},
		Y:     plotting.Axis{Label: "Best cost", Log: true},
		Empty: "Press Optimise to see the solver converge",
	}
	add := func(name string, history []solvers.Sample, evaluations int) {
		var points []plotting.Point
		for _, sample := range history {
			if sample.Violation == 0 {
				points = append(points, plotting.Point{X: float64(sample.Evaluations), Y: sample.Cost})
				figure.Y.Log = figure.Y.Log && sample.Cost > 0
			}
		}
		if len(points) > 0 {
			points = append(points, plotting.Point{X: float64(evaluations), Y: points[len(points)-1].Y})
			figure.Traces = append(figure.Traces, plotting.Trace{Name: name, Points: points, Kind: plotting.Steps})
		}
	}
	if run := o.run; run != nil && run.id == s.ID {
		add(run.label+" (running)", run.history, run.progress.Evaluations)
	}
	for i := len(s.runs) - 1; i >= 0 && len(figure.Traces) < mostTraces; i-- {
		add(fmt.Sprintf("%d: %s", i+1, s.runs[i].label), s.runs[i].outcome.History, s.runs[i].outcome.Evaluations)
	}
	return figure
}
