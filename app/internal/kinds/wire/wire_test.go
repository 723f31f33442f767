package wire

import (
	"bytes"
	"encoding/json"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/project"
	"stubsmith/internal/reference"
	"stubsmith/solvers"
)

const (
	// bent is a dipole with a drooping tip, and a reflector.
	bent = `GW 1 9 0 -0.24 1 0 0.2 1 0.001
GW 2 2 0 0.2 1 0 0.2 0.95 0.001
GW 3 9 -0.2 -0.26 1 -0.2 0.26 1 0.001
GE 0
EX 0 1 5 0 1 0
FR 0 1 0 0 290
`
	symbolic = `SY f=290, z0=0.25, n=9, c=299.8, coil=10nH, gap=0.2, unused=1
GW 1 n 0 -z0*c/f 0 0 z0*c/f 0 0.001
GW 2 n -gap -0.27 0 -gap 0.27 0 0.001
GE 0
LD 0 2 5 5 0 coil
EX 0 1 50% 0 1 0
FR 0 3 0 0 f-5 5
`
	vertical = "Vertical\n*\n7.1\n*\n1\n0,0,0,0,0,10,0.001,-1\n*\n1,0\nw1b,0,1\n*\n0,0\n*\n400,40,2,1\n*\n1,0,1,36\n"
)

func imported(t *testing.T, name, text string, prefer project.Preference, settings ...string) *Design {
	t.Helper()
	entry, err := project.Import(design.Kinds{Kind()}, design.File{Name: name, Data: []byte(text)}, prefer)
	if err != nil {
		t.Fatal(err)
	}
	return with(t, entry.Design, settings...)
}

func with(t *testing.T, d design.Design, settings ...string) *Design {
	t.Helper()
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		var err error
		if d, err = design.Apply(d, design.Set(design.Name(name), value)); err != nil {
			t.Fatal(err)
		}
	}
	return d.(*Design)
}

func analysed(t *testing.T, d design.Design, request design.Request) *design.Result {
	t.Helper()
	result, err := design.Analyze(t.Context(), d, request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestConforms(t *testing.T) {
	designtest.Conform(t, Kind(), with(t, Kind().New(), "points=5"),
		imported(t, "bent.nec", bent, project.AsWritten, "w3.length=0.5", "w1.y2=0.21", "scale=1.1", "ground=real", "goal.gain=5", "azimuth=0", "elevation=15"),
		imported(t, "symbolic.nec", symbolic, project.AsWritten, "gap=0.15", "goal.front_to_back=10"),
		imported(t, "vertical.MAA", vertical, project.AsStart, "points=3"))
}

func TestOnlyTheWindowWidensASingleFrequency(t *testing.T) {
	if hz := analysed(t, imported(t, "a.nec", bent, project.AsWritten), design.Request{}).Hz; !slices.Equal(hz, []float64{290e6}) {
		t.Errorf("as written, the sweep is %v", hz)
	}
	if hz := analysed(t, imported(t, "a.nec", bent, project.AsStart), design.Request{}).Hz; len(hz) != 41 || hz[20] != 290e6 {
		t.Errorf("in the window, the sweep is %v", hz)
	}
	if hz := analysed(t, imported(t, "a.nec", symbolic, project.AsStart, "f=100"), design.Request{}).Hz; !slices.Equal(hz, []float64{95e6, 100e6, 105e6}) {
		t.Errorf("the deck's own sweep is %v", hz)
	}
}

func TestEditsEqualTheEditedFile(t *testing.T) {
	for _, c := range []struct {
		text     string
		settings []string
		edits    []string
	}{
		{symbolic, []string{"sy.z0=0.23", "N=11", "coil=22nH"}, []string{"z0=0.25", "z0=0.23", "n=9", "n=11", "10nH", "22nH"}},
		{bent, []string{"w3.length=500mm", "w1.length=0.45"}, []string{"0.26", "0.25", "-0.24", "-0.25"}},
		{bent, []string{"w2.y1=0.22"}, []string{"0 0.2 1", "0 0.22 1"}},
		{bent, []string{"w2.diameter=3mm"}, []string{"0.95 0.001", "0.95 0.0015"}},
		{bent, []string{"scale=2"}, []string{"0.001", "0.0005", "GE", "GS 0 0 2\nGE"}},
		{bent, []string{"ground=real", "raise=1", "ground.er=5"}, []string{"GE 0", "GM 0 0 0 0 0 0 0 1\nGE 0\nGN 2 0 0 0 5 .005"}},
	} {
		request := design.Request{NoPattern: true}
		got := analysed(t, imported(t, "a.nec", c.text, project.AsWritten, c.settings...), request).FeedOhms[0]
		want := analysed(t, imported(t, "a.nec", strings.NewReplacer(c.edits...).Replace(c.text), project.AsWritten), request).FeedOhms[0]
		if cmplx.Abs(got-want) > 1e-6 {
			t.Errorf("%v gives %v, want %v", c.settings, got, want)
		}
	}
}

func TestOnlyDimensionsVary(t *testing.T) {
	for text, want := range map[string][]design.Name{
		symbolic: {"sy.z0", "coil", "gap"},
		bent:     {"scale", "w1.length", "w2.length", "w3.length"},
	} {
		var got []design.Name
		for _, v := range design.Variables(imported(t, "a.nec", text, project.AsWritten)) {
			got = append(got, v.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("the variables are %v, want %v", got, want)
		}
	}
}

func TestOptimiseMeetsGoalsOnAnyThreadCount(t *testing.T) {
	for _, d := range []design.Design{
		with(t, Kind().New(), "length=10.6"),
		imported(t, "a.nec", bent, project.AsWritten, "goal.vswr=1.5", "goal.gain=6", "goal.front_to_back=9", "azimuth=0"),
	} {
		if analysed(t, d, design.Request{GoalsOnly: true}).GoalsMet() {
			t.Error("the goals are met from the start")
		}
		var saved [][]byte
		for _, threads := range []int{1, 3} {
			outcome, err := design.Optimize(t.Context(), d, design.Run{Seed: 1, Threads: threads, Evaluations: 400})
			if err != nil {
				t.Fatal(err)
			}
			if result := analysed(t, outcome.Best, design.Request{GoalsOnly: true}); !result.GoalsMet() {
				t.Errorf("the goals end as %+v", result.Goals)
			}
			data, _ := json.Marshal(outcome.Best)
			saved = append(saved, data)
		}
		if !bytes.Equal(saved[0], saved[1]) {
			t.Errorf("one thread finds %s and three %s", saved[0], saved[1])
		}
	}
}

func TestEverySolverImprovesTheMatch(t *testing.T) {
	d := imported(t, "a.nec", bent, project.AsWritten, "scale=1.15")
	before := analysed(t, with(t, d, "goal.vswr=1.5"), design.Request{GoalsOnly: true}).Goals[0].Value
	for _, method := range solvers.Methods() {
		outcome, err := design.Optimize(t.Context(), d, design.Run{Solver: method.Name, Seed: 1, Evaluations: 150})
		if err != nil {
			t.Fatalf("%s: %v", method.Name, err)
		}
		if after := analysed(t, outcome.Best, design.Request{GoalsOnly: true}).Goals[0].Value; after >= before {
			t.Errorf("%s takes the VSWR from %g to %g", method.Name, before, after)
		}
	}
}

func TestDraftThinsALongSweep(t *testing.T) {
	d := imported(t, "a.nec", bent, project.AsStart, "points=5001")
	if r := analysed(t, d, design.Request{Draft: true}); !r.Draft || len(r.Hz) > 500 || r.Hz[0] != 278e6 || r.Hz[len(r.Hz)-1] != 302e6 {
		t.Errorf("the draft has %d points, from %g to %g Hz", len(r.Hz), r.Hz[0], r.Hz[len(r.Hz)-1])
	}
}

func TestExportedDeckIsTheTunedAntenna(t *testing.T) {
	d := imported(t, "a.nec", symbolic, project.AsWritten, "gap=0.15", "z0=75")
	want := analysed(t, d, design.Request{})
	var text strings.Builder
	if err := d.Exports()[0].Write(t.Context(), &text, "Name", want); err != nil {
		t.Fatal(err)
	}
	back := imported(t, "b.nec", text.String(), project.AsWritten)
	got := analysed(t, back, design.Request{})
	if !reflect.DeepEqual(got.Hz, want.Hz) || back.Z0 != 75 || cmplx.Abs(got.FeedOhms[2]-want.FeedOhms[2]) > 1e-4 || math.Abs(got.GainDBi[0]-want.GainDBi[0]) > 1e-4 {
		t.Errorf("got %v, want %v, from\n%s", got.FeedOhms, want.FeedOhms, text.String())
	}
}

func TestEveryPublishedFileOpensAndSaves(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(reference.Path(t), "*", "*.[nm][ea][ca]"))
	for _, name := range names {
		if filepath.Base(filepath.Dir(name)) == "faults" {
			continue // some are there to be refused
		}
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		d := imported(t, filepath.Base(name), string(data), project.AsStart)
		saved, _ := json.Marshal(d)
		back := Kind().Blank()
		if err := json.Unmarshal(saved, back); err != nil || design.Validate(back) != nil {
			t.Fatalf("%s does not load again: %v, %v", name, err, design.Validate(back))
		}
		if !back.(*Design).Antenna.Equals(d.Source.read().written) || len(d.Editor(nil).Table.Rows) == 0 {
			t.Errorf("%s changes on saving, or shows no wires", name)
		}
	}
}
