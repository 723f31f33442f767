package wire

import (
	"math"
	"slices"
	"strings"

	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/internal/freespace"
	"stubsmith/internal/textfile"
	"stubsmith/internal/units"
)

const symbolGroup design.Group = "Symbols"

// reservedNames are those of the design's own fields that a symbol could have; such a symbol becomes sy.NAME.
var reservedNames = []string{"file", "sweep", "points", "z0", "band", "ground", "raise", "scale", "azimuth", "elevation", "currents", "polar_scale"}

// tunable lists the symbols that are defined by a number and have some effect.
func (s *Source) tunable() []nec.Symbol {
	return slices.DeleteFunc(slices.Clone(s.written.Symbols), func(symbol nec.Symbol) bool { return !symbol.Plain || symbol.Uses == 0 })
}

func (d *Design) symbolFields() []design.Field {
	var fields []design.Field
	for _, symbol := range d.Source.tunable() {
		name := symbol.Name
		if slices.Contains(reservedNames, strings.ToLower(name)) {
			name = "sy." + name
		}
		fields = append(fields, design.Field{
			Name: design.Name(name), Label: symbol.Name, Group: symbolGroup, Help: textfile.OneLine(symbol.Comment), Value: d.inUnits(d.symbolValue(symbol)),
		})
	}
	return fields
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

func (d *Design) symbolValue(symbol nec.Symbol) design.Quantity {
	v := symbol.Value
	most := max(1e15, math.Abs(v))
	q := design.Quantity{
		Unit: units.Unit(symbol.Unit), Min: -most, Max: most,
		Get: func() float64 {
			if changed, ok := d.Symbols[symbol.Name]; ok {
				return changed
			}
			return v
		},
		Set: func(changed float64) {
			if d.Symbols == nil {
				d.Symbols = map[string]float64{}
			}
			d.Symbols[symbol.Name] = changed
		},
	}
	if !isDimension(symbol) {
		return q
	}
	tolerance := lengthTolerance
	if symbol.Uses&nec.Shape == 0 {
		tolerance = design.Tolerance{Relative: 0.02}
	}
	return q.Varied(v-math.Abs(v)/5, v+math.Abs(v)/5).Built(tolerance)
}

// isDimension tells what is built, and so worth varying, from frequencies, counts and constants of nature.
func isDimension(s nec.Symbol) bool {
	near := func(constant float64) bool { return math.Abs(s.Value/constant-1) < 1e-4 }
	isConstant := s.Unit == "" && (near(math.Pi) || near(299.7925) || near(freespace.LightSpeed) || near(0.0254) || near(0.3048))
	isCount := s.Uses&nec.Count != 0 && s.Unit == "" && s.Value == math.Trunc(s.Value)
	return s.Uses&(nec.Shape|nec.Circuit) != 0 && s.Uses&nec.Frequency == 0 && s.Value != 0 && !isConstant && !isCount
}
