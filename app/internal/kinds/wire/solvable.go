package wire

import (
	"fmt"
	"slices"
	"strings"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
	"stubsmith/internal/antennas/leeson"
)

// solvable is the deck that is solved, which differs from what is built where Leeson's correction applies.
type solvable struct {
	nec.Deck
	built       wire.Model
	substitutes []leeson.Element
}

func (d *Design) solvable() (solvable, error) {
	deck, err := d.deck()
	s := solvable{Deck: deck, built: deck.Model}
	if err == nil && d.Leeson {
		s.Model, s.substitutes = leeson.Apply(deck.Model, d.centres(deck))
	}
	return s, err
}

func (s solvable) size() [3]float64 { return coordinates(radiator.Size(s.built)) }

// leesonAdvice ends the solver's warning of a step in radius.
const leesonAdvice = "for tubing, use Leeson's correction"

// adviseOnSteps makes that warning say what can be done in this design.
func (d *Design) adviseOnSteps(s solvable, warnings []string) []string {
	warnings = slices.Clone(warnings)
	for i, warning := range warnings {
		if !strings.Contains(warning, leesonAdvice) {
			continue
		}
		advice := "Leeson's correction does not apply, as it needs a straight, symmetrical, unloaded element near its half-wave resonance"
		if _, elements := leeson.Apply(s.built, d.centres(s.Deck)); !d.Leeson && len(elements) > 0 {
			advice = "turn on Leeson's correction (leeson=on)"
		}
		warnings[i] = strings.Replace(warning, leesonAdvice, advice, 1)
	}
	return warnings
}

func (d *Design) leesonTables(s solvable) []design.Table {
	table := design.Table{Title: "Leeson substitutes, solved in place of the stepped tubing", Headers: []string{"Wires", "Length", "Diameter"}}
	for _, e := range s.substitutes {
		var tags []string
		for _, i := range e.Wires {
			tags = append(tags, fmt.Sprint(s.Model.Wires[i].Tag))
		}
		table.Rows = append(table.Rows, design.TextRow(strings.Join(slices.Compact(tags), ", "), d.Units.scale().Format(e.Length), d.Units.fineScale().Format(e.Diameter)))
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []design.Table{table}
}

func (d *Design) leesonField(m wire.Model) design.Field {
	f := design.Field{Name: "leeson", Label: "Leeson taper", Value: design.Switch(&d.Leeson),
		Help: "Solves each element of stepped tubing as the plain tube that behaves as it does. Without it, NEC-2's method errs at every step."}
	if slices.ContainsFunc(m.Wires, func(w wire.Wire) bool { return w.Radius != m.Wires[0].Radius }) {
		f.Group = design.SetUp
	}
	return f
}
