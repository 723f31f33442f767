package cli

import (
	"math"
	"slices"
	"strconv"

	"stubsmith/app/internal/design"
	"stubsmith/internal/numeric"
	"stubsmith/internal/units"
)

// noValue stands where a number is not finite.
const noValue = "—"

func formatValue(v float64, unit units.Unit) string {
	if !numeric.Finite(v) {
		return noValue
	}
	return units.Format(v, unit)
}

// sweepTable puts each column's unit in its header, so that the digits line up.
func sweepTable(columns []design.Column) design.Table {
	table := design.Table{Title: "Sweep"}
	for i, column := range columns {
		unit, format := columnFormat(column)
		header := column.Label
		if unit != "" {
			header += " (" + unit + ")"
		}
		table.Headers = append(table.Headers, header)
		for r, v := range column.Values {
			if r == len(table.Rows) {
				table.Rows = append(table.Rows, design.Row{Cells: make([]design.Cell, len(columns))})
			}
			table.Rows[r].Cells[i].Text = noValue
			if numeric.Finite(v) {
				table.Rows[r].Cells[i].Text = format(v)
			}
		}
	}
	return table
}

// columnFormat picks one prefix and one number of decimals for a whole column.
func columnFormat(column design.Column) (unit string, format func(float64) string) {
	largest := 0.0
	for _, v := range column.Values {
		if numeric.Finite(v) {
			largest = max(largest, math.Abs(v))
		}
	}
	prefix, factor, decimals := "", 1.0, 3
	switch {
	case column.Unit == units.Hertz:
		prefix, factor = units.Prefix(largest)
		decimals = decimalsFor(column.Values, factor)
	case column.Unit == units.None:
		decimals = 4
	case largest < 1 && slices.Contains([]units.Unit{units.Henry, units.Farad, units.Metre, units.Second, units.Siemens, units.Volt, units.Ampere}, column.Unit):
		prefix, factor = units.Prefix(largest)
	}
	return prefix + string(column.Unit), func(v float64) string {
		v /= factor
		if math.Abs(v) >= 1e7 {
			return strconv.FormatFloat(v, 'e', 3, 64)
		}
		if math.Abs(v) < 0.5*math.Pow10(-decimals) {
			v = 0 // rather than "-0.000"
		}
		return strconv.FormatFloat(v, 'f', decimals, 64)
	}
}

// decimalsFor gives enough decimals to tell neighbouring frequencies apart, and
// to show a lone one to seven digits.
func decimalsFor(hz []float64, factor float64) int {
	const fewest, lone, most = 3, 6, 12
	if len(hz) < 2 {
		return lone
	}
	step := math.Inf(1)
	for i := 1; i < len(hz); i++ {
		if gap := math.Abs(hz[i] - hz[i-1]); gap > 0 {
			step = min(step, gap/factor)
		}
	}
	return int(min(max(1-math.Floor(math.Log10(step)+1e-6), fewest), most))
}
