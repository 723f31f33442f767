package cli

import (
	"context"
	"math"
	"os"
	"slices"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/project"
)

func TestOptimizeReplacesOneDesignOfTheProject(t *testing.T) {
	b := newShell(t)
	a := b.json("optimize pads.rfproj --design High --set load=20 --seed 9 --evals 300 -o out.rfproj")
	if !a.GoalsMet || math.Abs(a.Cost-1) > 1e-3 || a.Evaluations < 1 || a.Evaluations > 300 || a.Solver != "auto" || a.Seed != 9 || a.Interrupted || a.Notes == nil {
		t.Errorf("got %+v", a)
	}
	if len(a.Parameters) != 1 || a.Parameters[0].Name != "R1" || math.Abs(*a.Parameters[0].Value-30) > 0.05 || math.Abs(a.InputOhms-50) > 0.05 {
		t.Fatalf("want R1 = 30 Ω; got %+v", a)
	}
	p, err := project.Load(b.kinds, "out.rfproj")
	if err != nil {
		t.Fatal(err)
	}
	low, high := p.Designs[0].Design.(*designtest.Pad), p.Designs[1].Design.(*designtest.Pad)
	if p.Title != "Pads" || low.SeriesOhms != 10 || high.SeriesOhms != *a.Parameters[0].Value ||
		high.Origin != (design.Origin{Solver: "auto", Seed: 9, Evaluations: a.Evaluations}) {
		t.Errorf("saved %+v and %+v", low, high)
	}
}

func TestOptimizeWithoutOutputWritesNothingAndRepeats(t *testing.T) {
	b := newShell(t)
	before := b.read("pads.rfproj")
	b.contains(b.text("optimize pads.rfproj --design High"), "solver auto, seed 1", "Nothing was written", "R1", "✗ missed")
	if b.text("optimize pads.rfproj --json --threads 1") != b.text("optimize pads.rfproj --json --threads 3") {
		t.Error("the answer depends on --threads")
	}
	if files, _ := os.ReadDir("."); len(files) != 2 || b.read("pads.rfproj") != before {
		t.Errorf("the folder now holds %v", files)
	}
}

func TestInterruptKeepsTheBestSoFar(t *testing.T) {
	b := newShell(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var given design.Run
	b.script(scripted{optimize: func(ctx context.Context, run design.Run) design.Outcome {
		given = run
		run.Report(design.Progress{Cost: math.Inf(1)})
		interrupt()
		<-ctx.Done()
		best := designtest.NewPad()
		best.SeriesOhms = 25
		return design.Outcome{Best: best, Cost: 1.25, Evaluations: 12, Facts: []design.Fact{design.NewFact("cost", "clash")}}
	}})
	b.ctx = ctx
	if a := b.json("optimize pads.rfproj --tune -o pads.rfproj"); !a.Interrupted || a.Cost != 1.25 || a.InputOhms != 40 || !given.KeepTopology {
		t.Errorf("got %+v from %+v", a, given)
	}
	b.contains(b.read("pads.rfproj"), `"series_ohm": 25`, `"name": "High"`)
	b.fails("analyze pads.rfproj", exitFailed, "stubsmith: interrupted")
}

func TestParameters(t *testing.T) {
	b := newShell(t)
	b.contains(b.text("parameters pads.rfproj --set R1=33"), "band.low", "33 Ω", "0 Ω to 1 kΩ", "0 Ω to 100 Ω", "1 to 1000")
	locked := designtest.NewPad()
	locked.SetLimit("R1", design.Limit{Locked: true})
	if err := (&console{kinds: b.kinds}).Save("locked.rfproj", "Locked", locked); err != nil {
		t.Fatal(err)
	}
	b.contains(b.text("parameters locked.rfproj"), "locked")
	all := b.json("parameters locked.rfproj").Parameters
	if r1 := all[len(all)-1]; r1.Name != "R1" || !r1.Locked || r1.Search != nil || *r1.Value != 10 || *r1.Max != 1000 {
		t.Errorf("got %+v", r1)
	}
}

func TestReportAndExportTakeSets(t *testing.T) {
	b := newShell(t)
	b.json("report pads.rfproj --set R1=33 -o one.svg")
	b.contains(b.read("one.svg"), "Low", "33 Ω")
	if a := b.json("report pads.rfproj --all -o all.svg"); len(a.Warnings) != 1 {
		t.Errorf("warnings %q", a.Warnings)
	}
	b.contains(b.read("all.svg"), "Low", "High")
	b.contains(b.text("export pads.rfproj --set R1=35 --band 1:2MHz --points 2 -o out.S1P"), "Wrote out.S1P")
	if a := b.json("analyze out.S1P"); !slices.Equal(a.Hz, []float64{1e6, 2e6}) || a.S[1][0] != [2]float64{} {
		t.Errorf("a matched pad exports as %+v", a)
	}
}
