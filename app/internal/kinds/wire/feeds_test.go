package wire

import (
	"math"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

func deckText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func written(t *testing.T, name string, settings ...string) *Design {
	t.Helper()
	return imported(t, name, deckText(t, name), project.AsWritten, settings...)
}

func readout(r *design.Result, label string) string {
	for _, readout := range r.Readouts {
		if readout.Label == label {
			return readout.Text
		}
	}
	return ""
}

func warns(r *design.Result, text string) bool {
	return slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, text) })
}

// The figures of these tests are those of nec2c 1.3.
func TestSplitSourceIsOneFeed(t *testing.T) {
	text := deckText(t, "split-source.nec")
	reversed := strings.NewReplacer("0 0 10 0 3.7 6.3", "0 3.7 6.3 0 0 10", "EX 0 2 1 0 1", "EX 0 2 11 0 -1").Replace(text)
	for _, text := range []string{text, reversed} {
		r := analysed(t, imported(t, "a.nec", text, project.AsWritten, "goal.vswr=1.5"), design.Request{})
		if cmplx.Abs(r.FeedOhms[0]-(41.31-11.38i)) > 0.05 || math.Abs(r.Goals[0].Value-1.37) > 0.005 || !strings.HasPrefix(readout(r, "VSWR"), "1.37") {
			t.Errorf("got %v and %+v", r.FeedOhms, r.Goals)
		}
		if len(r.SourceOhms) != len(r.Hz) || cmplx.Abs(r.SourceOhms[0]-(41.31-11.38i)/2) > 0.05 {
			t.Errorf("the first source has %v", r.SourceOhms)
		}
	}
	opposed := strings.Replace(text, "EX 0 2 1 0 1", "EX 0 2 1 0 -1", 1)
	if r := analysed(t, imported(t, "a.nec", opposed, project.AsWritten), design.Request{}); readout(r, "Worst of 2 feeds") == "" {
		t.Error("sources that oppose each other are taken for one")
	}
}

func TestEveryFeedIsJudged(t *testing.T) {
	d := written(t, "second-feed-vswr.nec", "goal.vswr=1.6")
	for _, request := range []design.Request{{}, {GoalsOnly: true}, {NoPattern: true}} {
		if g := analysed(t, d, request).Goals[0]; g.Met() || math.Abs(g.Value-24.9) > 0.1 {
			t.Errorf("%+v gives %+v", request, g)
		}
	}
}

func TestFrontToRearOfABeamThatPointsUp(t *testing.T) {
	text := deckText(t, "beam-pointing-up.nec")
	for _, turn := range []string{"", "GM 0 0 0 45 0\n", "GM 0 0 0 180 0\n"} {
		r := analysed(t, imported(t, "a.nec", strings.Replace(text, "GE", turn+"GE", 1), project.AsWritten), design.Request{})
		if got := readout(r, "Front to rear"); got != "12.9 dB" {
			t.Errorf("with %q the front to rear is %s", turn, got)
		}
	}
}

func TestAimOverGroundFindsTheLobe(t *testing.T) {
	r := analysed(t, written(t, "aim-over-ground.nec", "azimuth=0", "goal.gain=7"), design.Request{})
	if math.Abs(r.Goals[0].Value-7.05) > 0.02 || readout(r, "Towards") != "az 0°, el 30°" || readout(r, "Polarisation") != "horizontal" {
		t.Errorf("got %+v and %+v", r.Goals, r.Readouts)
	}
	if r := analysed(t, written(t, "aim-over-ground.nec", "azimuth=0", "elevation=0"), design.Request{}); !warns(r, "horizon") {
		t.Errorf("an aim along the ground gives the warnings %q", r.Warnings)
	}
	if r := analysed(t, written(t, "aim-over-ground.nec", "elevation=10"), design.Request{}); readout(r, "Towards") != "az 0°, el 10°" {
		t.Errorf("an elevation alone aims %s", readout(r, "Towards"))
	}
}

func TestLeesonCanBeTurnedOn(t *testing.T) {
	if r := analysed(t, written(t, "stepped-tubing.nec"), design.Request{}); !warns(r, "leeson=on") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	if r := analysed(t, written(t, "stepped-tubing.nec", "band=21MHz:21MHz", "leeson=on"), design.Request{}); !warns(r, "does not apply") {
		t.Errorf("far from resonance the warnings are %q", r.Warnings)
	}
	whole := analysed(t, written(t, "stepped-tubing.nec", "leeson=on"), design.Request{})
	if len(whole.Warnings) > 0 || readout(whole, "Leeson's correction") == "" {
		t.Errorf("got %q and %+v", whole.Warnings, whole.Readouts)
	}
	// By image theory, half of the element on a perfect ground has half the impedance.
	const monopole = "GW 1 6 0 0 0 0 0 3 .025\nGW 2 5 0 0 6 0 0 3 .016\nGW 3 8 0 0 6 0 0 10.6 .008\nGE 1\nGN 1\nEX 0 1 1\nFR 0 1 0 0 7.1\n"
	half := analysed(t, imported(t, "a.nec", monopole, project.AsWritten, "leeson=on"), design.Request{})
	if cmplx.Abs(2*half.FeedOhms[0]-whole.FeedOhms[0]) > 1 {
		t.Errorf("the monopole has %v and the dipole %v", half.FeedOhms, whole.FeedOhms)
	}
}
