package design

import (
	"fmt"
	"math"
	"strings"
)

// Variable is a parameter that a solver may move. Solvers see its logarithm
// where the quantity works in ratios.
type Variable struct {
	Name     Name
	Quantity Quantity
	Bounds   Span
}

// Variables lists the unlocked parameters with a search range, bound to d.
func Variables(d Design) []Variable {
	var free []Variable
	for _, f := range d.Fields() {
		q, ok := f.Value.(Quantity)
		limit := d.Shared().Limits[f.Name]
		if ok && q.Variable() && !limit.Locked && !math.IsNaN(q.Get()) {
			free = append(free, Variable{Name: f.Name, Quantity: q, Bounds: q.Bounds(limit)})
		}
	}
	return free
}

func (v Variable) logarithmic() bool { return v.Quantity.Log && v.Bounds.Min > 0 }

// Coordinate is where a value lies on the solver's axis.
func (v Variable) Coordinate(value float64) float64 {
	value = min(max(value, v.Bounds.Min), v.Bounds.Max)
	if v.logarithmic() {
		return math.Log(value)
	}
	return value
}

// Value undoes Coordinate, and stays within the bounds despite rounding.
func (v Variable) Value(coordinate float64) float64 {
	if v.logarithmic() {
		coordinate = math.Exp(coordinate)
	}
	return min(max(coordinate, v.Bounds.Min), v.Bounds.Max)
}

// boundNotes names the values that a solver left on a bound, which may be what
// keeps a goal out of reach. A default bound that is the end of all possible
// values, such as an amplitude of 1, is no news.
func boundNotes(start, found Design) []string {
	searched := map[Name]Span{}
	for _, v := range Variables(start) {
		searched[v.Name] = v.Bounds
	}
	var names []string
	for _, v := range Variables(found) {
		q, limit := v.Quantity, found.Shared().Limits[v.Name]
		if bounds, ok := searched[v.Name]; ok && q.Get() >= bounds.Min && q.Get() <= bounds.Max {
			v.Bounds = bounds
		}
		lo, hi, at := v.Coordinate(v.Bounds.Min), v.Coordinate(v.Bounds.Max), v.Coordinate(q.Get())
		near := 1e-4 * (hi - lo) // solvers that work inside the box only approach its walls
		switch {
		case at-lo < near && (limit.Min != nil || v.Bounds.Min > q.Min):
			names = append(names, fmt.Sprintf("%s (lower, %s)", v.Name, q.Format(v.Bounds.Min)))
		case hi-at < near && (limit.Max != nil || v.Bounds.Max < q.Max):
			names = append(names, fmt.Sprintf("%s (upper, %s)", v.Name, q.Format(v.Bounds.Max)))
		}
	}
	if len(names) == 0 {
		return nil
	}
	const maxListed = 6
	if len(names) > maxListed {
		names = append(names[:maxListed], fmt.Sprintf("and %d more", len(names)-maxListed))
	}
	return []string{"Ended on a bound: " + strings.Join(names, ", ") + ". Wider bounds may do better."}
}
