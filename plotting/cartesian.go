package plotting

import "stubsmith/internal/units"

// Cartesian is a plot of traces against two axes. It is a Zoomer, a Prober and a Holder.
type Cartesian struct {
	X, Y   Axis
	Traces []Trace
	Limits []Limit
	Bands  []Band
	Empty  string // shown when there is nothing to plot; "No data" if empty

	held   []Trace
	window Window
}

// Axis is one axis of a Cartesian. Left alone, its range fits the data and the limit lines.
type Axis struct {
	Label    string
	Unit     units.Unit
	Log      bool
	Integer  bool // ticks fall on whole numbers
	Min, Max Bound

	captioned bool // a caption above the plot gives the label
}

// Bound steers one end of an axis. The zero Bound follows the data.
type Bound struct {
	kind  boundKind
	value float64
}

type boundKind uint8

const (
	automatic boundKind = iota
	fixed
	reaching
	capped
)

// Fixed puts the end of an axis at v.
func Fixed(v float64) Bound { return Bound{fixed, v} }

// Reach makes an axis go at least as far as v, and further if the data do.
func Reach(v float64) Bound { return Bound{reaching, v} }

// Cap lets an axis follow the data no further than v. It gives way if that would hide all of the first trace.
func Cap(v float64) Bound { return Bound{capped, v} }

// FrequencyAxis returns an axis in hertz.
func FrequencyAxis() Axis { return Axis{Label: "Frequency", Unit: units.Hertz} }

// VSWRAxis returns an axis that starts at 1 and ends low enough for the region of the goal (0 if there is none) to
// stay readable.
func VSWRAxis(goal float64) Axis {
	top := 10.0
	if goal > 1 {
		top = max(3, 1+4*(goal-1))
	}
	return Axis{Label: "VSWR", Min: Fixed(1), Max: Cap(top)}
}

// TraceKind is the way in which a trace is drawn.
type TraceKind uint8

// The kinds of trace. A Smith chart draws Stems, Steps and Filled as Solid.
const (
	Solid TraceKind = iota
	Dashed
	Dots   // a dot at each point
	Stems  // a dot on a line from zero
	Steps  // each value holds until the next point
	Filled // the region between Points and Lower, lightly filled
	Faint  // one of many that show a spread; never read out or held
)

// Trace is one curve of a Cartesian.
type Trace struct {
	Name   string // for the legend and the read-out; traces of one name share a legend entry
	Points []Point
	Lower  []Point // the other edge of a Filled trace, in the same order
	Kind   TraceKind
	Ink    Ink
}

// Side is a side of a limit line.
type Side uint8

// The sides of a limit line.
const (
	Above Side = iota
	Below
	Neither // a reference line, such as a target
)

// Limit is a goal drawn as a line, with its forbidden side shaded.
type Limit struct {
	Label     string
	Points    []Point // from left to right; an infinite X reaches the edge of the plot
	Forbidden Side
	Ink       Ink // Auto is Bad, or Muted where neither side is forbidden
}

// Level returns a horizontal limit at y between two values of x, which may be infinite.
func Level(label string, y, from, to float64, forbidden Side) Limit {
	return Limit{Label: label, Points: []Point{{from, y}, {to, y}}, Forbidden: forbidden}
}

// Band is a shaded range of x, such as a design band.
type Band struct {
	Label    string
	From, To float64
	Ink      Ink // Auto is Selection
}

// Zoom implements Zoomer.
func (f Cartesian) Zoom(w Window) Figure {
	f.window = w
	return f
}

// Hold implements Holder.
func (f Cartesian) Hold(earlier Figure) Figure {
	old, ok := valueOf[Cartesian](earlier)
	if !ok || old.X.Unit != f.X.Unit || old.Y.Unit != f.Y.Unit {
		return f
	}
	f.held = heldTraces(old.Traces)
	return f
}

// valueOf returns the figure as a T, whether it was passed by value or by pointer.
func valueOf[T Figure](f Figure) (T, bool) {
	if p, ok := any(f).(*T); ok && p != nil {
		return *p, true
	}
	v, ok := f.(T)
	return v, ok
}
