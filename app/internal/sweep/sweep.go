// Package sweep holds the plots and exports that any kind with a frequency sweep can offer.
package sweep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/network"
	"stubsmith/circuits/touchstone"
	"stubsmith/internal/numeric"
	"stubsmith/internal/textfile"
	"stubsmith/internal/units"
)

// CSV writes a result's columns in SI units and in full precision. A value that
// is not finite leaves its cell empty.
func CSV() design.Export {
	return design.Export{Extension: ".csv", Label: "Sweep as CSV", Write: writeCSV, Notes: csvNotes}
}

func csvNotes(result *design.Result) (notes []string) {
	for _, column := range result.Columns {
		if slices.ContainsFunc(column.Values, func(v float64) bool { return !numeric.Finite(v) }) {
			notes = append(notes, fmt.Sprintf("Where %s has no finite value, its cell is empty.", column.Label))
		}
	}
	return notes
}

// touchstoneNotes says what touchstone.Write changes.
func touchstoneNotes(n *network.Network) []string {
	if n != nil && (n.PointZ0 != nil || slices.ContainsFunc(n.Z0, func(z complex128) bool { return imag(z) != 0 })) {
		return []string{"Touchstone holds no complex or frequency-dependent references, so the data were renormalised to 50 Ω."}
	}
	return nil
}

func writeCSV(_ context.Context, w io.Writer, _ string, result *design.Result) error {
	if len(result.Columns) == 0 {
		return errors.New("this design has no sweep to write")
	}
	header := make([]string, len(result.Columns))
	var rows [][]textfile.Cell
	for i, column := range result.Columns {
		header[i] = heading(column)
		for r, v := range column.Values {
			if r == len(rows) {
				rows = append(rows, make([]textfile.Cell, len(header)))
			}
			rows[r][i] = textfile.Number(v)
		}
	}
	return textfile.WriteCSV(w, header, rows)
}

// heading spells units in ASCII, since spreadsheets guess a CSV file's encoding.
func heading(column design.Column) string {
	unit := string(column.Unit)
	switch column.Unit {
	case units.None:
		return column.Label
	case units.Ohm:
		unit = "ohm"
	case units.Degree:
		unit = "deg"
	case units.Wavelength:
		unit = "wavelengths"
	}
	return column.Label + " (" + unit + ")"
}

// Touchstone writes the network, of so many ports, that pick takes from a result.
func Touchstone(label string, ports int, pick func(*design.Result) *network.Network) design.Export {
	extension := fmt.Sprintf(".s%dp", ports)
	return design.Export{
		Extension: extension,
		Label:     label,
		Notes:     func(result *design.Result) []string { return touchstoneNotes(pick(result)) },
		Write: func(_ context.Context, w io.Writer, name string, result *design.Result) error {
			n := pick(result)
			if n == nil || n.Ports() != ports {
				return fmt.Errorf("this design has no %d-port to write as %s", ports, extension)
			}
			return touchstone.Write(w, n, "Stubsmith: "+textfile.OneLine(name))
		},
	}
}
