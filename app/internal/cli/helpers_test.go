package cli

import (
	"context"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/kinds/measured"
	"stubsmith/app/internal/project"
)

// shell runs command lines in a folder of its own, which holds pads.rfproj
// (the designs Low and High) and amp.s2p.
type shell struct {
	*testing.T
	ctx   context.Context
	kinds design.Kinds
}

func newShell(t *testing.T) shell {
	t.Helper()
	t.Chdir(t.TempDir())
	b := shell{t, t.Context(), design.Kinds{designtest.PadKind(), measured.Kind()}}
	high := designtest.NewPad()
	high.LoadOhms = 80
	pads := project.Project{Title: "Pads", Designs: []project.Entry{{Name: "Low", Design: designtest.NewPad()}, {Name: "High", Design: high}}}
	if err := project.Save("pads.rfproj", pads); err != nil {
		t.Fatal(err)
	}
	b.write("amp.s2p", "# GHz S RI R 75\n1 0.5 0 0 10 0.01 0 -0.2 0\n2 0.3 0 0 10 0.01 0 -0.2 0\n1 0.8 0.5 30 0.2\n")
	return b
}

func (b shell) write(path, text string) {
	b.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
}

func (b shell) read(path string) string {
	b.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	return string(data)
}

func (b shell) run(args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = Run(b.ctx, b.kinds, "1.2.3", args, &out, &errs)
	return status, out.String(), errs.String()
}

func (b shell) text(line string) string {
	b.Helper()
	status, stdout, stderr := b.run(strings.Fields(line)...)
	if status != exitDone {
		b.Fatalf("%s: status %d: %s", line, status, stderr)
	}
	return stdout
}

// answer holds the JSON keys that scripts are promised.
type answer struct {
	Design      string
	Hz          []float64
	Warnings    []string
	S           [][][2]float64
	Z0, Z       [][2]float64
	NoisePoints int       `json:"noise_points"`
	GainDBi     []float64 `json:"gain_dbi"`
	GoalsMet    bool      `json:"goals_met"`
	Goals       []design.ListedGoal
	Readouts    []readoutJSON
	InputOhms   float64 `json:"input_ohm"`
	Cost        float64
	Evaluations int
	Solver      string
	Seed        uint64
	Interrupted bool
	Parameters  []parameter
	Notes       []string
	Examples    []exampleJSON
}

// json insists on one object, a list of warnings and a silent standard error.
func (b shell) json(args ...string) (a answer) {
	b.Helper()
	if len(args) == 1 {
		args = strings.Fields(args[0])
	}
	status, stdout, stderr := b.run(append(args, "--json")...)
	if err := json.Unmarshal([]byte(stdout), &a); status != exitDone || stderr != "" || err != nil || a.Warnings == nil {
		b.Fatalf("%s: status %d, JSON error %v\n%s%s", args, status, err, stdout, stderr)
	}
	return a
}

func (b shell) fails(line string, wantStatus int, want string) {
	b.Helper()
	status, stdout, stderr := b.run(strings.Fields(line)...)
	if status != wantStatus || stdout != "" || !strings.Contains(stderr, want) {
		b.Errorf("%s: want status %d and %q; got %d\n%s%s", line, wantStatus, want, status, stdout, stderr)
	}
}

func (b shell) contains(text string, wants ...string) {
	b.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			b.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

// scripted is a Pad whose analysis and optimiser a test can replace.
type scripted struct {
	designtest.Pad
	analyze  func(design.Request) *design.Result
	optimize func(context.Context, design.Run) design.Outcome
}

func (b shell) script(s scripted) {
	b.kinds[0].Blank = s.Clone
}

func (s *scripted) Clone() design.Design {
	return &scripted{*s.Pad.Clone().(*designtest.Pad), s.analyze, s.optimize}
}

func (s *scripted) Analyze(ctx context.Context, request design.Request) (*design.Result, error) {
	if s.analyze == nil {
		return s.Pad.Analyze(ctx, request)
	}
	return s.analyze(request), nil
}

func (s *scripted) Optimize(ctx context.Context, run design.Run) (design.Outcome, error) {
	return s.optimize(ctx, run), nil
}
