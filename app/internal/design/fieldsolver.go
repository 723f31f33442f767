package design

import "context"

// FieldSolver says whether a microstrip design's results come from its copper, and not from the circuit model.
type FieldSolver struct {
	On bool `json:"on,omitempty"`
	// Fineness is the mesh's; zero stands for 1.
	Fineness float64 `json:"fineness,omitempty"`
}

// FullWaveName is what --set calls FieldSolver.On.
const FullWaveName Name = "full_wave"

// CopperAnalyzer is a design whose copper the field solver can take.
type CopperAnalyzer interface {
	// AnalyzeCopper stands in for Analyze while Common.FieldSolver is on.
	AnalyzeCopper(ctx context.Context, request Request) (*Result, error)
}

// analyzerOf is the analysis that a design's settings ask for.
func analyzerOf(d Design) func(context.Context, Request) (*Result, error) {
	if copper, ok := d.(CopperAnalyzer); ok && d.Shared().FieldSolver.On {
		return copper.AnalyzeCopper
	}
	return d.Analyze
}
