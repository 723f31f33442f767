package fullwave

import (
	"math"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// Space maps a design's free variables onto the unit box. It serves one goroutine.
type Space struct {
	// Start is where the design lies.
	Start   []float64
	scratch design.Design
	free    []design.Variable
	drawn   []float64
}

// NewSpace takes those of the unlocked variables that keep accepts.
func NewSpace(d design.Design, keep func(design.Variable) bool) *Space {
	s := &Space{scratch: d.Clone()}
	s.free = slices.DeleteFunc(design.Variables(s.scratch), func(v design.Variable) bool { return !keep(v) || v.Bounds.Min >= v.Bounds.Max })
	for _, v := range s.free {
		s.drawn, s.Start = append(s.drawn, v.Quantity.Get()), append(s.Start, share(v, v.Quantity.Get()))
	}
	return s
}

func share(v design.Variable, value float64) float64 {
	low, high := v.Coordinate(v.Bounds.Min), v.Coordinate(v.Bounds.Max)
	return (v.Coordinate(value) - low) / (high - low)
}

// Scratch is the design at a point, which may lie outside the box. The next call changes it.
func (s *Space) Scratch(x []float64) design.Design {
	for i, v := range s.free {
		low, high := v.Coordinate(v.Bounds.Min), v.Coordinate(v.Bounds.Max)
		// Without moving a bound to zero, which would change a logarithmic scale.
		v.Bounds = design.Span{Min: max(min(v.Bounds.Min, v.Bounds.Min/4), v.Quantity.Min), Max: v.Quantity.Max}
		v.Quantity.Set(v.Value(low + x[i]*(high-low)))
	}
	return s.scratch
}

// Built is a new design at a point within the box, with its lengths rounded to a micrometre, and the point that this gives.
func (s *Space) Built(x []float64) (design.Design, []float64) {
	s.Scratch(x)
	rounded := make([]float64, len(x))
	for i, v := range s.free {
		value := v.Quantity.Get()
		switch {
		case x[i] == s.Start[i]:
			value = s.drawn[i]
		case v.Quantity.Unit == units.Metre:
			value = math.Round(value*1e6) / 1e6
		}
		value = min(max(value, v.Bounds.Min), v.Bounds.Max)
		v.Quantity.Set(value)
		rounded[i] = share(v, value)
	}
	return s.scratch.Clone(), rounded
}
