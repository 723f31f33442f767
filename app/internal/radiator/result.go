package radiator

import (
	"fmt"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/sweep"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Result has the sweep, warnings, columns, read-outs, plots and facts. The kind adds its goals, tables and detail.
func (r *Response) Result() *design.Result {
	port := r.Port()
	result := &design.Result{
		Hz: r.Hz, FeedOhms: port.Ohms, Warnings: slices.Clone(r.Warnings), Columns: port.Columns(),
		Plots: []design.Plot{port.SmithPlot(), port.VSWRPlot(), port.ImpedancePlot()},
		Facts: []design.Fact{
			design.NewFact("segments", r.Model.SegmentCount()),
			design.NewFact("design_hz", r.DesignHz),
			design.NewFact("efficiency", r.Solution.Efficiency()),
		},
		Readouts: r.feedReadouts(port),
	}
	if len(r.Solution.Feeds) > 1 {
		result.Tables = []design.Table{r.sourceTable()}
	}
	if r.noPattern {
		return result
	}
	pattern := r.Pattern()
	forward, frontToBack := r.along(func(p Point) float64 { return p.ForwardDBi }), r.along(func(p Point) float64 { return p.FrontToBackDB })
	result.GainDBi = r.along(func(p Point) float64 { return p.PeakDBi })
	result.Columns = append(result.Columns, design.Column{Label: "Peak gain", Unit: units.DBi, Values: result.GainDBi})
	if r.Forward != nil {
		result.Columns = append(result.Columns, design.Column{Label: "Forward gain", Unit: units.DBi, Values: forward})
	}
	result.Columns = append(result.Columns, design.Column{Label: "Front to back", Unit: units.Decibel, Values: frontToBack})
	result.Readouts = slices.Concat(pattern.Readouts(), result.Readouts, []design.Readout{
		GainBandwidth(r.Hz, forward, r.DesignHz),
		{Label: "Average gain", Text: fmt.Sprintf("%.3f (%s)", r.averageGain, decimals(farfield.DB(r.averageGain), 2, "dB")), Headline: true},
	})
	result.Plots = slices.Concat(pattern.CutPlots(), []design.Plot{
		port.SmithPlot(),
		LevelPlot(port.Chart, "Gain", plotting.Axis{Label: "Gain", Unit: units.DBi}, forward, r.LeastGainDBi),
		LevelPlot(port.Chart, "F/B", plotting.Axis{Label: "Front to back", Unit: units.Decibel, Min: plotting.Reach(0), Max: plotting.Cap(60)},
			frontToBack, r.LeastFrontToBackDB),
		port.VSWRPlot(), port.ImpedancePlot(), pattern.SpacePlot(),
	})
	result.Facts = append(result.Facts, design.NewFact("front_to_back_db", frontToBack), design.NewFact("average_gain", r.averageGain))
	return result
}

func (r *Response) along(pick func(Point) float64) []float64 {
	values := make([]float64, len(r.Points))
	for i, p := range r.Points {
		values[i] = pick(p)
	}
	return values
}

// Port is the first source's impedance along the sweep.
func (r *Response) Port() sweep.Port {
	port := sweep.Port{Chart: sweep.Chart{Hz: r.Hz, Bands: r.Bands}, Ohms: make([]complex128, len(r.Points)), Z0: r.Z0}
	for i, p := range r.Points {
		port.Ohms[i] = p.Ohms
	}
	if r.MostVSWR != nil {
		port.MostVSWR = *r.MostVSWR
	}
	return port
}

// Pattern is the radiation at DesignHz.
func (r *Response) Pattern() Pattern {
	return Pattern{
		Field: r.Solution.Field(), Hz: r.DesignHz, Toward: r.At.Toward, Scale: r.Scale,
		OverGround: r.Model.Ground.Kind != farfield.FreeSpace,
		Antenna:    func() plotting.Space { return Wireframe(r.Model) },
	}
}

// LevelPlot plots a quantity in decibels against frequency, above a goal unless least is nil.
func LevelPlot(chart sweep.Chart, title string, axis plotting.Axis, values []float64, least *float64) design.Plot {
	return design.Plot{Title: title, View: func() design.View {
		// Rounding keeps a level that is constant but for noise from being magnified into a jagged line.
		rounded := sweep.Each(values, func(v float64) float64 { return units.Round(v+1000, 8) - 1000 })
		figure := chart.Figure(axis, chart.Trace(axis.Label, rounded))
		if least == nil {
			return design.View{Figure: figure}
		}
		figure.Limits = chart.Levels("≥ "+units.Format(*least, axis.Unit), *least, plotting.Below)
		return chart.WithHandles(figure, *least)
	}}
}

func (r *Response) feedReadouts(port sweep.Port) []design.Readout {
	return []design.Readout{
		{Label: "Impedance", Text: units.FormatImpedance(r.At.Ohms), Headline: true},
		{Label: "VSWR", Text: units.FormatDigits(VSWR(r.At.Ohms, r.Z0), units.None, 3) + " at " + units.FormatHz(r.DesignHz, 7)},
		{Label: "Efficiency", Text: decimals(100*r.Solution.Efficiency(), 1, "%")},
		VSWRBandwidth(r.Hz, port.VSWR(), r.DesignHz, 2),
	}
}

func (r *Response) sourceTable() design.Table {
	table := design.Table{Title: "Sources at " + units.FormatHz(r.DesignHz, 7), Headers: []string{"Source", "Impedance", "VSWR", "Power"}}
	for i, feed := range r.Solution.Feeds {
		share := "–"
		if r.Solution.InputWatts > 0 {
			share = decimals(100*feed.Watts/r.Solution.InputWatts, 1, "%")
		}
		table.Rows = append(table.Rows, design.TextRow(fmt.Sprint(i+1), units.FormatImpedance(feed.Impedance),
			units.FormatDigits(VSWR(feed.Impedance, r.Z0), units.None, 3), share))
	}
	return table
}
