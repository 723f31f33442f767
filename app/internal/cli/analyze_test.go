package cli

import (
	"encoding/json"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/internal/reference"
	"stubsmith/internal/units"
)

func TestAnalyzeTouchstone(t *testing.T) {
	a := newShell(t).json("analyze amp.s2p")
	if !slices.Equal(a.Hz, []float64{1e9, 2e9}) || a.NoisePoints != 1 || !slices.Equal(a.Z0, [][2]float64{{75, 0}, {75, 0}}) ||
		!slices.Equal(a.S[0], [][2]float64{{0.5, 0}, {0.01, 0}, {0, 10}, {-0.2, 0}}) || a.Goals == nil {
		t.Errorf("got %+v", a)
	}
}

func TestAnalyzeFrequencies(t *testing.T) {
	b := newShell(t)
	for flags, want := range map[string][]float64{
		"":                              {10e6, 15e6, 20e6},
		"--freq 145MHz":                 {145e6},
		"--freq 2,4GHz --points 1":      {2.4e9},
		"--band 1MHz:4MHz --points 4":   {1e6, 2e6, 3e6, 4e6},
		"--band 7MHz:7MHz":              {7e6},
		"--points 5":                    {10e6, 12.5e6, 15e6, 17.5e6, 20e6},
		"--points 2 --set band=1:30MHz": {1e6, 30e6},
	} {
		if got := b.json("analyze pads.rfproj " + flags).Hz; !slices.Equal(got, want) {
			t.Errorf("%s gave %v", flags, got)
		}
	}
	if got := b.json("analyze amp.s2p --band 1:2GHz"); len(got.Hz) != defaultPoints || len(got.S) != defaultPoints {
		t.Errorf("--band alone gave %d points", len(got.Hz))
	}
}

func TestSetsApplyTogetherAndLeaveTheFile(t *testing.T) {
	b := newShell(t)
	before := b.read("pads.rfproj")
	b.fails("analyze pads.rfproj --set R1=200", exitFailed, "ten times")
	if a := b.json("analyze pads.rfproj --set r1=200 --set load=0,3k"); a.InputOhms != 500 || a.GoalsMet || len(a.Warnings) != 1 {
		t.Errorf("got %+v", a)
	}
	if b.read("pads.rfproj") != before {
		t.Error("--set changed the file")
	}
}

func TestAnalyzeAsTables(t *testing.T) {
	status, stdout, stderr := newShell(t).run("analyze", "pads.rfproj", "--design", "high")
	want := `High

Sweep
  Frequency (MHz)    VSWR
           10.000  1.8000
           15.000  1.8000
           20.000  1.8000

Results
  Input  90 Ω

Goals
  Goal        Found  Wanted  Verdict
  Worst VSWR    1.8  ≤ 1.1   ✗ missed
`
	if status != exitDone || stdout != want || stderr != "warning: no series resistor can match this load\n" {
		t.Errorf("status %d\n%s%s", status, stdout, stderr)
	}
}

func TestSweepTableKeepsNeighboursApart(t *testing.T) {
	got := sweepTable([]design.Column{
		{Label: "F", Unit: units.Hertz, Values: []float64{10e6, 10e6 + 5}},
		{Label: "L", Unit: units.Henry, Values: []float64{4.7e-9, -1e-20}},
		{Label: "R", Unit: units.Ohm, Values: []float64{1e12, math.NaN()}},
	})
	want := design.Table{Title: "Sweep", Headers: []string{"F (MHz)", "L (nH)", "R (Ω)"},
		Rows: []design.Row{design.TextRow("10.0000000", "4.700", "1.000e+12"), design.TextRow("10.0000050", "0.000", "—")}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAnalyzeAntennaAndAwkwardFacts(t *testing.T) {
	b := newShell(t)
	b.script(scripted{analyze: func(request design.Request) *design.Result {
		result := &design.Result{
			Hz: []float64{1e6}, FeedOhms: []complex128{73 + 42i},
			Goals: []design.Goal{{Label: "Gain", Value: math.NaN(), Sense: design.AtLeast, Limit: 3}},
			Facts: []design.Fact{design.NewFact("hz", "clash"), design.NewFact("warnings", 1), design.NewFact("k", math.Inf(1))},
		}
		if !request.NoPattern {
			result.GainDBi = []float64{2.15}
		}
		return result
	}})
	a := b.json("analyze pads.rfproj")
	if a.Z[0] != [2]float64{73, 42} || a.GainDBi[0] != 2.15 || a.S != nil || a.Goals[0].Value != nil || a.Goals[0].Sense != "at_least" || a.GoalsMet {
		t.Errorf("got %+v", a)
	}
	b.contains(strings.Join(a.Warnings, ""), `"k" holds a value that is not a finite number`)
	if text := b.text("analyze pads.rfproj --no-pattern --json") + b.text("analyze pads.rfproj"); strings.Contains(text, "gain_dbi") || strings.Contains(text, "NaN") {
		t.Errorf("printed\n%s", text)
	}
}

// The expected values are scikit-rf's.
func TestAnalyzeRealFiles(t *testing.T) {
	index, err := filepath.Abs(reference.Path(t, "touchstone", "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	b := newShell(t)
	var expected map[string]struct {
		Points      int
		Z0          [][2]float64
		FirstHz     float64      `json:"f_first_hz"`
		NoisePoints int          `json:"noise_points"`
		First       [][2]float64 `json:"s_first"`
		Last        [][2]float64 `json:"s_last"`
	}
	if err := json.Unmarshal([]byte(b.read(index)), &expected); err != nil || len(expected) == 0 {
		t.Fatalf("%d expectations, error %v", len(expected), err)
	}
	near := func(a, b [2]float64) bool {
		return math.Hypot(a[0]-b[0], a[1]-b[1]) <= 1e-9*max(1, math.Hypot(b[0], b[1]))
	}
	for name, want := range expected {
		a := b.json("analyze", filepath.Join(filepath.Dir(index), name))
		if len(a.Hz) != want.Points || a.NoisePoints != want.NoisePoints || !near([2]float64{a.Hz[0]}, [2]float64{want.FirstHz}) ||
			!slices.EqualFunc(a.Z0, want.Z0, near) || !slices.EqualFunc(a.S[0], want.First, near) || !slices.EqualFunc(a.S[len(a.S)-1], want.Last, near) {
			t.Errorf("%s: %d points, %d of noise, z0 %v, first %v; want %+v", name, len(a.Hz), a.NoisePoints, a.Z0, a.S[0], want)
		}
	}
}
