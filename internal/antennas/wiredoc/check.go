package wiredoc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
)

// Limits of a document.
const (
	MaxSymbols = 10_000
	MaxParts   = 100_000
	// MaxDensity is in segments to a wavelength.
	MinDensity, MaxDensity = 10, 1000
	// Farthest keeps every product of lengths finite, in metres.
	Farthest = 1e100
)

const maxNameLength = 32

// isSymbolName accepts what a formula takes for a name.
func isSymbolName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name != "" && !unicode.IsDigit(first) && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
}

// reservedNames start the design's own parameters, or are words of an edit.
var reservedNames = []Name{"all", "band", "cut", "goal", "ground", "near", "pattern", "set", "sweep", "sy", "wires"}

// CheckName refuses a name that could not stand before the dot of a parameter.
func CheckName(name Name) error {
	if !isSymbolName(string(name)) || len(name) > maxNameLength || name[0] == '_' || utf8.RuneCountInString(string(name)) < len(name) {
		return fmt.Errorf("%q is no name: use up to 32 letters, digits and _, starting with a letter", name)
	}
	if slices.ContainsFunc(reservedNames, Name(strings.TrimRight(string(name), "0123456789")).Is) {
		return fmt.Errorf("the name %q is reserved", name)
	}
	return nil
}

// Check reports what makes the document meaningless. Faults of the antenna, such as wires that cross or a missing
// source, are left to the solver, so that it can be seen and mended.
func (a *Antenna) Check() error {
	if len(a.Symbols) > MaxSymbols || len(a.Wires) > wire.MaxSegments || len(a.Parts) > MaxParts {
		return fmt.Errorf("an antenna may have at most %d symbols, %d wires and %d parts", MaxSymbols, wire.MaxSegments, MaxParts)
	}
	if a.Density != 0 && (a.Density < MinDensity || a.Density > MaxDensity) {
		return fmt.Errorf("%d segments to a wavelength is outside %d to %d", a.Density, MinDensity, MaxDensity)
	}
	scope, err := a.checkSymbols()
	a.eachFormula(func(owner Name, what string, f *Formula) {
		if fault := scope.Check(*f); err == nil && fault != nil {
			err = fmt.Errorf("%s: %w", strings.TrimSuffix(string(owner)+"."+what, "."), fault)
		}
	})
	return cmp.Or(err, a.Ground.check(), a.checkMembers(scope))
}

func (a *Antenna) checkSymbols() (Scope, error) {
	scope := make(Scope, len(a.Symbols))
	for _, s := range a.Symbols {
		key := strings.ToLower(s.Name)
		if _, taken := scope[key]; taken || !isSymbolName(s.Name) {
			return scope, fmt.Errorf("the symbol's name %q is taken, or is not a letter followed by letters, digits and _", s.Name)
		}
		if err := scope.Check(s.Value); err != nil {
			return scope, fmt.Errorf("%s: %w", s.Name, err)
		}
		scope[key] = scope.Value(s.Value)
	}
	return scope, nil
}

func (a *Antenna) checkMembers(scope Scope) error {
	isWire := make(map[string]bool, len(a.Wires)+len(a.Parts))
	claim := func(name Name, asWire bool) error {
		key := strings.ToLower(string(name))
		if _, taken := isWire[key]; taken {
			return fmt.Errorf("the name %q is taken", name)
		}
		isWire[key] = asWire
		return CheckName(name)
	}
	for _, w := range a.Wires {
		if err := cmp.Or(claim(w.Name, true), w.check(scope)); err != nil {
			return err
		}
	}
	for i := range a.Parts {
		p := &a.Parts[i]
		if err := cmp.Or(claim(p.Name, false), p.check(scope, isWire)); err != nil {
			return err
		}
	}
	return nil
}

func (w Wire) check(scope Scope) error {
	from, to := scope.Point(w.Ends[0]), scope.Point(w.Ends[1])
	fault := ""
	switch {
	case w.Shape != Straight && w.Shape != Helix && w.Shape != Terminal:
		fault = "has an unknown shape"
	case max(r3.Norm(from), r3.Norm(to), scope.Value(w.Diameter)) > Farthest:
		fault = "is too large to work with"
	case w.Shape == Terminal:
	case from == to:
		fault = "has both ends at the same point"
	case scope.Value(w.Diameter) <= 0:
		fault = "needs a diameter above zero"
	case !w.Segments.IsZero() && scope.whole(w.Segments) < 1:
		fault = "needs at least one segment"
	case scope.Value(w.Conductivity) < 0:
		fault = "has a negative conductivity"
	case scope.Value(w.Coat) < 0 || scope.Value(w.Coat) > 0 && scope.Value(w.CoatPermittivity) < 1:
		fault = "needs insulation whose thickness is not negative and whose permittivity is at least 1"
	case w.Shape == Helix && (scope.Value(w.HelixDiameter) <= 0 || scope.Value(w.Turns) == 0 || max(scope.Value(w.Turns), -scope.Value(w.Turns)) > maxTurns):
		fault = fmt.Sprintf("needs a helix diameter above zero and up to %d turns", maxTurns)
	}
	if fault != "" {
		return fmt.Errorf("wire %s %s", w.Name, fault)
	}
	return nil
}

func (p *Part) check(scope Scope, isWire map[string]bool) error {
	t := p.Kind.Type()
	switch {
	case t.Kind == "":
		return fmt.Errorf("%s is of the unknown kind %q", p.Name, p.Kind)
	case t.Class == TwoPorts && p.To.Wire == "":
		return fmt.Errorf("%s needs a place for its second port", p.Name)
	case t.Class != TwoPorts && p.To.Wire != "" && (t.Class == Sources || !p.To.Wire.Is(p.At.Wire)):
		return fmt.Errorf("%s cannot reach from one place to that other", p.Name)
	}
	for _, place := range p.places() {
		if !isWire[strings.ToLower(string(place.Wire))] {
			return fmt.Errorf("%s is on %q, which is no wire", p.Name, place.Wire)
		}
		if percent := scope.Value(place.Percent); percent < 0 || percent > 100 {
			return fmt.Errorf("%s is at %.4g%% of wire %s; keep it from 0%% to 100%%", p.Name, percent, place.Wire)
		}
	}
	known := 0
	for _, parameter := range t.Parameters {
		f, given := p.Values[parameter.Key]
		if v := scope.Value(f); v < parameter.Min || v > MaxValue {
			return fmt.Errorf("%s.%s is %g; it must be at least %g", p.Name, parameter.Key, v, parameter.Min)
		}
		if given {
			known++
		}
	}
	if known < len(p.Values) {
		return fmt.Errorf("%s has a value that no %s has", p.Name, strings.ToLower(t.Label))
	}
	return nil
}
