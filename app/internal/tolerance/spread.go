package tolerance

import (
	"cmp"
	"context"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/plotting"
)

// builtName is the faint traces' one entry in a legend.
const builtName = "As built"

// spreadPlots are those of the design's own plots that can show a spread, with
// the designs built at the given places drawn faintly under the nominal one.
// A design that cannot be swept is left out; the verdicts report failures.
func (m model) spreadPlots(ctx context.Context, places []offsets, progress reporter) []design.Plot {
	if ctx.Err() != nil {
		return nil
	}
	nominal, err := design.Analyze(ctx, m.design, design.Request{})
	if err != nil {
		return nil
	}
	built := inParallel(ctx, m.threads, len(places), progress, func(i int) []design.Plot {
		d, err := m.build(places[i])
		if err != nil {
			return nil
		}
		result, err := design.Analyze(ctx, d, design.Request{})
		if err != nil {
			return nil
		}
		return result.Plots
	})
	built = slices.DeleteFunc(built, func(plots []design.Plot) bool { return plots == nil })
	if len(built) == 0 {
		return nil
	}
	var plots []design.Plot
	for _, plot := range nominal.Plots {
		figure := figureOf(nominal.Plots, plot.Title)
		// One sample tells whether the plot has anything to show; the others wait until it is looked at.
		if _, spreads := underlay(figure, func() plotting.Figure { return figureOf(built[0], plot.Title) }); !spreads {
			continue
		}
		plot.View = func() design.View {
			all := figure
			for _, sample := range built {
				all, _ = underlay(all, func() plotting.Figure { return figureOf(sample, plot.Title) })
			}
			return design.View{Figure: all}
		}
		plots = append(plots, plot)
	}
	// The sweeps, which show the goals, come before the round plots.
	slices.SortStableFunc(plots, func(a, b design.Plot) int { return cmp.Compare(a.Pane, b.Pane) })
	return plots
}

// figureOf is nil where there is no such plot or it cannot be drawn.
func figureOf(plots []design.Plot, title string) plotting.Figure {
	i := slices.IndexFunc(plots, func(p design.Plot) bool { return p.Title == title })
	if i < 0 {
		return nil
	}
	view, _ := plots[i].Build()
	return view.Figure
}

// underlay adds those of a sample's curves that differ from the figure's own,
// and reports whether there were any. It asks for the sample only where the
// figure has curves.
func underlay(figure plotting.Figure, sample func() plotting.Figure) (plotting.Figure, bool) {
	switch f := figure.(type) {
	case plotting.Cartesian:
		other, _ := sample().(plotting.Cartesian)
		faint := faintTraces(f.Traces, other.Traces)
		f.Traces = slices.Concat(f.Traces, faint)
		return f, len(faint) > 0
	case plotting.Polar:
		other, _ := sample().(plotting.Polar)
		faint := faintTraces(f.Traces, other.Traces)
		f.Traces = slices.Concat(f.Traces, faint)
		return f, len(faint) > 0
	case plotting.Smith:
		other, _ := sample().(plotting.Smith)
		faint := faintSmithTraces(f.Traces, other.Traces)
		f.Traces = slices.Concat(f.Traces, faint)
		return f, len(faint) > 0
	}
	return figure, false
}

// isResponse leaves out markers, but not a response at a single frequency.
func isResponse(kind plotting.TraceKind, traces int) bool {
	return kind == plotting.Solid || kind == plotting.Dashed || (kind == plotting.Dots && traces == 1)
}

func faintTraces(own, sample []plotting.Trace) (faint []plotting.Trace) {
	for i, t := range sample[:min(len(sample), len(own))] {
		if isResponse(t.Kind, len(sample)) && t.Kind == own[i].Kind && !slices.Equal(t.Points, own[i].Points) {
			faint = append(faint, plotting.Trace{Name: builtName, Points: t.Points, Kind: plotting.Faint, Ink: cmp.Or(own[i].Ink, plotting.Series(i))})
		}
	}
	return faint
}

func faintSmithTraces(own, sample []plotting.SmithTrace) (faint []plotting.SmithTrace) {
	for i, t := range sample[:min(len(sample), len(own))] {
		if isResponse(t.Kind, len(sample)) && t.Kind == own[i].Kind && !slices.Equal(t.Gamma, own[i].Gamma) {
			faint = append(faint, plotting.SmithTrace{Name: builtName, Gamma: t.Gamma, Kind: plotting.Faint, Ink: cmp.Or(own[i].Ink, plotting.Series(i))})
		}
	}
	return faint
}
