package marker

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"testing"

	"stubsmith/internal/units"
	"stubsmith/plotting"
)

var sweepHz = []float64{10e6, 20e6, 30e6, 40e6}

func sweep(levels ...float64) plotting.Panel {
	return plotting.Panel{Caption: "Gain", Figure: plotting.Cartesian{
		X: plotting.FrequencyAxis(), Y: plotting.Axis{Label: "Gain", Unit: units.Decibel},
		Traces: []plotting.Trace{{Points: plotting.XY(sweepHz, levels)}},
	}}
}

// smith passes through 50 Ω at 10 MHz and 150 Ω at 30 MHz.
func smith() plotting.Panel {
	return plotting.Panel{Caption: "Smith", Figure: plotting.Smith{Traces: []plotting.SmithTrace{{Hz: sweepHz, Gamma: []complex128{0, 0.25, 0.5, 0.75}}}}}
}

func TestAFrequencyIsReadOnEveryPlotWithDeltas(t *testing.T) {
	markers := []Marker{{Hz: 10e6}, {Hz: 30e6}, {Hz: 50e6}}
	var rows []string
	for _, row := range Table(markers, []plotting.Panel{smith(), sweep(1, 3, 5, 7), sweep(1, 3, 5, 7)}).Rows {
		rows = append(rows, row.Cells[0].Text+"|"+row.Cells[1].Text+"|"+row.Cells[2].Text+"|"+row.Cells[3].Text)
	}
	want := []string{
		"M1|Frequency|10 MHz|", "|Z|" + units.FormatImpedance(50) + "|", "|Gain|1 dB|",
		"M2|Frequency|30 MHz|+20 MHz", "|Z|" + units.FormatImpedance(150) + "|" + units.FormatImpedance(100), "|Gain|5 dB|+4 dB",
		"M3|Frequency|50 MHz|", "|Outside the sweep||",
	}
	if !slices.Equal(rows, want) {
		t.Errorf("got %q, want %q", rows, want)
	}
}

func TestAValueBetweenSamplesIsMarkedRoughOnlyWhereTheCurveBends(t *testing.T) {
	for want, plot := range map[string]plotting.Panel{"4.5 dB": sweep(1, 3, 5, 7), "≈ 7.75 dB": sweep(1, 4, 9, 16)} {
		if got := Read([]Marker{{Hz: 27.5e6}}, plot)[0].Values[0].Text; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAClickOnAPatternMarksThatPlotAlone(t *testing.T) {
	pattern := plotting.Panel{Caption: "Azimuth", Figure: plotting.Polar{Unit: units.DBi,
		Traces: []plotting.Trace{{Name: "Gain", Points: plotting.XY([]float64{0, 90, 180}, []float64{9, -3, -11})}}}}
	markers := []Marker{At(pattern, plotting.Mark{}), At(pattern, plotting.Mark{Key: plotting.Point{X: 180}}), At(smith(), plotting.Mark{Key: plotting.Point{X: 20e6}})}
	if back := Read(markers, pattern)[1]; back.Offset != "+180°" || back.Values[0].Delta != units.Format(-20, units.Decibel) {
		t.Errorf("the back should be 20 dB below the front: %+v", back)
	}
	if onSweep := Read(markers, sweep(1, 3, 5, 7)); onSweep[0].Values != nil || onSweep[2].Values[0].Text != "3 dB" {
		t.Errorf("only the Smith chart's marker belongs on the sweep: %+v", onSweep)
	}
}

func TestAPictureNamesItsMarkers(t *testing.T) {
	var svg bytes.Buffer
	if err := plotting.WriteFigureSVG(&svg, Draw([]Marker{{Hz: 1}, {Hz: 25e6}}, sweep(1, 3, 5, 7)), image.Pt(400, 300), plotting.Print()); err != nil {
		t.Fatal(err)
	}
	if text := svg.String(); !strings.Contains(text, ">M2<") || strings.Contains(text, ">M1<") {
		t.Error("the picture should name M2, and not M1, which lies outside it")
	}
}
