package parts

import (
	"slices"
	"strings"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/circuits/match"
	"stubsmith/internal/units"
	"stubsmith/plotting/schematic"
)

// Diagram draws the chain from source to load.
func (c Chain) Diagram(common *design.Common) []schematic.Part {
	drawn := make([]schematic.Part, 0, len(c))
	for _, p := range slices.Backward(c) {
		drawn = append(drawn, schematic.Part{
			Symbol: traitsOf(p.Kind).symbol,
			Name:   string(p.Name),
			Values: p.values(),
			Locked: p.Locked(common),
		})
	}
	return drawn
}

// Table lists the parts from source to load.
func (c Chain) Table(title string) design.Table {
	table := design.Table{Title: title, Headers: []string{"Name", "Part", "Value", "Details"}}
	if !slices.ContainsFunc(c, func(p Part) bool { return len(p.values()) > 1 }) {
		table.Headers = table.Headers[:3]
	}
	for _, p := range slices.Backward(c) {
		values := p.values()
		row := design.TextRow(string(p.Name), traitsOf(p.Kind).title, values[0], strings.Join(values[1:], ", "))
		row.Part, row.Cells = p.Name, row.Cells[:len(table.Headers)]
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Summary is the chain on one line, from load to source.
func (c Chain) Summary() string {
	texts := make([]string, len(c))
	for i, p := range c {
		values := p.values()
		if p.Kind.IsDistributed() {
			values = values[:2]
		}
		texts[i] = string(p.Kind) + " " + strings.Join(values, " ")
	}
	return strings.Join(texts, ", ")
}

// Label is the part's values on one line.
func (p Part) Label() string { return strings.Join(p.values(), ", ") }

// MainName names the field of the part's first value.
func (p Part) MainName() design.Name { return p.FieldName(traitsOf(p.Kind).main) }

// values describes a part in one or more short lines, the main value first.
func (p Part) values() []string {
	main := traitsOf(p.Kind).main
	value := units.Format(p.Value(main), measureOf(p.Kind, main).unit)
	switch {
	case p.Kind.IsData() && p.Reversed:
		return []string{p.File, "turned round"}
	case p.Kind.IsData():
		return []string{p.File}
	case p.Unfitted:
		return []string{"not fitted"}
	case match.IsJumper(p.Element):
		return []string{"0 Ω"}
	case p.Stock != nil && !p.Kind.IsBranch():
		return []string{p.Stock.ValueText(), p.Stock.Number}
	case p.Kind == ladder.Coax:
		return []string{value, string(p.Cable)}
	case p.Kind == ladder.Transformer:
		return []string{value + " : 1"}
	case p.Kind.IsMicrostrip():
		return []string{board.Millimetres(p.Length), "W " + board.Millimetres(p.Width)}
	case p.Kind.IsDistributed():
		return []string{value, units.Format(p.Ohm, units.Ohm), "at " + units.Format(p.AtHz, units.Hertz)}
	}
	values := []string{value}
	if p.Kind.IsBranch() {
		second := p.Kind.Fields()[1]
		values = append(values, units.Format(p.Value(second), measureOf(p.Kind, second).unit))
	}
	if p.reactive() && p.Q != 0 && p.Stock == nil {
		values = append(values, "Q "+units.Format(p.Q, units.None))
		if p.QHz != 0 {
			values[len(values)-1] += " at " + units.FormatHz(p.QHz, 3)
		}
	}
	if p.reactive() && p.ESR != 0 {
		values = append(values, "ESR "+units.Format(p.ESR, units.Ohm))
	}
	if p.reactive() && p.SRFHz != 0 {
		values = append(values, "SRF "+units.Format(p.SRFHz, units.Hertz))
	}
	return values
}

// Lines names the fields behind the lines that Diagram draws for each part.
func (c Chain) Lines() map[design.Part][]design.Name {
	lines := make(map[design.Part][]design.Name, len(c))
	for _, p := range c {
		lines[p.Name] = p.lines()
	}
	return lines
}

// lines keeps in step with values.
func (p Part) lines() []design.Name {
	if p.Kind.IsData() || p.Unfitted {
		return nil
	}
	names := []design.Name{p.FieldName(traitsOf(p.Kind).main)}
	if p.Stock != nil && !p.Kind.IsBranch() || p.Kind == ladder.Coax {
		return names
	}
	if p.Kind.IsDistributed() {
		return append(names, p.FieldName(ladder.Ohm), p.sub("at"))
	}
	if p.Kind.IsMicrostrip() {
		return append(names, p.FieldName(ladder.Width))
	}
	if p.Kind.IsBranch() {
		names = append(names, p.FieldName(p.Kind.Fields()[1]))
	}
	if p.reactive() && p.Q != 0 && p.Stock == nil {
		names = append(names, p.sub("q"))
	}
	if p.reactive() && p.ESR != 0 {
		names = append(names, p.sub("esr"))
	}
	if p.reactive() && p.SRFHz != 0 {
		names = append(names, p.sub("srf"))
	}
	return names
}

// Listed is an element as the command line lists it: a two-port by the name of
// its file and a library part by its number, not by their data.
type Listed struct {
	ladder.Element
	File string `json:"file,omitempty"`
	Part string `json:"part,omitempty"`
	// ResistorPart is that of a branch's resistor.
	ResistorPart string `json:"resistor_part,omitempty"`
	Feed         bool   `json:"feed,omitempty"`
}

// Listed lists the chain from load to source.
func (c Chain) Listed() []Listed {
	listed := make([]Listed, len(c))
	for i, p := range c {
		listed[i] = Listed{Element: p.Element, File: p.File, Feed: p.Feed}
		if listed[i].Resistor = nil; p.Resistor != nil {
			listed[i].ResistorPart = p.Resistor.Number
		}
		listed[i].Network, listed[i].Stock = nil, nil
		if p.Stock != nil && !p.Unfitted {
			listed[i].Part = p.Stock.Number
		}
	}
	return listed
}

// ListedAt is Listed for a chain that is on its board. Microstrip takes the kind,
// impedance and length of the ideal line that its copper is at hz, beside its sizes.
func (c Chain) ListedAt(hz float64) []Listed {
	listed := c.Listed()
	for i, p := range c {
		if p.Kind.IsMicrostrip() {
			listed[i].Element = p.Ideal(hz).With(ladder.Width, p.Width).With(ladder.Length, p.Length)
		}
	}
	return listed
}
