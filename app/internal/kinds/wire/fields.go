package wire

import (
	"slices"

	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

const (
	minZ0, maxZ0  = 0.1, 1e5
	maxGoalPoints = 101
)

const patternGroup design.Group = "Pattern"

// Fields implements design.Design.
func (d *Design) Fields() []design.Field {
	if d.Source.written == nil {
		return nil
	}
	deck, err := d.Source.build(d.Symbols)
	if err != nil {
		deck = *d.Source.written // Check reports it
	}
	own := slices.Concat(d.goalFields(deck), d.sweepFields(deck), d.siteFields(deck.Model.Ground),
		[]design.Field{d.leesonField(deck.Model), d.unitsField(), d.fileField()}, d.patternFields(deck))
	if d.Source.editsWires() {
		own = append(d.wireFields(), own...)
	}
	return withSymbols(d.symbolFields(), own)
}

func (d *Design) patternFields(deck nec.Deck) []design.Field {
	band := design.Field{Name: "pattern.band", Label: "Shown in band", Help: "The band at whose centre the pattern, the currents and the read-outs are taken."}
	choice := design.Choice{Get: func() string { return string(design.BandName(d.PatternBand)) }}
	for i, hz := range d.centres(deck) {
		choice.Options = append(choice.Options, design.Option[string]{ID: string(design.BandName(i)), Label: units.FormatHz(hz, 5)})
	}
	choice.Set = func(id string) {
		d.PatternBand = slices.IndexFunc(choice.Options, func(o design.Option[string]) bool { return o.ID == id })
	}
	if band.Value = choice; len(d.MoreBands) > 0 {
		band.Group = patternGroup
	}
	return slices.Concat([]design.Field{band}, d.Cuts.Fields(patternGroup, overGround(d.Site.apply(deck.Model))), []design.Field{
		d.PolarScale.Field(patternGroup),
		{Name: "currents", Label: "Show currents", Group: patternGroup, Value: design.Switch(&d.Currents)},
	})
}

func (d *Design) fileField() design.Field {
	return design.Field{Name: "file", Label: "File", Group: design.SetUp, Help: "The project holds a copy. Choose it again after editing it elsewhere.",
		Value: design.FileValue{Accepts: isDeck, Get: func() string { return d.Source.Name }, Load: func(file design.File) error {
			err := d.load(file)
			if err == nil {
				d.widenSingleFrequencies()
			}
			return err
		}}}
}
