package wire

import (
	"context"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
	"stubsmith/internal/antennas/joints"
	"stubsmith/internal/textfile"
	"stubsmith/internal/units"
)

// Editor implements design.Design.
func (d *Design) Editor(last *design.Result) design.Editor {
	deck, err := d.deck()
	if err != nil {
		return design.Editor{}
	}
	figure := radiator.Wireframe(deck.Model)
	if last != nil && d.Currents {
		if found, ok := last.Detail.(detail); ok {
			figure.Wires = append(figure.Wires, radiator.CurrentCurves(deck.Model, found.currents)...)
		}
	}
	return design.Editor{
		Canvases: []design.Canvas{{Title: "Antenna", View: design.View{Figure: figure}}},
		Table:    d.editorTable(deck.Model),
		Actions: []design.Action{
			{Label: "Show the file's text", Study: d.listing},
			{Label: "Sweep the file's frequencies", Edit: design.On(func(d *Design) error {
				d.Sweep, d.Points, d.SweepChosen, d.FollowBands = design.Band{}, 0, false, false
				return nil
			})},
			{Label: "Add a band", Group: design.Goals, Edit: design.On(func(d *Design) error { return d.addBand(deck) })},
			{Label: "Restore the antenna as written", Edit: design.On(func(d *Design) error { d.revert(); return nil })},
		},
	}
}

// place writes a point in the design's unit, without its symbol.
func (d *Design) place(p r3.Vec) string {
	scale := d.Units.scale()
	var parts []string
	for _, v := range coordinates(p) {
		parts = append(parts, strings.TrimSuffix(scale.Format(v), " "+scale.Symbol))
	}
	return strings.Join(parts, ", ")
}

func (d *Design) editorTable(m wire.Model) *design.Table {
	table := &design.Table{Title: "Wires", Headers: []string{"Wire", "Tag", "Seg.", "Length", "Diameter"}}
	editable := d.Source.editsWires()
	for i, w := range m.Wires {
		row := design.TextRow(fmt.Sprint(i+1), fmt.Sprint(w.Tag), fmt.Sprint(w.Segments), d.Units.scale().Format(joints.Length(w)), d.Units.fineScale().Format(2*w.Radius))
		if editable {
			row.Part, row.Cells[4] = wirePart(i), design.Cell{Field: wireField(i, "diameter")}
			if d.stretches(i) {
				row.Cells[3] = design.Cell{Field: wireField(i, "length")}
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// reportTable lists the wires with their ends, as far as a page has room.
func (d *Design) reportTable(m wire.Model) design.Table {
	const maxRows = 40
	unit := d.Units.scale().Symbol
	table := design.Table{Title: "Wires", Headers: []string{"Wire", "Tag", "Segments", "From x, y, z (" + unit + ")", "To x, y, z (" + unit + ")", "Length", "Diameter"}}
	if len(m.Wires) > maxRows {
		table.Title = fmt.Sprintf("Wires: the first %d of %d", maxRows, len(m.Wires))
	}
	for i, w := range m.Wires[:min(len(m.Wires), maxRows)] {
		table.Rows = append(table.Rows, design.TextRow(fmt.Sprint(i+1), fmt.Sprint(w.Tag), fmt.Sprint(w.Segments),
			d.place(w.From), d.place(w.To), d.Units.scale().Format(joints.Length(w)), d.Units.fineScale().Format(2*w.Radius)))
	}
	return table
}

func (d *Design) symbolTables(deck nec.Deck) []design.Table {
	table := design.Table{Title: string(symbolGroup), Headers: []string{"Symbol", "Value"}}
	for _, s := range deck.Symbols {
		if s.Plain {
			table.Rows = append(table.Rows, design.TextRow(s.Name, units.FormatDigits(s.Value, units.Unit(s.Unit), 6)))
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []design.Table{table}
}

// listing shows the embedded file, to which messages refer by line.
func (d *Design) listing() design.Study {
	work := func(context.Context, func(float64)) (design.Findings, error) {
		table := design.Table{Title: d.Source.Name, Headers: []string{"Line", "Text"}}
		for i, line := range d.Source.Lines {
			table.Rows = append(table.Rows, design.TextRow(fmt.Sprint(i+1), textfile.OneLine(line)))
		}
		m := d.Source.written.Model
		picture := design.Plot{Title: "As written", View: func() design.View { return design.View{Figure: radiator.Wireframe(m)} }}
		return design.Findings{
			Title: d.Source.Name, Plots: []design.Plot{picture}, Tables: []design.Table{table}, Notes: d.Source.written.Warnings,
			Readouts: []design.Readout{
				{Label: "Wires", Text: fmt.Sprint(len(m.Wires))}, {Label: "Segments", Text: fmt.Sprint(m.SegmentCount())},
				{Label: "Sources", Text: fmt.Sprint(len(m.Sources))}, {Label: "Loads", Text: fmt.Sprint(len(m.Loads))},
			},
		}, nil
	}
	return design.Study{Fields: func() []design.Field { return nil }, Start: func() design.StudyWork { return work }, Eager: true}
}
