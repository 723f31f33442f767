package lineararray

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"stubsmith/antennas/array"
	"stubsmith/app/internal/arrays"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// Analyze implements design.Design.
func (d *Design) Analyze(ctx context.Context, request design.Request) (*design.Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := arrays.NewResult(d.Array.Elements(), request)
	if request.NoPattern {
		return r, nil
	}
	pattern := d.Array.Pattern()
	fit := pattern.Fit(d.Mask)
	if fit.MarginDB != nil {
		r.Goals = append(r.Goals, design.Goal{Label: "Margin to mask", Unit: units.Decibel, Value: *fit.MarginDB, Sense: design.AtLeast, Limit: d.MarginDB})
	}
	if fit.RippleDB != nil {
		r.Goals = append(r.Goals, design.Goal{Label: "Beam ripple", Unit: units.Decibel, Value: *fit.RippleDB, Sense: design.AtMost, Limit: d.Mask.Beam.RippleDB})
	}
	if request.GoalsOnly {
		return r, nil
	}
	f := pattern.Figures(d.Mask)
	sideLobe := "none"
	if f.SideLobeDB != nil {
		sideLobe = arrays.Decibels(*f.SideLobeDB)
	}
	r.Readouts = []design.Readout{
		{Label: "Peak side lobe", Text: sideLobe, Headline: true},
		{Label: "Beamwidth", Text: units.Format(f.BeamwidthDeg, units.Degree), Headline: true},
		{Label: "Directivity", Text: units.Format(f.DirectivityDBi, units.DBi), Headline: true},
		{Label: "Taper efficiency", Text: units.Format(100*f.TaperEfficiency, units.Percent)},
		{Label: "Beam direction", Text: units.Format(arrays.Snap(f.PeakDeg, 0.01, -90, 90), units.Degree)},
	}
	r.Facts = append(r.Facts,
		design.NewFact("side_lobe_db", f.SideLobeDB), design.NewFact("beamwidth_deg", f.BeamwidthDeg), design.NewFact("peak_deg", f.PeakDeg),
		design.NewFact("directivity_dbi", f.DirectivityDBi), design.NewFact("taper_efficiency", f.TaperEfficiency),
		design.NewFact("margin_db", fit.MarginDB), design.NewFact("ripple_db", fit.RippleDB))
	r.Warnings = append(r.Warnings, d.warnings(f)...)
	r.Tables = []design.Table{d.feedTable()}
	if mask := d.maskTable(); len(mask.Rows) > 0 {
		r.Tables = append(r.Tables, mask)
	}
	r.Plots = d.plots(pattern, fit)
	return r, ctx.Err()
}

func (d *Design) warnings(f array.Figures) (warnings []string) {
	a := d.Array
	if widest := 1 / (1 + math.Abs(math.Sin(a.SteerDeg*degree))); a.Spacing >= widest {
		warnings = append(warnings, fmt.Sprintf("A grating lobe is in view, which no weights can lower. At this steering keep the spacing below %s.", units.Format(widest, units.Wavelength)))
	}
	if a.Spacing < 0.5 && d.Mask.Beam == nil && f.TaperEfficiency < 0.05 && hasPhases(a.Weights) {
		warnings = append(warnings, "The weights nearly cancel (superdirectivity), so small errors and mutual coupling will ruin the pattern. Widen the spacing or the main beam.")
	}
	if d.Mask.Beam != nil && d.Control == AmplitudeOnly && !hasPhases(a.Weights) {
		warnings = append(warnings, "Amplitudes alone can hardly shape a beam. Set Vary to amplitude and phase.")
	}
	return warnings
}

// feedTable is what is built: every element, with the steering in its phase.
func (d *Design) feedTable() design.Table {
	table := design.Table{Title: "Feeds, with steering", Headers: []string{"No.", "x", "Amplitude", "Phase"}}
	for i, e := range d.Array.Elements() {
		table.Rows = append(table.Rows, design.TextRow(strconv.Itoa(i+1), units.FormatDigits(e.X, units.Wavelength, 6),
			strconv.FormatFloat(e.Amplitude, 'f', 5, 64), phaseText(e.PhaseDeg)))
	}
	return table
}

func (d *Design) maskTable() design.Table {
	table := design.Table{Title: "Mask", Headers: []string{"Part", "From", "To", "Level"}}
	row := func(part design.Part, from, to float64, level string) {
		table.Rows = append(table.Rows, design.TextRow(string(part), units.Format(from, units.Degree), units.Format(to, units.Degree), level))
	}
	for i, s := range d.Mask.Ceilings() {
		_, part := regionNames(i)
		if n := len(d.Mask.Regions); i >= n {
			_, part = nullNames(i - n)
		}
		level := units.Format(s.FromDB, units.Decibel)
		if s.ToDB != s.FromDB {
			level += " to " + units.Format(s.ToDB, units.Decibel)
		}
		row(part, s.FromDeg, s.ToDeg, level)
	}
	if b := d.Mask.Beam; b != nil {
		shape := "flat"
		if b.Cosecant {
			shape = "cosecant"
		} else if b.TiltDB != 0 {
			shape = "tilt " + units.Format(b.TiltDB, units.Decibel)
		}
		row(beamPart, b.FromDeg, b.ToDeg, shape+" ±"+units.Format(b.RippleDB, units.Decibel))
	}
	return table
}
