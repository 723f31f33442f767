package yagi

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"stubsmith/internal/units"
)

// slenderness is the least length of an element, in diameters.
const slenderness = 8

// Name is what builders call element i: "Reflector", "Driven", "Director 2".
// Further reflectors are counted backwards, and a second band's elements apart: "Second 1".
func (a Antenna) Name(i int) string {
	secondBand := func(from, to int) (count int) {
		for k := max(from, 0); k < min(to, len(a.Elements)); k++ {
			if a.Elements[k].SecondBand {
				count++
			}
		}
		return count
	}
	if secondBand(i, i+1) == 1 {
		return fmt.Sprintf("Second %d", secondBand(0, i+1))
	}
	switch n := i - a.Driven - secondBand(a.Driven, i) + secondBand(i, a.Driven); {
	case n > 0:
		return fmt.Sprintf("Director %d", n)
	case n == 0:
		return "Driven"
	case n == -1:
		return "Reflector"
	default:
		return fmt.Sprintf("Reflector %d", -n)
	}
}

// LeastSpacing is the Spacing at which element i, from 1 up, all but touches the one behind.
func (a Antenna) LeastSpacing(i int) float64 {
	least := 0.55 * (a.Elements[i-1].Thickest() + a.Elements[i].Thickest())
	if (i == a.Driven && a.Fold.Side == Behind) || (i-1 == a.Driven && a.Fold.Side == Ahead) {
		least += a.Fold.Spacing
	}
	return least
}

// LeastLength is the shortest that element i can be with its tubes or its fold.
func (a Antenna) LeastLength(i int) float64 {
	e := a.Elements[i]
	least := max(slenderness*e.Thickest(), e.Length-2*e.Tip()+4*e.Diameter)
	if i == a.Driven && a.Fold.Side != "" {
		least = max(least, 2*a.Fold.Spacing)
	}
	if i == a.Driven && a.RodMatch.Kind != "" {
		least = max(least, 2*a.RodMatch.Length+4*e.Thickest())
	}
	return least
}

// Check reports the first thing that could not be built.
func (a Antenna) Check() error {
	switch n := len(a.Elements); {
	case n < 2 || n > MaxElements:
		return fmt.Errorf("a Yagi has 2 to %d elements, not %d", MaxElements, n)
	case a.Driven < 0 || a.Driven >= n:
		return fmt.Errorf("the driven element's index is %d; give 0 to %d", a.Driven, n-1)
	case a.Elements[a.Driven].SecondBand:
		return errors.New("the driven element belongs to the first band; feed one of that band's elements")
	case a.Conductivity != 0 && !positive(a.Conductivity):
		return errors.New("the conductivity must be positive, or zero for a perfect conductor")
	case a.Segments < MinSegments || a.Segments > MaxSegments:
		return fmt.Errorf("an element has %d to %d segments, not %d", MinSegments, MaxSegments, a.Segments)
	}
	for i := range a.Elements {
		if err := a.checkElement(i); err != nil {
			return fmt.Errorf("%s: %w", a.Name(i), err)
		}
	}
	return cmp.Or(a.checkFold(), a.Hairpin.check(), a.checkRodMatch(), a.Boom.check(), a.checkPlacement())
}

func (a Antenna) checkElement(i int) error {
	e := a.Elements[i]
	for _, t := range e.Tubes {
		if !positive(t.Length, t.Diameter) {
			return errors.New("each tube needs a positive length and diameter")
		}
	}
	switch {
	case !positive(e.Length, e.Diameter, 1+math.Abs(e.Rise)):
		return errors.New("it needs a positive length and diameter, and a finite rise")
	case len(e.Tubes) > MaxTubes:
		return fmt.Errorf("it has %d inner tubes; the most is %d", len(e.Tubes), MaxTubes)
	case e.Segments != 0 && (e.Segments < MinSegments || e.Segments > MaxSegments):
		return fmt.Errorf("it has %d segments; give %d to %d", e.Segments, MinSegments, MaxSegments)
	case e.Length < a.LeastLength(i):
		return fmt.Errorf("%s is too short for its diameter, tubes, fold or matching rod; make it at least %s, or make those smaller",
			metres(e.Length), metres(a.LeastLength(i)))
	case i > 0 && (!positive(e.Spacing) || e.Spacing < a.LeastSpacing(i)):
		return fmt.Errorf("it touches or passes the element behind; keep them at least %s apart", metres(a.LeastSpacing(i)))
	}
	return nil
}

func (a Antenna) checkFold() error {
	f, driver := a.Fold, a.Elements[a.Driven]
	switch {
	case f.Side == "":
		return nil
	case f.Side != Above && f.Side != Below && f.Side != Behind && f.Side != Ahead:
		return fmt.Errorf("the fold's side %q is not above, below, behind or ahead", f.Side)
	case f.Loop && (f.Round || f.Side == Above || f.Side == Below):
		return errors.New("a loop driver has square ends, and lies ahead of its feed or behind it")
	case len(driver.Tubes) > 0:
		return errors.New("a folded driver is bent from one tube; set its inner tubes to 0, or keep it straight")
	case !positive(f.Spacing) || f.Spacing < 1.1*driver.Diameter:
		return fmt.Errorf("the folded driver's conductors touch; space them at least %s apart", metres(1.1*driver.Diameter))
	case !positive(cmp.Or(f.EndDiameter, 1)) || f.EndSegments < 0 || f.EndSegments > MaxSegments:
		return fmt.Errorf("the fold's ends need a positive diameter and at most %d segments", MaxSegments)
	}
	return nil
}

func (h Hairpin) check() error {
	switch {
	case h == Hairpin{}:
		return nil
	case !positive(h.Length, h.Spacing, h.Diameter):
		return errors.New("the hairpin needs a positive length, spacing and diameter")
	case h.Spacing < 1.05*h.Diameter:
		return fmt.Errorf("the hairpin's rods touch; space them at least %s apart", metres(1.05*h.Diameter))
	}
	return nil
}

func (a Antenna) checkPlacement() error {
	s := a.Site
	switch {
	case s.Ground == "":
		return nil
	case s.Ground != PerfectGround && s.Ground != RealGround:
		return fmt.Errorf("the ground %q is neither perfect nor real", s.Ground)
	case s.Ground == RealGround && (!positive(s.Permittivity, 1+s.Conductivity) || s.Permittivity < 1 || s.Conductivity < 0):
		return errors.New("a real ground needs a permittivity of at least 1 and a conductivity that is not negative")
	}
	for i, e := range a.Elements {
		least := e.Thickest() - e.Rise
		if i == a.Driven && a.Fold.Side == Below {
			least += a.Fold.Spacing
		}
		if i == a.Driven && a.RodMatch.Kind != "" {
			least += a.RodMatch.Spacing
		}
		if !positive(s.Height) || s.Height < least {
			return fmt.Errorf("%s: it touches the ground; make the height at least %s", a.Name(i), metres(least))
		}
	}
	return nil
}

// positive is false for NaN and infinity too.
func positive(values ...float64) bool {
	for _, v := range values {
		if !(v > 0) || math.IsInf(v, 1) {
			return false
		}
	}
	return true
}

func metres(v float64) string { return units.Format(v, units.Metre) }
