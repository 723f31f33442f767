package window

import (
	"stubsmith/app/internal/design"
	"stubsmith/plotting"
)

const frontTitle = "Trade-off"

// front is that of the run at work, or else of the run on show; it may be nil.
func (o *optimiser) front(s *scene) *design.Front {
	if o.run != nil && o.run.id == s.ID {
		return o.run.progress.Front
	}
	run, _ := s.shownRun()
	return run.Front
}

// frontView plots the candidates, each with a handle that picks it.
func frontView(front design.Front, candidates []design.Candidate) design.View {
	trace := plotting.Trace{Kind: plotting.Dots}
	var handles []design.Handle
	for _, c := range candidates {
		trace.Points = append(trace.Points, c.At)
		handles = append(handles, design.Handle{At: c.At, Label: c.Label})
	}
	axis := func(a design.FrontAxis) plotting.Axis { return plotting.Axis{Label: a.Label, Unit: a.Unit} }
	return design.View{Handles: handles, Figure: plotting.Cartesian{X: axis(front.X), Y: axis(front.Y), Traces: []plotting.Trace{trace}, Empty: "No design is found yet"}}
}
