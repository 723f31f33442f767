package wire

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/cmplx"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
	"stubsmith/internal/units"
)

const (
	nearGroup design.Group = "Near field"
	// usualPatternStep is in degrees.
	usualPatternStep = 5
)

// nearRequests are the grids that the imported file's NE and NH cards ask for.
func (d *Design) nearRequests() []nec.NearFieldGrid {
	if deck, err := d.Source.withSymbols(d.Antenna); err == nil {
		return deck.NearFields
	}
	return nil
}

// nearPoint is the field at one of a file's points, for the file's own drive, as NEC prints it.
type nearPoint struct {
	At    [3]float64 `json:"at_m"`
	Field string     `json:"field"`
	// Peak is along x, y and z, in V/m or A/m.
	Peak  [3]float64 `json:"peak"`
	Phase [3]float64 `json:"phase_deg"`
}

// addNearFields answers the file's NE and NH cards, and gives the strongest field of a map whose settings were chosen.
func (d *Design) addNearFields(ctx context.Context, result *design.Result, s solvable, solution *wire.Solution) error {
	warn := func(err error) { result.Warnings = append(result.Warnings, "No near field: "+err.Error()+".") }
	if d.Near != (radiator.NearMap{}) {
		if g, err := d.Near.Sample(ctx, s.Model, solution); err != nil {
			warn(err)
		} else {
			i := g.Strongest()
			result.Readouts = append(result.Readouts, design.Readout{Label: "Most on the map", Text: units.FormatDigits(g.RMS[i], g.Unit, 3) + " RMS"})
			result.Facts = append(result.Facts, design.NewFact("near_field_max_rms", g.RMS[i]), design.NewFact("near_field_max_at_m", coordinates(g.Points[i])))
		}
	}
	points, err := sampleRequests(ctx, s, solution)
	if err != nil {
		warn(err)
	} else if len(points) > 0 {
		result.Tables, result.Facts = append(result.Tables, d.nearTable(points, solution)), append(result.Facts, design.NewFact("near_fields", points))
	}
	return ctx.Err()
}

func sampleRequests(ctx context.Context, s solvable, solution *wire.Solution) (found []nearPoint, err error) {
	// maxWork is points times segments: a few seconds.
	const maxWork = 3e7
	for _, grid := range s.NearFields {
		points := grid.Points()
		if float64(len(found)+len(points))*float64(s.Model.SegmentCount()) > maxWork {
			return nil, fmt.Errorf("the file asks for more than the %.0f points that suit this model", maxWork/float64(s.Model.SegmentCount()))
		}
		fields, err := solution.NearFields(ctx, points)
		if err != nil {
			return nil, err
		}
		for i, f := range fields {
			p, phasors := nearPoint{At: coordinates(points[i]), Field: "E"}, f.E
			if grid.Magnetic {
				p.Field, phasors = "H", f.H
			}
			for axis, v := range phasors {
				p.Peak[axis], p.Phase[axis] = cmplx.Abs(v), cmplx.Phase(v)*degreesPerRadian
			}
			found = append(found, p)
		}
	}
	return found, nil
}

const degreesPerRadian = 180 / math.Pi

func (d *Design) nearTable(points []nearPoint, solution *wire.Solution) design.Table {
	table := design.Table{Headers: []string{"At x, y, z (" + d.Units.scale().Symbol + ")", "Field", "Along x", "Along y", "Along z"},
		Title: fmt.Sprintf("Peak near fields at %s, for the file's drive of %.4g W", units.FormatHz(solution.Hz, 7), solution.InputWatts)}
	if len(points) > maxReportRows {
		table.Title += fmt.Sprintf(": the first %d of %d (--json has all)", maxReportRows, len(points))
	}
	for _, p := range points[:min(len(points), maxReportRows)] {
		cells, unit := []string{d.place(vector(p.At)), p.Field}, map[string]string{"E": "V/m", "H": "A/m"}[p.Field]
		for _, v := range p.Peak {
			if v < 1e-9*max(p.Peak[0], p.Peak[1], p.Peak[2]) {
				v = 0 // rounding error
			}
			cells = append(cells, fmt.Sprintf("%.4g %s", v, unit))
		}
		table.Rows = append(table.Rows, design.TextRow(cells...))
	}
	return table
}

func (d *Design) patternStep() int { return cmp.Or(d.PatternStep, usualPatternStep) }

func (d *Design) patternStepField(group design.Group) design.Field {
	return design.Field{Name: "pattern.step", Label: "Table's step (°)", Group: group,
		Value: design.Count{Min: 1, Max: 45, Get: d.patternStep, Set: func(n int) { d.PatternStep = n }}}
}

// patternStudy lists the pattern, beside its cuts.
func (d *Design) patternStudy() design.Study {
	own := d.clone()
	return design.Study{Eager: true, Fields: func() []design.Field { return []design.Field{own.patternStepField(patternGroup)} },
		Start: func() design.StudyWork {
			d := own.clone()
			return func(ctx context.Context, _ func(float64)) (design.Findings, error) {
				deck, _ := d.deck() // Check has built it
				result, err := d.Analyze(ctx, design.Request{Hz: []float64{d.patternHz(deck)}})
				if err != nil {
					return design.Findings{}, err
				}
				pattern := detailOf(result).pattern()
				rows, err := pattern.Rows(ctx, d.patternStep())
				return design.Findings{Title: "Pattern at " + units.FormatHz(pattern.Hz, 7), Plots: pattern.CutPlots(), Readouts: pattern.Readouts(),
					Tables: []design.Table{radiator.PatternTable(rows)}, CSV: func(w io.Writer) error { return radiator.WritePatternCSV(w, pattern.Hz, rows) }}, err
			}
		}}
}

func (d *Design) radiationExports() []design.Export {
	atOneFrequency := func(result *design.Result) []string {
		return []string{"It is for " + units.FormatHz(detailOf(result).solution.Hz, 7) + " alone."}
	}
	return []design.Export{
		{Extension: ".pattern.csv", Label: "Pattern table (CSV)", Notes: atOneFrequency, Write: func(ctx context.Context, w io.Writer, _ string, result *design.Result) error {
			pattern := detailOf(result).pattern()
			rows, err := pattern.Rows(ctx, d.patternStep())
			if err != nil {
				return err
			}
			return radiator.WritePatternCSV(w, pattern.Hz, rows)
		}},
		{Extension: ".near.csv", Label: "Near-field map (CSV)", Notes: atOneFrequency, Write: func(ctx context.Context, w io.Writer, _ string, result *design.Result) error {
			found := detailOf(result)
			grid, err := d.Near.Sample(ctx, found.Model, found.solution)
			if err != nil {
				return err
			}
			return grid.WriteCSV(w)
		}},
	}
}
