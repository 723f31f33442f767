package yagi

import (
	"math/cmplx"
	"path/filepath"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/internal/reference"
)

func open(file design.File) (design.Design, error) {
	for _, importer := range Kind().Importers {
		if importer.Accepts(file.Name) {
			return importer.Open(file)
		}
	}
	return nil, nil
}

func builds(t testing.TB) map[string]*Design {
	return map[string]*Design{
		"example": example(t), "elaborate": elaborate(t), "folded over ground": foldedOverGround(t),
		"uncorrected": set(t, elaborate(t), "leeson=off"),
	}
}

func TestExportGivesInNECWhatIsShown(t *testing.T) {
	for name, d := range builds(t) {
		t.Run(name, func(t *testing.T) {
			hz := d.Band.Points(2)
			shown := analyze(t, d, design.Request{Hz: hz})
			for i, theirs := range inNEC(t, d, hz) {
				near(t, "the difference in impedance", cmplx.Abs(theirs.ohms-shown.FeedOhms[i]), 0, 0.01*cmplx.Abs(theirs.ohms))
				near(t, "the gain", shown.GainDBi[i], theirs.gainDBi, 0.1)
			}
		})
	}
}

func TestExportOpensAgain(t *testing.T) {
	for name, d := range builds(t) {
		t.Run(name, func(t *testing.T) {
			one := design.Request{Hz: d.Band.Points(1)}
			opened, err := open(design.File{Name: "yagi.nec", Data: export(t, d, ".nec", &design.Result{Hz: d.sweep()})})
			if opened == nil {
				t.Fatalf("it is not taken for a Yagi: %v", err)
			}
			again := opened.(*Design)
			again.Antenna.Leeson = d.Antenna.Leeson
			near(t, "Z0", again.Z0, d.Z0, 1e-6)
			near(t, "the difference in impedance", cmplx.Abs(analyze(t, again, one).FeedOhms[0]-analyze(t, d, one).FeedOhms[0]), 0, 0.5)
		})
	}
}

func TestNearFieldCardsAreNotDroppedInSilence(t *testing.T) {
	const deck = "CE\nGW 1 11 0 -0.51 0 0 0.51 0 0.003\nGW 2 11 0.3 -0.48 0 0.3 0.48 0 0.003\nGE 0\nEX 0 2 6 0 1 0\nFR 0 1 0 0 145 0\nNE 0 1 1 1 0 0 2\nEN\n"
	d, err := open(design.File{Name: "a.nec", Data: []byte(deck)})
	if err != nil || d == nil || !strings.Contains(strings.Join(d.(*Design).FileNotes, " "), "near fields") {
		t.Errorf("opened as %+v, error %v", d, err)
	}
}

func TestReferenceFiles(t *testing.T) {
	// A crossed pair, two stacks, and a metal boom drawn as a wire.
	others := map[string]bool{
		"yagi05_2m_crossed_z0.nec": true, "yagi06x4_2m_gm.nec": true, "yagi06x4_2m_gx.nec": true,
		"yagi03_70cm_folded.nec": true,
	}
	decks, _ := filepath.Glob(filepath.Join(reference.Path(t, "nec"), "*.nec"))
	mmana, _ := filepath.Glob(filepath.Join(reference.Path(t, "mmana"), "*.maa"))
	for _, path := range append(decks, mmana...) {
		file, err := design.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		d, err := open(file)
		if want := strings.HasPrefix(file.Name, "yagi") && !others[file.Name]; err != nil || (d != nil) != want {
			t.Errorf("%s: opened as a Yagi: %t, want %t (error %v)", file.Name, d != nil, want, err)
		} else if want {
			own := d.(*Design)
			if *own.Goals.GainDBi < 5 {
				t.Errorf("%s has %g dBi along +x", file.Name, *own.Goals.GainDBi)
			}
		}
	}
}

func TestOptimiseDoesNotHarmAnImport(t *testing.T) {
	// A wideband design on a short boom, over ground, whose deck has one frequency.
	deck := "CE\nGW 1 9 0 -.51 6 0 .51 6 .004\nGW 2 9 .26 -.5 6 .26 .5 6 .004\nGW 3 9 .37 -.47 6 .37 .47 6 .004\nGW 4 9 .8 -.45 6 .8 .45 6 .004\n" +
		"GE 1\nGN 1\nEX 0 2 5 0 1 0\nFR 0 1 0 0 144.5 0\nEN\n"
	opened, err := open(design.File{Name: "short.nec", Data: []byte(deck)})
	if opened == nil {
		t.Fatal(err)
	}
	d := opened.(*Design)
	best, _ := optimize(t, d, design.Run{Evaluations: 300})
	before, after := analyze(t, d, design.Request{GoalsOnly: true}).Goals, analyze(t, best, design.Request{GoalsOnly: true}).Goals
	for i, g := range before {
		if g.Margin() < 0 || g.Margin() > 0.01 || !after[i].Met() || g.Size != (g.Label == "Boom") {
			t.Errorf("%+v became %v", g, after[i].Value)
		}
	}
	if len(before) != 5 || best.Antenna.Site.Height != 6 || d.Band.LowHz == d.Band.HighHz {
		t.Errorf("%d goals over %s, at a height of %g", len(before), d.Band, best.Antenna.Site.Height)
	}
}

func FuzzImport(f *testing.F) {
	for _, d := range builds(f) {
		f.Add(export(f, d, ".nec", &design.Result{Hz: d.Band.Points(1)}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if d, err := open(design.File{Name: "fuzz.nec", Data: data}); d != nil && (err != nil || design.Validate(d) != nil) {
			t.Errorf("an invalid design was opened: %v, %v", err, design.Validate(d))
		}
	})
}
