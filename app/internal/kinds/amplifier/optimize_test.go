package amplifier

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/cli"
	"stubsmith/app/internal/design"
	"stubsmith/internal/reference"
	"stubsmith/solvers"
)

func TestTheExampleKeepsItsCircuitWithAnySolver(t *testing.T) {
	d := example()
	if analyzed(t, d).GoalsMet() {
		t.Error("the example starts optimised")
	}
	for _, solver := range []solvers.Name{solvers.Auto, "cola"} {
		outcome := must(design.Optimize(t.Context(), d, design.Run{Solver: solver, Seed: 1}))
		if best := outcome.Best.(*Design); !analyzed(t, best).GoalsMet() || drawnNames(best) != drawnNames(d) || len(outcome.History) == 0 {
			t.Errorf("%s: %s, with the notes %q", solver, drawnNames(best), outcome.Notes)
		}
	}
}

func TestALosslessCircuitIsTunedButNotCalledStable(t *testing.T) {
	d := example()
	d = apply(d, d.Editor(nil).Schematic.Remove(len(d.Input)+1))
	outcome := must(design.Optimize(t.Context(), set(d, "goal.return_loss", "off"), design.Run{Evaluations: 3000}))
	mentions(t, outcome.Notes, "make this circuit stable")
	if goals := analyzed(t, outcome.Best).Goals; goals[0].Met() || !goals[1].Met() {
		t.Errorf("want the gain without stability, got %+v", goals)
	}
}

func TestSynthesisBuildsRoundLockedParts(t *testing.T) {
	d := apply(set(insert(insert(newDesign(), 'c', 0), 'L', 1), "C1", "10pF", "LS", "60pH"), lock("C1"), lock("LS"))
	reports := 0
	outcome := must(design.Optimize(t.Context(), d, design.Run{Evaluations: 40_000, Progress: func(design.Progress) { reports++ }}))
	best := outcome.Best.(*Design)
	if !analyzed(t, best).GoalsMet() || !strings.HasPrefix(drawnNames(best), "C1 ") || best.SourceHenry != d.SourceHenry || !best.Locked("C1") {
		t.Errorf("got %s with %g H, and the notes %q", drawnNames(best), best.SourceHenry, outcome.Notes)
	}
	if reports == 0 || len(outcome.Candidates) < 2 {
		t.Errorf("%d reports and %d candidates", reports, len(outcome.Candidates))
	}
}

func TestDroppedFilesGetGoalsThatTheyCanReach(t *testing.T) {
	for _, path := range must(filepath.Glob(reference.Path(t, "touchstone") + "/*.[sS]2[pP]")) {
		name := filepath.Base(path)
		if !strings.HasPrefix(name, "tr_") && !strings.HasPrefix(name, "amp_") {
			continue
		}
		d, err := fromDeviceFile(must(design.ReadFile(path)))
		if d == nil || err != nil {
			t.Fatalf("%s is not claimed: %v", name, err)
		}
		// With bias and real parts this takes minutes: see BenchmarkDroppedFiles.
		d = apply(set(d.(*Design), "bias", "off", "library", "ideal", "parts", "lumped", "ground_inductance", "none", "max_parts", "10"), design.On((*Design).suggest))
		outcome := must(design.Optimize(t.Context(), d, design.Run{Evaluations: 20_000}))
		if !analyzed(t, outcome.Best).GoalsMet() {
			t.Errorf("%s: %q", name, outcome.Notes)
		}
	}
}

// BenchmarkDroppedFiles optimises each vendor's file as the window starts it.
func BenchmarkDroppedFiles(b *testing.B) {
	folder := reference.Path(b, "touchstone")
	for _, path := range slices.Concat(must(filepath.Glob(folder+"/tr_*")), must(filepath.Glob(folder+"/amp_*"))) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			d := must(fromDeviceFile(must(design.ReadFile(path)))).(*Design)
			for b.Loop() {
				outcome := must(design.Optimize(b.Context(), d, design.Run{Seed: 1, Evaluations: 60_000}))
				b.Logf("%s, %v, %+v: %s, cost %.2f", d.Device.point().Type, d.band(), d.Goals, drawnNames(outcome.Best.(*Design)), outcome.Cost)
			}
		})
	}
}

func TestMicrostripSynthesis(t *testing.T) {
	d := set(newDesign(), "parts", "microstrip", "goal.nf", "2.2", "goal.return_loss", "10")
	outcome := must(design.Optimize(t.Context(), d, design.Run{Evaluations: 40_000}))
	best := outcome.Best.(*Design)
	if !analyzed(t, best).GoalsMet() || !best.hasCopper() || best.chain().HasIdealLines() || outcome.Evaluations > 40_000 {
		t.Errorf("got %s after %d evaluations, with the notes %q", drawnNames(best), outcome.Evaluations, outcome.Notes)
	}
}

func TestMicrostripSynthesisPrefersSmallSteps(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs a whole synthesis")
	}
	d := set(newDesign(), "parts", "microstrip", "goal.nf", "2.2", "goal.return_loss", "7")
	best := must(design.Optimize(t.Context(), d, design.Run{})).Best.(*Design)
	widths := []float64{1.7e-3} // the feeds'
	for _, p := range best.chain() {
		if p.Kind.IsMicrostrip() {
			widths = append(widths, p.Width)
		}
	}
	if !analyzed(t, best).GoalsMet() || slices.Max(widths) > 3.5*slices.Min(widths) || best.Search.LineOhms != d.Search.LineOhms || len(best.Limits) != len(d.Limits) {
		t.Errorf("got %s with the widths %g, searching %v", drawnNames(best), widths, best.Search.LineOhms)
	}
}

func TestAPassiveFileIsLeftToOthers(t *testing.T) {
	for _, row := range []string{"1 0 0 1.02 0 1.02 0 0 0", "1 .2 0 .9 0 0 0 0 0"} {
		if d, err := fromDeviceFile(design.File{Name: "cable.s2p", Data: []byte("# GHz S MA R 50\n" + row + "\n")}); d != nil || err != nil {
			t.Errorf("%s gives %v, %v", row, d, err)
		}
	}
}

func TestAmplify(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("fet.s2p", modelFile().Data, 0o600); err != nil {
		t.Fatal(err)
	}
	const start = "amplify --device fet.s2p --evals 20000 "
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{start + "--band 9.8GHz:10.2GHz --gain 12 --nf 2 --return-loss 10 --json -o stage.rfproj", 0, `"goals_met":true`},
		{"analyze stage.rfproj --band 1GHz:20GHz --points 20 --json", 0, `"noise_points":8`},
		{start + "--band 10GHz --gain 30 --solver de", 0, "abovethedevice's"},
		{start + "--band 15GHz:16GHz --gain 9 --nf 2", 1, "noisedatacover5GHzto12GHz"},
		{start + "--band 9GHz:10GHz", 2, "--gain"},
		{start + "--band 9GHz:10GHz --gain 9 --parts wood", 2, "lumped"},
	} {
		var out strings.Builder
		status := cli.Run(t.Context(), design.Kinds{Kind()}, "test", strings.Fields(c.line), &out, &out)
		if text := strings.Join(strings.Fields(out.String()), ""); status != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%s: status %d, and no %s in\n%s", c.line, status, c.want, out.String())
		}
	}
}
