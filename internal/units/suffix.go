package units

import (
	"math"
	"slices"
	"strings"
)

// scale converts a typed number to base units: number × 10^power × factor + offset.
// The power is kept apart so that "4.7n" is exactly the float 4.7e-9.
type scale struct {
	power          int
	factor, offset float64
}

var (
	mil  = scale{power: -7, factor: 254}
	inch = scale{power: -4, factor: 254}
	foot = scale{power: -4, factor: 3048}
)

// otherUnits are the accepted units that are not a prefix and a symbol.
var otherUnits = map[Unit]map[string]scale{
	Metre: {
		"cm": {power: -2, factor: 1}, "micron": {power: -6, factor: 1},
		"mil": mil, "mils": mil, "thou": mil,
		"in": inch, "inch": inch, "inches": inch, `"`: inch,
		"ft": foot, "foot": foot, "feet": foot, "'": foot,
	},
	Degree: {"rad": {factor: 180 / math.Pi}},
	DBi:    {"dbd": {factor: 1, offset: 2.15}}, // a half-wave dipole has 2.15 dBi
}

var prefixPowers = map[string]int{
	"f": -15, "p": -12, "n": -9, "u": -6, "m": -3, "k": 3, "meg": 6, "g": 9, "t": 12,
	"femto": -15, "pico": -12, "nano": -9, "micro": -6, "milli": -3, "kilo": 3, "mega": 6, "giga": 9,
}

func lower(s string) string { return strings.ToLower(s) }

// scaleOf reads what follows the number: a unit, a prefix, both or neither.
func (s spelling) scaleOf(suffix string) (scale, bool) {
	folded := lower(suffix)
	if sc, ok := otherUnits[s.unit][folded]; ok {
		return sc, true
	}
	femtofarad := s.unit == Farad && suffix == "f" // as in SPICE; nobody means 100 F by "100f"
	if suffix == "" || slices.Contains(s.names, folded) && !femtofarad {
		return scale{factor: 1}, true
	}
	if !s.takesPrefix() && s.unit != None {
		return scale{}, false
	}
	for split := 1; split <= len(suffix); split++ {
		power, ok := s.powerOf(suffix[:split])
		if name := lower(suffix[split:]); ok && (name == "" || slices.Contains(s.names, name)) {
			return scale{power: power, factor: 1}, true
		}
	}
	return scale{}, false
}

// powerOf reads a prefix. Letter case matters only for M, and only where both
// milli and mega are plausible.
func (s spelling) powerOf(prefix string) (int, bool) {
	switch {
	case prefix == "m" && s.unit == Hertz:
		return 6, true
	case prefix == "M" && s.unit == Farad: // old parts lists write MF for µF
		return 0, false
	case prefix == "M" && (s.highest >= 6 || s.unit == None):
		return 6, true
	case prefix == "F": // farad
		return 0, false
	}
	power, ok := prefixPowers[lower(prefix)]
	if ok && power < 0 && s.unit == Hertz || ok && power == -15 && s.unit == Metre {
		return 0, false
	}
	return power, ok
}

// quantityWithSuffix names the kind of quantity that a suffix belongs to.
func quantityWithSuffix(suffix string) (string, bool) {
	if _, bare := prefixPowers[lower(suffix)]; bare && suffix != "F" && suffix != "m" {
		return "", false
	}
	for _, s := range spellings {
		if suffix == "m" && s.unit != Metre {
			continue
		}
		if _, ok := s.scaleOf(suffix); ok {
			return s.quantity, true
		}
	}
	return "", false
}
