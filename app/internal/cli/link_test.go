package cli

import (
	"encoding/json"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/kinds/amplifier"
	"stubsmith/app/internal/kinds/ladder"
	"stubsmith/app/internal/kinds/patch"
	"stubsmith/app/internal/kinds/wire"
	"stubsmith/app/internal/kinds/yagi"
	"stubsmith/app/internal/project"
)

// withAntennas adds all.rfproj: a bare ladder, three antennas and an amplifier.
func withAntennas(t *testing.T) shell {
	b := newShell(t)
	var p project.Project
	for _, kind := range []design.Kind{ladder.Kind(), yagi.Kind(), wire.Kind(), patch.Kind(), amplifier.Kind()} {
		b.kinds = append(b.kinds, kind)
		p.Designs = append(p.Designs, project.Entry{Name: string(kind.ID), Design: kind.New()})
	}
	if err := project.Save("all.rfproj", p); err != nil {
		t.Fatal(err)
	}
	return b
}

type pathAnswer struct {
	Z        [][2]float64
	ZIn      [][2]float64 `json:"z_in"`
	Peak     []float64    `json:"gain_dbi"`
	GainDB   []float64    `json:"gain_db"`
	Antenna  []float64    `json:"antenna_gain_dbi"`
	Realised []float64    `json:"realised_gain_dbi"`
	Bare     []float64    `json:"bare_realised_gain_dbi"`
}

func (b shell) path(line string) (a pathAnswer) {
	b.Helper()
	if err := json.Unmarshal([]byte(b.text(line+" --json")), &a); err != nil {
		b.Fatal(err)
	}
	return a
}

func TestABareLadderSeesWhatItsAntennaGivesAlone(t *testing.T) {
	b := withAntennas(t)
	for antenna, band := range map[string]string{"yagi": "138MHz:148MHz", "wire": "13MHz:30MHz", "patch": "1.7GHz:3.2GHz"} {
		sweep := " --points 23 --band " + band
		alone := b.path("analyze all.rfproj --design " + antenna + sweep)
		linked := b.path("analyze all.rfproj --set load.design=" + antenna + " --set band=" + band + sweep)
		worst, worstDB := 0.0, 0.0
		for i, pair := range alone.Z {
			z := complex(pair[0], pair[1])
			mismatch := 10 * math.Log10(4*50*real(z)/cmplx.Abs((z+50)*(z+50)))
			worst = max(worst, cmplx.Abs(complex(linked.ZIn[i][0], linked.ZIn[i][1])-z)/(2*real(z)))
			worstDB = max(worstDB, math.Abs(linked.Realised[i]-alone.Peak[i]-mismatch), math.Abs(linked.Bare[i]-linked.Realised[i]))
		}
		t.Logf("%s: off by a reflection of %.1g and by %.1g dB", antenna, worst, worstDB)
		if len(alone.Z) != 23 || !(worst < 1e-3 && worstDB < 0.1) {
			t.Errorf("%s is not what the ladder sees", antenna)
		}
	}
}

func TestAnAmplifierTakesAnAntennaAtEitherEnd(t *testing.T) {
	b := withAntennas(t)
	for _, end := range []string{"source", "load"} {
		sweep := " --band 2.4GHz:2.5GHz --points 3"
		a := b.path("analyze all.rfproj --design amplifier --set band=2.4GHz:2.5GHz --set " + end + "=patch" + sweep)
		on50 := b.path("analyze all.rfproj --design amplifier --set band=2.4GHz:2.5GHz" + sweep)
		if math.Abs(a.Realised[1]-a.Antenna[1]-a.GainDB[1]) > 1e-9 || a.Antenna[1] < 5 || a.GainDB[1] == on50.GainDB[1] {
			t.Errorf("%s: %+v", end, a)
		}
	}
}

func TestMatchSavesBothDesignsLinked(t *testing.T) {
	b := withAntennas(t)
	b.text("match --load all.rfproj --max-elements 2 --evals 2000 -o both.rfproj")
	before := b.json("analyze both.rfproj")
	if yagi := b.json("analyze both.rfproj --design yagi"); before.Design != "Match" || *before.Goals[0].Value >= *yagi.Goals[len(yagi.Goals)-1].Value+1e-6 {
		t.Errorf("%s reaches %v on an antenna that has %v", before.Design, *before.Goals[0].Value, yagi.Goals)
	}
	b.text("optimize both.rfproj --design yagi --evals 60 -o both.rfproj")
	if after := b.json("analyze both.rfproj"); *after.Goals[0].Value == *before.Goals[0].Value {
		t.Error("the match did not follow its antenna")
	}
	for _, line := range []string{
		"optimize both.rfproj --tune --evals 200", "export both.rfproj -o in.s1p", "tolerance both.rfproj --runs 10",
		"compare --problem both.rfproj --solver de --evals 100 --runs 1",
	} {
		b.text(line)
	}
	b.text("report both.rfproj -o first.svg")
	b.text("report both.rfproj --all -o all.svg")
	b.contains(b.read("all.svg"), "Realised gain", "Boom length")
	if first := b.read("first.svg"); !strings.Contains(first, "Realised gain") || strings.Contains(first, "Boom length") {
		t.Error("without --all the report is not of the first design alone")
	}

	b.write("lost.rfproj", strings.Replace(b.read("both.rfproj"), `"name": "yagi"`, `"name": "beam"`, 1))
	b.fails("analyze lost.rfproj", exitFailed, `no antenna named "yagi"`)
	b.text("analyze lost.rfproj --design beam")
	b.text("analyze lost.rfproj --set load.design=beam")
	b.fails("analyze lost.rfproj --set load.design=Match", exitFailed, "not one of beam")
	b.fails("match --load all.rfproj --design ladder", exitFailed, "choose from yagi, wire, patch")
	b.fails("match --load pads.rfproj", exitFailed, "no antenna")
	b.fails("match --load 25 --band 1MHz:2MHz --design yagi", exitUsage, "--design")
}
