package wire

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/internal/reference"
)

// Solved as written, the stand-ins for clamps at the centres of these elements would fail the average-gain test.
func TestYOFileOpensWithLeesonsCorrection(t *testing.T) {
	const text = "Clamped\n14.175 MHz\n2 elements, inches\n2.2 1.25 0.875 0.5\n0 3 60 80 74\n100 3 60 80 61\n"
	d, err := open(design.File{Name: "clamped.yag", Data: []byte(text)}, false)
	if err != nil {
		t.Fatal(err)
	}
	if result := analysed(t, d, design.Request{}); readout(result, "Leeson's correction") != "applied to 2" || warns(result, "average-gain") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func TestBinarySourceSurvivesSaving(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(reference.Path(t, "eznec"), "14-8jk-12.ez"))
	if err != nil {
		t.Fatal(err)
	}
	saved, err := json.Marshal(newSource(design.File{Name: "8jk.ez", Data: data}))
	var source Source
	if err != nil || json.Unmarshal(saved, &source) != nil {
		t.Fatal(err, string(saved))
	}
	if r := source.read(); r.err != nil || len(r.written.Model.Lines) != 2 || math.Abs(r.written.Hz[0]-14.175e6) > 1 {
		t.Errorf("got %+v", r)
	}
}
