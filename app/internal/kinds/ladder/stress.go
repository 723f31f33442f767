package ladder

import (
	"math"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/circuits/match"
	"stubsmith/internal/units"
)

// listedStress is what a part must stand, as --json gives it.
type listedStress struct {
	Name      design.Part `json:"name"`
	Volts     float64     `json:"volts_rms"`
	PeakVolts float64     `json:"volts_peak"`
	Amps      float64     `json:"amps_rms"`
	Watts     float64     `json:"watts"`
}

// addStresses lists each part's worst over the bands and over the load's measurements.
func (a *analysis) addStresses(result *design.Result) error {
	d := a.design
	if d.Watts == 0 || len(d.Parts) == 0 {
		return nil
	}
	goal, err := d.goalAt(d.checkPoints(), 1)
	if err != nil {
		return err
	}
	var inBands ladder.Terminations
	for k, limit := range goal.Mask {
		if !limit.Stop {
			inBands = ladder.Terminations{Hz: append(inBands.Hz, goal.Hz[k]), Source: append(inBands.Source, goal.Source[k]), Load: append(inBands.Load, goal.Load[k])}
		}
	}
	stresses, err := match.Stresses(d.chain().Elements(), inBands, d.Watts)
	if err != nil {
		return err
	}
	a.stresses = &design.Table{Title: "At " + units.Format(d.Watts, units.Watt), Headers: []string{"Part", "Peak volts", "RMS amps", "Heat"}}
	listed := make([]listedStress, len(stresses))
	for i, s := range slices.Backward(stresses) {
		name := d.Parts[i].Name
		listed[i] = listedStress{name, s.Volts, math.Sqrt2 * s.Volts, s.Amps, s.Watts}
		row := design.TextRow(string(name), units.FormatDigits(listed[i].PeakVolts, units.Volt, 3), units.FormatDigits(s.Amps, units.Ampere, 3), units.FormatDigits(s.Watts, units.Watt, 3))
		row.Part = name
		a.stresses.Rows = append(a.stresses.Rows, row)
	}
	result.Tables, result.Facts = append(result.Tables, *a.stresses), append(result.Facts, design.NewFact("stress", listed))
	return nil
}
