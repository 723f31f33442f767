package compare

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"stubsmith/app/internal/design"
	"stubsmith/plotting"
)

// floor is where a logarithmic axis shows a test function's runs that come nearer than that to the minimum.
const floor = 1e-12

// findings joins each of several problems' two plots where they are to be tabs, of which 24 would not fit.
func (s comparisonResult) findings(tabs bool) design.Findings {
	f := design.Findings{Title: s.title(), Tables: s.tables(), CSV: s.writeCSV, Notes: s.warnings}
	f.Readouts = append(s.terms(), design.Readout{Label: "Bands, boxes", Text: "middle half of runs"})
	plot := func(title string, figure func() plotting.Figure) {
		f.Plots = append(f.Plots, design.Plot{Title: title, View: func() design.View { return design.View{Figure: figure()} }})
	}
	for _, b := range s.byProblem {
		switch {
		case len(s.problems) == 1:
			plot("Convergence", b.convergence)
			plot("Box plot", b.boxes)
		case tabs:
			plot(strings.Replace(b.title, "Schwefel ", "S. ", 1), func() plotting.Figure { return pair{b.convergence(), b.boxes()} })
		default:
			plot(b.title, b.convergence)
			plot(b.title+", final", b.boxes)
		}
	}
	return f
}

// shown is a cost as it is plotted.
func (b problemResult) shown(cost float64) float64 {
	if b.known == nil {
		return cost
	}
	return max(cost-b.known.cost, floor)
}

// axis is logarithmic for values that are positive and span more than a decade.
// It marks a test function's success where some value comes near it.
func (b problemResult) axis(values []float64) (axis plotting.Axis, limits []plotting.Limit) {
	const near = 1e3
	if len(values) == 0 {
		return axis, nil
	}
	least := slices.Min(values)
	if b.known == nil {
		return plotting.Axis{Label: "Cost", Log: least > 0 && slices.Max(values) > 10*least}, nil
	}
	if least < near*b.known.tolerance {
		limits = append(limits, plotting.Level("Success", b.known.tolerance, math.Inf(-1), math.Inf(1), plotting.Neither))
	}
	return plotting.Axis{Label: "Above the minimum", Log: true}, limits
}

// ink gives the first variant the foreground, so that nine differ in colour.
func (r variantResult) ink() plotting.Ink {
	if r.place == 0 {
		return plotting.Foreground
	}
	return plotting.Series(r.place - 1)
}

func (b problemResult) boxes() plotting.Figure {
	var figure plotting.BoxPlot
	var all []float64
	for _, r := range b.byVariant {
		box := plotting.Box{Name: r.brief(), Ink: r.ink(), Values: r.costs()}
		for i, cost := range box.Values {
			box.Values[i] = b.shown(cost)
		}
		figure.Boxes, all = append(figure.Boxes, box), append(all, box.Values...)
	}
	figure.Y, figure.Limits = b.axis(all)
	return figure
}

func (b problemResult) convergence() plotting.Figure {
	const colours = 9
	figure := plotting.Cartesian{
		X:     plotting.Axis{Label: "Evaluations", Integer: true, Min: plotting.Fixed(0)},
		Empty: "No run came within the constraints",
	}
	var medians []float64
	for _, r := range b.byVariant {
		line := plotting.Trace{Name: r.label(), Ink: r.ink()}
		band := plotting.Trace{Name: r.label(), Ink: r.ink(), Kind: plotting.Filled}
		if r.place >= colours {
			line.Kind = plotting.Dashed
		}
		for _, q := range r.quartiles() {
			point := func(cost float64) plotting.Point { return plotting.Point{X: float64(q.evaluations), Y: b.shown(cost)} }
			line.Points, medians = append(line.Points, point(q.median)), append(medians, b.shown(q.median))
			if !math.IsInf(q.upper, 1) {
				band.Points, band.Lower = append(band.Points, point(q.upper)), append(band.Lower, point(q.lower))
			}
		}
		figure.Traces = append(figure.Traces, line, band)
	}
	figure.Y, figure.Limits = b.axis(medians)
	return figure
}

// spread is the quartiles of the runs' best costs after so many evaluations.
type spread struct {
	evaluations          int
	lower, median, upper float64
}

// quartiles begins where half of the runs have a feasible cost.
func (r variantResult) quartiles() (curve []spread) {
	last := 0
	for _, t := range r.trials {
		last = max(last, t.evaluations)
	}
	costs, next := slices.Repeat([]float64{math.Inf(1)}, len(r.trials)), make([]int, len(r.trials))
	for point := 1; point <= curvePoints; point++ {
		evaluations := last * point / curvePoints
		for i, t := range r.trials {
			for ; next[i] < len(t.history) && t.history[next[i]].Evaluations <= evaluations; next[i]++ {
				if sample := t.history[next[i]]; sample.Violation <= 0 {
					costs[i] = sample.Cost
				}
			}
		}
		if median := quantile(costs, 0.5); !math.IsInf(median, 1) {
			curve = append(curve, spread{evaluations, quantile(costs, 0.25), median, quantile(costs, 0.75)})
		}
	}
	return curve
}

// pair is two figures, side by side where there is width for it.
type pair [2]plotting.Figure

// Draw implements plotting.Figure.
func (p pair) Draw(c draw.Canvas, style plotting.Style) plotting.Frame {
	size := c.Size()
	first, second := draw.Crop(c, 0, 0, 0.42*size.Y, 0), draw.Crop(c, 0, 0, 0, -0.58*size.Y)
	if size.X > 2*size.Y {
		first, second = draw.Crop(c, 0, -size.X/2, 0, 0), draw.Crop(c, size.X/2, 0, 0, 0)
	}
	p[0].Draw(first, style)
	p[1].Draw(second, style)
	return plotting.Frame{}
}
