package wire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"stubsmith/antennas/mmana"
	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/units"
)

// Exports implements design.Design.
func (d *Design) Exports() []design.Export {
	exports := radiator.Exports(d.Z0, d.plainDeck)
	plainNotes := exports[0].Notes
	exports[0].Notes = func(result *design.Result) []string {
		notes := plainNotes(result)
		if len(d.Antenna.Symbols) > 0 {
			notes = append(notes, "Symbols and formulas are written as their values; a 4nec2 deck (--symbols) keeps them.")
		}
		return append(notes, d.droppedNotes(result, true)...)
	}
	exports[0].Symbolic = &design.Export{Extension: ".nec", Label: "4nec2 deck with symbols", Write: d.writeSymbols, Notes: d.symbolNotes}
	exports[0].PreferSymbolic = len(d.Antenna.Symbols) > 0
	return slices.Concat(exports, []design.Export{d.mmanaExport(), d.cutListCSV()}, d.radiationExports())
}

// mmanaExport has the real tubes, at the frequency of the pattern.
func (d *Design) mmanaExport() design.Export {
	deck := func(result *design.Result, name string) *nec.Deck {
		found := detailOf(result)
		return &nec.Deck{Comments: append([]string{name}, found.Comments...), Model: found.asBuilt, Hz: []float64{found.solution.Hz}, Z0: d.Z0}
	}
	return design.Export{Extension: ".maa", Label: "MMANA file",
		Write: func(_ context.Context, w io.Writer, name string, result *design.Result) error {
			if err := mmana.Write(w, deck(result, name)); err != nil {
				return unwritable{err}
			}
			return nil
		},
		Notes: func(result *design.Result) []string {
			notes := append(mmana.Changes(deck(result, "")), "The file holds one frequency, "+units.FormatHz(detailOf(result).solution.Hz, 7)+".")
			if len(d.Antenna.Symbols) > 0 {
				notes = append(notes, "Symbols and formulas are written as their values.")
			}
			return notes
		}}
}

// unwritable says that a format has no way to hold the antenna.
type unwritable struct{ error }

func (unwritable) Is(target error) bool { return target == errors.ErrUnsupported }

func detailOf(result *design.Result) detail {
	own, _ := result.Detail.(detail)
	return own
}

// plainDeck is the very model that was solved, so that NEC gives what is shown.
func (d *Design) plainDeck(result *design.Result) (nec.Deck, error) {
	s := detailOf(result).solvable
	deck := s.Deck
	deck.Hz, deck.Comments = nil, slices.Clone(deck.Comments)
	if len(s.substitutes) > 0 {
		deck.Comments = append(deck.Comments, "Stepped elements are written as their Leeson substitutes: do not build from these wires.")
	}
	for _, s := range d.Antenna.Symbols {
		if s.Value.IsNumber() {
			deck.Comments = append(deck.Comments, fmt.Sprintf("Made with %s=%.9g", s.Name, s.Value.Constant()))
		}
	}
	return deck, nil
}

func (d *Design) writeSymbols(_ context.Context, w io.Writer, name string, result *design.Result) error {
	own := d.clone()
	own.detach(own.drawing())
	b, err := own.build(meshFor(result.Hz))
	if err != nil {
		return err
	}
	b.Comments, b.Hz, b.Z0 = append([]string{"Stubsmith: " + name}, b.Comments...), result.Hz, d.Z0
	b.NearFields = detailOf(result).NearFields
	return b.document.WriteSymbols(w, b.Deck)
}

func (d *Design) symbolNotes(result *design.Result) (notes []string) {
	if deck, err := d.Source.withSymbols(d.Antenna); d.FollowsFile && err == nil {
		if lost := d.unfaithfulSymbols(d.drawing(), deck); len(lost) > 0 {
			notes = append(notes, "The wires are written out one by one, so "+strings.Join(lost, ", ")+" can no longer reshape them.")
		}
	}
	if slices.ContainsFunc(d.Antenna.Wires, func(w wiredoc.Wire) bool { return w.Shape == wiredoc.Helix }) {
		notes = append(notes, "A helix is written as straight wires without formulas, so its symbols no longer reshape it.")
	}
	if len(detailOf(result).substitutes) > 0 {
		notes = append(notes, "The deck has the real tubes, without Leeson's correction: turn that on in the program that reads it.")
	}
	return append(notes, d.droppedNotes(result, false)...)
}

// droppedNotes say what no deck can hold.
func (d *Design) droppedNotes(result *design.Result, plain bool) (notes []string) {
	a := d.Antenna
	if plain && len(detailOf(result).substitutes) > 0 {
		notes = append(notes, "Stepped elements are written as their Leeson substitutes: do not build from those wires.")
	}
	if slices.ContainsFunc(a.Wires, func(w wiredoc.Wire) bool { return w.Segments.IsZero() }) {
		notes = append(notes, "Automatic segments are written as fixed numbers, and a wire is written in pieces where its parts need that.")
	}
	if slices.ContainsFunc(a.Wires, func(w wiredoc.Wire) bool { return w.Shape == wiredoc.Terminal }) {
		notes = append(notes, "Each pair of terminals is written as a very short wire.")
	}
	if slices.ContainsFunc(a.Parts, func(p wiredoc.Part) bool { return p.Kind == wiredoc.Transformer }) {
		notes = append(notes, "A transformer is written as a network of its admittances.")
	}
	if slices.ContainsFunc(a.Parts, func(p wiredoc.Part) bool {
		return p.Kind == wiredoc.TransmissionLine && p.Values["velocity_factor"] != wiredoc.Number(1)
	}) {
		notes = append(notes, "Lines are written with their electrical lengths; cut them from the cut list.")
	}
	return notes
}
