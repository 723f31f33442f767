package ladder

import (
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/fullwave"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/ladder"
)

// Fields implements design.Design.
func (d *Design) Fields() []design.Field {
	return slices.Concat(
		d.setUpFields(),
		d.Goal.fields(),
		d.Search.fields(d.Parts),
		d.Board.Fields(d.usesBoard()),
		fullwave.Fields(d, d.Parts.HasMicrostrip()),
		d.Source.Fields(parts.Source),
		d.Parts.Fields(d.ranges()),
		d.Load.Fields(parts.Load),
	)
}

func (d *Design) setUpFields() []design.Field {
	var fields []design.Field
	for i := range d.Bands {
		fields = append(fields, d.Bands[i].Fields(design.BandName(i), design.BandLabel(i, len(d.Bands)), design.SetUp)...)
	}
	return append(fields,
		design.Field{Name: "goal_points", Label: "Goal points", Group: design.SetUp, Value: design.Whole(&d.GoalPoints, 1, 2001),
			Help: "How many frequencies of each band the goal is judged on: evenly spaced, both ends included."},
		design.Field{Name: "sweep_points", Label: "Sweep points", Group: design.SetUp, Value: design.Whole(&d.SweepPoints, 2, design.MaxPoints),
			Help: "How many frequencies are plotted and exported."})
}

// outline is the terminations at each band's ends and centre, which is enough
// to scale parts by. Where they cannot be had, 50 Ω stands in.
func (d *Design) outline() ladder.Terminations {
	t, err := d.terminations(d.bandPoints(3))
	if err != nil {
		z := slices.Repeat([]complex128{systemOhms}, len(t.Hz))
		t.Source, t.Load = z, z
	}
	return t
}

// ranges are the engine's own, except for lines, which keep to the set-up's.
func (d *Design) ranges() parts.Ranges {
	outline, centre := d.outline(), d.span().Centre()
	return d.Board.Ranges(d.stripLimits(), func(e ladder.Element, f ladder.Field) design.Span {
		switch {
		case f == ladder.Degrees:
			scale := e.AtHz / centre
			return design.Span{Min: d.Search.LineDegrees.Min * scale, Max: d.Search.LineDegrees.Max * scale}
		case e.Kind.IsDistributed():
			return design.Span(d.Search.LineOhms)
		default:
			// Without a value the range is not widened to it, so a slider's ends stay put.
			return design.Span(ladder.DefaultRange(e.With(f, 0), f, outline))
		}
	})
}

// level scales new parts to the bands and to the geometric mean of the terminations.
func (d *Design) level() parts.Level {
	outline := d.outline()
	middle := len(outline.Hz) / 2
	ohms := math.Sqrt(cmplx.Abs(outline.Source[middle]) * cmplx.Abs(outline.Load[middle]))
	return parts.Level{
		Hz:        d.span().Centre(),
		Ohms:      min(max(ohms, 0.1), 1e5),
		LineOhms:  min(max(systemOhms, d.Search.LineOhms.Min), d.Search.LineOhms.Max),
		InductorQ: d.Search.InductorQ, CapacitorQ: d.Search.CapacitorQ, Board: &d.Board,
	}
}
