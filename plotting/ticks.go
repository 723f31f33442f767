package plotting

import (
	"math"
	"strconv"
	"strings"

	"stubsmith/internal/numeric"
	"stubsmith/internal/units"
)

// tick is a grid line; one without a label is a minor one.
type tick struct {
	value float64
	label string
}

// ruler is an axis with its range and ticks settled.
type ruler struct {
	lo, hi float64
	ticks  []tick
	title  string
}

// roundStep returns the smallest step of 1, 2 or 5 times a power of ten that cuts span into at most count parts.
func roundStep(span float64, count int) float64 {
	least := span / float64(max(count, 1))
	decade := math.Pow(10, math.Floor(math.Log10(least)))
	for _, m := range [...]float64{1, 2, 5} {
		if m*decade >= least*(1-1e-9) {
			return m * decade
		}
	}
	return 10 * decade
}

func (a Axis) step(span float64, count int) float64 {
	step := roundStep(span, count)
	if a.Unit == units.Degree && step >= 20 && step <= 200 {
		for _, s := range [...]float64{15, 30, 45, 90, 180, 360} {
			if s*float64(count) >= span {
				return s
			}
		}
	}
	if a.Integer {
		return max(step, 1)
	}
	return step
}

// ruler cuts a range into at most count labelled parts.
func (a Axis) ruler(lo, hi float64, count int) ruler {
	if a.Log && hi/lo >= 10 {
		return ruler{lo, hi, a.logTicks(lo, hi, count), a.title(string(a.Unit))}
	}
	unit, factor := a.scaledUnit(max(math.Abs(lo), math.Abs(hi)))
	step := a.step(hi-lo, count)
	decimals := max(0, int(math.Ceil(-math.Log10(step/factor)-1e-9)))
	r := ruler{lo: lo, hi: hi, title: a.title(unit)}
	first := math.Ceil(lo/step - 1e-6)
	for i := range count + 2 {
		v := (first + float64(i)) * step
		if v > hi+1e-6*step {
			break
		}
		r.ticks = append(r.ticks, tick{min(max(v, lo), hi), decimal(v/factor, decimals)})
	}
	return r
}

// scaledUnit returns the unit in which to write numbers up to the given size, and its value in base units.
func (a Axis) scaledUnit(size float64) (unit string, factor float64) {
	if prefix, factor, ok := a.prefix(size); ok {
		return prefix + string(a.Unit), factor
	}
	if size >= 1e6 || size < 1e-3 {
		exponent := 3 * math.Floor(math.Log10(size)/3)
		return strings.TrimSpace("×" + powerOfTen(int(exponent)) + " " + string(a.Unit)), math.Pow(10, exponent)
	}
	return string(a.Unit), 1
}

// prefix returns the engineering prefix that suits v, if there is one and people write the unit with it.
func (a Axis) prefix(v float64) (symbol string, factor float64, ok bool) {
	symbol, factor = units.Prefix(v * (1 + 1e-9))
	ok = symbol != "" && v/factor > 0.99 && v/factor < 1000 &&
		strings.HasSuffix(units.Format(factor, a.Unit), symbol+string(a.Unit))
	return symbol, factor, ok
}

func (a Axis) title(unit string) string {
	if a.Label == "" || unit == "" {
		return a.Label + unit
	}
	return a.Label + " (" + unit + ")"
}

func (a Axis) logTicks(lo, hi float64, count int) []tick {
	first, last := int(math.Floor(math.Log10(lo))), int(math.Ceil(math.Log10(hi)))
	decades := math.Log10(hi) - math.Log10(lo)
	stride := max(1, int(roundStep(decades, count)))
	plain := lo >= 0.99e-3 && hi <= 1.01e5
	var ticks []tick
	for exponent := first; exponent <= last; exponent++ {
		for m := 1; m < 10; m++ {
			t := tick{value: float64(m) * math.Pow10(exponent)}
			labelled := m == 1 && exponent%stride == 0 || (m == 2 || m == 5) && 3*decades <= float64(count)
			if t.value < lo*(1-1e-9) || t.value > hi*(1+1e-9) || !labelled && 1.5*decades > float64(count) {
				continue
			}
			if labelled {
				t.label = a.logLabel(m, exponent, plain)
			}
			ticks = append(ticks, t)
		}
	}
	return ticks
}

func (a Axis) logLabel(mantissa, exponent int, plain bool) string {
	v := float64(mantissa) * math.Pow10(exponent)
	switch prefix, factor, ok := a.prefix(v); {
	case ok:
		return decimal(v/factor, 0) + prefix
	case plain, a.Unit != units.None && exponent >= 0 && exponent < 3:
		return decimal(v, max(0, -exponent))
	case mantissa == 1:
		return powerOfTen(exponent)
	}
	return strconv.Itoa(mantissa) + "×" + powerOfTen(exponent)
}

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func powerOfTen(exponent int) string { return "10" + superscripts.Replace(strconv.Itoa(exponent)) }

// decimal writes a number with a true minus sign, and none on a zero.
func decimal(v float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if v < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// formatApart writes v with enough digits to tell it from a neighbour a gap away.
func formatApart(v, gap float64, u units.Unit) string {
	digits := 4
	if needed := math.Log10(math.Abs(v / gap)); numeric.Finite(needed) {
		digits = min(max(digits, int(math.Ceil(needed))+1), 12)
	}
	return units.FormatDigits(v, u, digits)
}
