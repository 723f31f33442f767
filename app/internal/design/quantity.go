package design

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"stubsmith/internal/units"
)

// Span is a closed range in SI units.
type Span struct{ Min, Max float64 }

// Quantity is a real number in SI units.
type Quantity struct {
	Unit     units.Unit
	Min, Max float64 // what a file or a person may set
	Get      func() float64
	Set      func(float64)
	// Vary is the default search range. While it is empty no solver varies the value.
	Vary Span
	// Floor is the least that a default bound falls to when it follows the value,
	// where Check refuses smaller values that Min allows.
	Floor float64
	// Log makes solvers, the slider and the wheel work in ratios.
	Log bool
	// Show fixes the unit of display; by default a prefix is picked.
	Show Scale
	// ShownFrom, where set, is the size from which a bare number on the command
	// line is in the unit of display. It suits a value never so large in SI.
	ShownFrom float64
	// Off is the word for having no value, which Get and Set carry as NaN.
	// While it is empty a value is required.
	Off string
	// Tolerance is the default for something that is built. Goals and
	// settings leave it zero.
	Tolerance Tolerance
	// Formula, where set, takes text that is no number. Its Get is empty while the value is a plain number.
	Formula *Text
	// Stocked marks the value of a part that is bought in preferred numbers.
	Stocked bool
	// Stepper, where set, gives the value so many notches of the wheel away, such as a library's next one.
	Stepper func(notches float64) float64
}

// Number binds a Quantity to a variable.
func Number(p *float64, unit units.Unit, lo, hi float64) Quantity {
	return Quantity{Unit: unit, Min: lo, Max: hi, Get: func() float64 { return *p }, Set: func(v float64) { *p = v }}
}

// Maybe binds a Quantity that is "off" while the pointer is nil. Setting it
// swaps the pointer, so clones may share it.
func Maybe(p **float64, unit units.Unit, lo, hi float64) Quantity {
	return Quantity{Unit: unit, Min: lo, Max: hi, Off: "off",
		Get: func() float64 {
			if *p == nil {
				return math.NaN()
			}
			return **p
		},
		Set: func(v float64) {
			*p = nil
			if !math.IsNaN(v) {
				*p = &v
			}
		}}
}

// ZeroMeans makes a stored zero stand for having no value, shown as word.
func (q Quantity) ZeroMeans(word string) Quantity {
	get, set := q.Get, q.Set
	q.Off = word
	q.Get = func() float64 {
		if v := get(); v != 0 {
			return v
		}
		return math.NaN()
	}
	q.Set = func(v float64) {
		if math.IsNaN(v) {
			v = 0
		}
		set(v)
	}
	return q
}

// Varied lets solvers move the value between lo and hi.
func (q Quantity) Varied(lo, hi float64) Quantity {
	q.Vary = Span{lo, hi}
	return q
}

// InRatios sets Log.
func (q Quantity) InRatios() Quantity {
	q.Log = true
	return q
}

// In sets the unit of display.
func (q Quantity) In(scale Scale) Quantity {
	q.Show = scale
	return q
}

// Built sets the default tolerance.
func (q Quantity) Built(t Tolerance) Quantity {
	q.Tolerance = t
	return q
}

// Variable reports whether a solver may vary the value unless it is locked.
func (q Quantity) Variable() bool { return q.Vary.Min < q.Vary.Max }

// Bounds is the search range under the user's limit. A default end that the
// present value lies beyond moves on past it; an end set by the user does not.
func (q Quantity) Bounds(limit Limit) Span {
	s := q.defaultBounds()
	if limit.Min != nil {
		s = Span{*limit.Min, max(s.Max, *limit.Min)}
	}
	if limit.Max != nil {
		s = Span{min(s.Min, *limit.Max), *limit.Max}
	}
	return Span{max(s.Min, q.Min), min(s.Max, q.Max)}
}

// defaultBounds leaves room beyond a value outside Vary, so that a solver can go
// either way from it: half of Vary's width, and in ratios at most a factor of 4.
func (q Quantity) defaultBounds() Span {
	s, v := q.Vary, q.Get()
	below, above := v-(s.Max-s.Min)/2, v+(s.Max-s.Min)/2
	switch {
	case !q.Variable():
		below, above = v, v
	case q.Log && s.Min > 0:
		ratio := min(math.Sqrt(s.Max/s.Min), 4)
		below, above = v/ratio, v*ratio
	case v > 0:
		below = max(below, v/2) // a size stays clear of zero
	}
	if q.Floor != 0 {
		below = max(below, min(q.Floor, v))
	}
	if v < s.Min {
		s.Min = below
	}
	if v > s.Max {
		s.Max = above
	}
	return s
}

// Step is the value after some notches of a wheel: 1% each, or for a value
// that may be zero, 1/400 of its search range.
func (q Quantity) Step(notches float64) float64 {
	v := q.Get()
	switch {
	case math.IsNaN(v):
		return v
	case q.Stepper != nil:
		v = q.Stepper(notches)
	case q.Log:
		v *= math.Pow(1.01, notches)
	case !q.Variable() && q.Min > 0:
		v = units.Round(v*math.Pow(1.01, notches), 4) // a setting, such as a band's edge, stays a round number
	case q.Variable():
		v += notches * (q.Vary.Max - q.Vary.Min) / 400
	default:
		v += notches * math.Pow(10, math.Floor(math.Log10(max(math.Abs(v), min(1, (q.Max-q.Min)/100))))-1)
	}
	return min(max(v, q.Min), q.Max)
}

// Format writes a value as this quantity is shown.
func (q Quantity) Format(v float64) string {
	switch {
	case math.IsNaN(v):
		return q.Off
	case q.Show.Factor != 0:
		return q.Show.Format(v)
	case q.Unit == units.Hertz:
		// A narrow band needs its kilohertz.
		return units.FormatDigits(v, q.Unit, 7)
	}
	return units.FormatDigits(v, q.Unit, 5)
}

func (q Quantity) String() string {
	if q.IsFormula() {
		return q.Formula.Get()
	}
	return q.Format(q.Get())
}

// Parse takes a bare number as SI, except as ShownFrom says.
func (q Quantity) Parse(text string) error {
	if q.TakesAsFormula(text) {
		return q.Formula.Set(text)
	}
	scale, bare := 1.0, isBare(strings.TrimSpace(text))
	if q.TakesAsShown(text) {
		scale = q.Show.Factor
	}
	v, err := q.read(text, scale, 0)
	switch {
	case err == nil:
		q.Set(v)
	case bare && scale == 1 && q.Show.Factor != 0 && q.Show.Factor != 1:
		err = fmt.Errorf("%w; a bare number is in %s, so write its unit, such as %s", err, q.Unit, q.Show.Symbol)
	}
	return err
}

// TakesAsShown reports whether Parse reads a text in the unit of display; see ShownFrom.
func (q Quantity) TakesAsShown(text string) bool {
	v, err := units.Parse(text, q.Unit)
	return err == nil && isBare(strings.TrimSpace(text)) && q.ShownFrom != 0 && math.Abs(v) >= q.ShownFrom
}

// ReadTyped reads what was typed over the shown value. A bare number keeps the
// unit on show, so that 4.7 typed over "3.3 nH" is 4.7 nH; one with an
// exponent, or in range only as SI, is SI.
func (q Quantity) ReadTyped(text string) (float64, error) {
	shown := q.Show.Factor
	if v := q.Get(); shown == 0 && !math.IsNaN(v) && v != 0 {
		if symbol, factor := units.Prefix(v); strings.HasSuffix(q.Format(v), symbol+string(q.Unit)) {
			shown = factor
		}
	}
	if shown == 0 || strings.ContainsAny(text, "eE") {
		return q.read(text, 1, 0)
	}
	return q.read(text, shown, 1)
}

// read scales a bare number by first, or by second where only that is in range.
func (q Quantity) read(text string, first, second float64) (float64, error) {
	text = strings.TrimSpace(text)
	if q.Off != "" && (text == "" || strings.EqualFold(text, q.Off) || strings.EqualFold(text, "off")) {
		return math.NaN(), nil
	}
	// A scale may be one that units cannot know, such as this design's wavelength.
	if number, ok := strings.CutSuffix(text, q.Show.Symbol); ok && q.Show.Factor != 0 && isBare(number) {
		text, first, second = number, q.Show.Factor, 0
	}
	if !isBare(text) {
		first, second = 1, 0
	}
	v, err := units.Parse(text, q.Unit)
	if err != nil {
		return 0, err
	}
	if second != 0 && q.within(v*first) != nil && q.within(v*second) == nil {
		first = second
	}
	if first != 1 {
		// Rounding keeps 4.7 × 1e-9 from being saved as 4.700000000000001e-9.
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v*first, 'g', 14, 64), 64)
	}
	return v, q.within(v)
}

func isBare(text string) bool {
	return text != "" && strings.Trim(text, "0123456789.,+-−eE ") == "" || units.IsFraction(text)
}

func (q Quantity) check() error {
	// Why a formula has no value is for the design's Check to say.
	if v := q.Get(); q.Off == "" && q.Formula == nil || !math.IsNaN(v) {
		return q.within(v)
	}
	return nil
}

func (q Quantity) within(v float64) error {
	if v >= q.Min && v <= q.Max {
		return nil
	}
	if math.IsNaN(v) {
		return fmt.Errorf("needs a value from %s to %s", q.Format(q.Min), q.Format(q.Max))
	}
	return fmt.Errorf("%s is outside %s to %s", q.Format(v), q.Format(q.Min), q.Format(q.Max))
}
