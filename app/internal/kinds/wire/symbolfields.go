package wire

import (
	"math"
	"slices"
	"strings"

	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/textfile"
	"stubsmith/internal/units"
)

const (
	symbolGroup      design.Group = "Symbols"
	otherSymbolGroup design.Group = "Other symbols"
)

// reservedNames are those of the design's own fields that a symbol could have; such a symbol becomes sy.NAME.
var reservedNames = []string{"file", "sweep", "points", "z0", "band", "ground", "raise", "scale", "azimuth", "elevation", "currents", "polar_scale"}

func symbolField(name string) design.Name {
	if slices.Contains(reservedNames, strings.ToLower(name)) {
		name = "sy." + name
	}
	return design.Name(name)
}

// isFree reports whether a drag or a typed length may change a symbol.
func (d *Design) isFree(s wiredoc.Symbol) bool { return !d.Locked(symbolField(s.Name)) }

// symbolFields puts the symbols that are numbers and have some effect in view, and folds the rest away.
func (b *binder) symbolFields() (fields []design.Field) {
	inUse := b.a.Used()
	for i, s := range b.a.Symbols {
		used := b.d.FollowsFile || inUse[strings.ToLower(s.Name)]
		q := b.symbolValue(i)
		f := design.Field{Name: symbolField(s.Name), Label: s.Name, Group: otherSymbolGroup, Help: textfile.OneLine(s.Comment), Value: q}
		if s.Value.IsNumber() && (used || b.d.Source.IsZero() || s.Role != "") {
			f.Group = symbolGroup
		}
		if v := s.Nominal; s.Value.IsNumber() && used && s.Role != "" && v != 0 {
			tolerance := lengthTolerance
			if s.Role == wiredoc.Component {
				tolerance = componentTolerance
			}
			f.Value = q.Varied(v-math.Abs(v)/5, v+math.Abs(v)/5).Built(tolerance)
		}
		fields = append(fields, explained(f))
	}
	return fields
}

func (b *binder) symbolValue(i int) design.Quantity {
	s := b.a.Symbols[i]
	q := b.quantity(func() wiredoc.Formula { return b.a.Symbols[i].Value }, func(f wiredoc.Formula) { b.a.Symbols[i].Value = f }, units.Unit(s.Unit), -math.MaxFloat64, math.MaxFloat64)
	q.Formula.Set = func(text string) error {
		f, err := b.parse(text, q.Unit, q.Get())
		if err != nil {
			return err
		}
		return b.a.Define(s.Name, f)
	}
	const thin = 0.02 // metres: what is smaller is a diameter or a gap
	if q.Unit == units.Metre && s.Nominal != 0 && math.Abs(s.Nominal) < thin {
		q.Show = b.d.Units.fineScale()
	}
	return q
}

// withSymbols puts the symbols first. A symbol keeps its name against any field but those of reservedNames, so that a
// script which sets it goes on working when fields are added; that field becomes set.NAME.
func withSymbols(symbols, own []design.Field) []design.Field {
	taken := map[string]bool{}
	for _, f := range symbols {
		taken[strings.ToLower(string(f.Name))] = true
	}
	for i, f := range own {
		if taken[string(f.Name)] {
			own[i].Name = "set." + f.Name
		}
	}
	return append(symbols, own...)
}
