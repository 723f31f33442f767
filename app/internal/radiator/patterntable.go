package radiator

import (
	"context"
	"fmt"
	"io"

	"stubsmith/antennas/farfield"
	"stubsmith/app/internal/design"
	"stubsmith/internal/textfile"
	"stubsmith/internal/units"
)

// PatternRow is the radiation in one direction; gains are in dBi.
type PatternRow struct {
	Azimuth, Elevation                       float64
	Total, Vertical, Horizontal, Right, Left float64
	Polarisation                             Polarisation
}

// Rows covers the sphere, or what lies above a ground, in steps of so many degrees, from the lowest elevation up.
func (p Pattern) Rows(ctx context.Context, step int) (rows []PatternRow, err error) {
	lowest := -(90 / step) * step
	if p.OverGround {
		lowest = 0
	}
	for elevation := lowest; elevation <= 90; elevation += step {
		for azimuth := 0; azimuth < 360; azimuth += step {
			d := farfield.Direction{Theta: float64(90 - elevation), Phi: float64(azimuth)}
			gain, polarisation := p.Field.Gain(d), PolarisationToward(p.Field, d)
			rows = append(rows, PatternRow{d.Phi, float64(elevation), gain.DBi(), farfield.DB(gain.Theta), farfield.DB(gain.Phi),
				farfield.DB(polarisation.Right), farfield.DB(polarisation.Left), polarisation})
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// PatternTable lists rows for people.
func PatternTable(rows []PatternRow) design.Table {
	table := design.Table{Title: "Pattern, in dBi", Headers: []string{"Azimuth", "Elevation", "Total", "Vertical", "Horizontal", "Right hand", "Left hand", "Axial ratio", "Polarisation"}}
	level := func(db float64) string {
		if db < -99 {
			return "–"
		}
		return decimals(db, 2, "")
	}
	for _, r := range rows {
		ratio := "linear"
		if db := r.Polarisation.AxialRatioDB(); db < linearDB {
			ratio = decimals(db, 1, "dB")
		}
		table.Rows = append(table.Rows, design.TextRow(fmt.Sprint(r.Azimuth, "°"), decimals(r.Elevation, 0, "°"),
			level(r.Total), level(r.Vertical), level(r.Horizontal), level(r.Right), level(r.Left), ratio, r.Polarisation.String()))
	}
	return table
}

// WritePatternCSV lists rows for programs.
func WritePatternCSV(w io.Writer, hz float64, rows []PatternRow) error {
	cells := make([][]textfile.Cell, len(rows))
	for i, r := range rows {
		cells[i] = append(numbers(12, hz), numbers(6, r.Azimuth, r.Elevation, r.Total, r.Vertical, r.Horizontal, r.Right, r.Left,
			r.Polarisation.AxialRatioDB(), units.Round(r.Polarisation.Tilt+1000, 7)-1000)...)
	}
	return textfile.WriteCSV(w, []string{"Frequency (Hz)", "Azimuth (deg)", "Elevation (deg)", "Total (dBi)", "Vertical (dBi)", "Horizontal (dBi)",
		"Right hand (dBi)", "Left hand (dBi)", "Axial ratio (dB)", "Tilt (deg)"}, cells)
}
