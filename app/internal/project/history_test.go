package project_test

import (
	"bytes"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/marker"
	"stubsmith/app/internal/project"
)

func withHistory(t testing.TB) []byte {
	best, invalid := designtest.With(t, designtest.NewPad(), "R1=35"), designtest.NewPad()
	invalid.Points = 0
	return encode(t, project.Project{Designs: []project.Entry{{Name: "Pad", Design: designtest.NewPad(), History: &project.History{
		Markers: []marker.Marker{{Hz: 15e6}},
		Runs: []project.Run{{
			RunSummary: project.RunSummary{Number: 1}, Best: best, Convergence: [][2]float64{{1, 2}},
			Candidates: []design.Candidate{{Label: "Best", Design: best}, {Label: "Invalid", Design: invalid}},
		}},
	}}}})
}

func TestAHistoryHoldsOnlyChangesAndSavesTheSameAgain(t *testing.T) {
	data := withHistory(t)
	p, err := project.Decode(kinds, "f.rfproj", data)
	if err != nil {
		t.Fatal(err)
	}
	run := p.Designs[0].History.Runs[0]
	if len(run.Candidates) != 1 || run.Candidates[0].Design != run.Best || run.Best.(*designtest.Pad).SeriesOhms != 35 {
		t.Errorf("the run came back as %+v", run)
	}
	if !bytes.Equal(encode(t, p), data) || bytes.Count(data, []byte("load_ohm")) != 1 {
		t.Errorf("the file changes, or repeats the set-up:\n%s", data)
	}
}

func TestADamagedHistoryIsNamed(t *testing.T) {
	for want, change := range map[string][2]string{"marker 1": {`"hz": 15000000`, `"hz": -1`}, "run 1": {`"series_ohm": 35`, `"series_ohm": -35`}} {
		_, err := project.Decode(kinds, "f.rfproj", bytes.ReplaceAll(withHistory(t), []byte(change[0]), []byte(change[1])))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}
