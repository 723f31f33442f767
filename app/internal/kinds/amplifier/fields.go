package amplifier

import (
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/amplifier"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
)

// The parts that are not in a ladder.
const (
	devicePart   design.Part = "Q1"
	sourcePart   design.Part = "LS"
	feedbackPart design.Part = "FB"
)

// The values of those parts.
const (
	sourceHenry   design.Name = "LS"
	feedbackOhm   design.Name = "FB.ohm"
	feedbackHenry design.Name = "FB.henry"
	feedbackFarad design.Name = "FB.farad"
)

// Fields implements design.Design.
func (d *Design) Fields() []design.Field {
	ranges := d.Board.Ranges(d.stripLimits(), d.valueRange)
	return slices.Concat(
		d.setUpFields(), d.goalFields(), d.Search.fields(), d.boardFields(),
		d.Source.Fields(parts.Source), d.Input.Fields(ranges),
		d.Device.fields(d.Band.Centre()), d.leadFields(),
		d.Output.Fields(ranges), d.Load.Fields(parts.Load),
	)
}

func (d *Design) setUpFields() []design.Field {
	group := design.SetUp
	if d.Device.Form == typed {
		group = ""
	}
	sweep := design.OneOf(&d.Sweep, design.Option[Sweep]{ID: nearBand, Label: "Near the band"}, design.Option[Sweep]{ID: allOfData, Label: "All device data"})
	return append(d.Band.Fields("band", "Band", group),
		design.Field{Name: "sweep", Label: "Sweep", Group: group, Value: sweep,
			Help: "What is plotted and exported. Stability is always judged over all of the device's data."},
		design.Field{Name: "sweep_points", Label: "Sweep points", Value: design.Whole(&d.SweepPoints, 2, design.MaxPoints)})
}

func (d *Design) goalFields() []design.Field {
	g := &d.Goals
	optional := func(p *float64) design.Quantity { return design.Number(p, units.Decibel, 0.01, 100).ZeroMeans("off") }
	const lossHelp = "The least return loss in the band; type off for none."
	both := optional(&g.InputLossDB)
	setInput := both.Set
	both.Set = func(v float64) { setInput(v); g.OutputLossDB = g.InputLossDB }
	return []design.Field{
		{Name: "goal.gain", Label: "Gain", Group: design.Goals, Value: design.Number(&g.GainDB, units.Decibel, -100, 100), Help: "Transducer gain."},
		{Name: "goal.ripple", Label: "Within ±", Group: design.Goals, Value: design.Number(&g.RippleDB, units.Decibel, 0, 100),
			Help: "How far the gain may stray, either way, anywhere in the band."},
		{Name: "goal.nf", Label: "NF at most", Group: design.Goals, Value: optional(&g.NoiseDB), Help: "The noise figure at 290 K; type off for none."},
		{Name: "goal.input_return_loss", Label: "Input RL ≥", Group: design.Goals, Value: optional(&g.InputLossDB), Help: lossHelp},
		{Name: "goal.output_return_loss", Label: "Output RL ≥", Group: design.Goals, Value: optional(&g.OutputLossDB), Help: lossHelp},
		{Name: "goal.return_loss", Label: "Return losses", Value: both},
	}
}

// leadFields show only while their part is there; setting one from the command line adds it.
func (d *Design) leadFields() []design.Field {
	field := func(name design.Name, label string, part design.Part, p *float64, f ladder.Field, unit units.Unit, tolerance float64) design.Field {
		span := d.valueRange(ladder.Element{}, f)
		if part == sourcePart {
			span.Max /= 40
		}
		if part == sourcePart && d.SourceHenry == 0 || part == feedbackPart && d.Feedback == (amplifier.Feedback{}) {
			part = ""
		}
		value := design.Number(p, unit, 1e-18, 1e9).ZeroMeans("none").InRatios().Varied(span.Min, span.Max)
		value.Stocked = true
		return design.Field{Name: name, Label: label, Part: part, Value: value.Built(design.Tolerance{Relative: tolerance})}
	}
	return []design.Field{
		field(sourceHenry, "Inductance", sourcePart, &d.SourceHenry, ladder.Henry, units.Henry, 0.05),
		field(feedbackOhm, "Resistance", feedbackPart, &d.Feedback.Ohm, ladder.Ohm, units.Ohm, 0.01),
		field(feedbackHenry, "Series L", feedbackPart, &d.Feedback.Henry, ladder.Henry, units.Henry, 0.05),
		field(feedbackFarad, "Series C", feedbackPart, &d.Feedback.Farad, ladder.Farad, units.Farad, 0.02),
	}
}

// valueRange keeps tuning to the values that a synthesis would use.
func (d *Design) valueRange(e ladder.Element, f ladder.Field) design.Span {
	switch band := d.band(); {
	case f == ladder.Degrees:
		scale := e.AtHz / band.Centre()
		return design.Span{Min: 3.6 * scale, Max: 180 * scale}
	case f == ladder.Ratio:
		return design.Span{Min: 0.1, Max: 10}
	case e.Kind.IsDistributed():
		return design.Span(d.Search.LineOhms)
	default:
		return design.Span(amplifier.Practical(f, amplifier.Range(band)))
	}
}
