// Package wire is the design kind for any antenna made of wires, as a NEC deck or an MMANA file describes it.
package wire

import (
	"context"
	_ "embed"

	"stubsmith/app/internal/design"
)

const kindID design.KindID = "wire"

var (
	//go:embed guide.md
	guide string
	//go:embed dipole.nec
	dipole []byte
)

var isDeck = design.HasExtension(".nec", ".maa")

// Kind describes the wire antenna to the program.
func Kind() design.Kind {
	return design.Kind{
		ID:      kindID,
		Title:   "Wire antenna",
		Summary: "Solve and tune any NEC deck or MMANA file: dipoles, loops, verticals, helices",
		Guide:   guide,
		New:     newDipole,
		Blank:   func() design.Design { return &Design{} },
		Importers: []design.Importer{
			{Accepts: isDeck, Open: func(file design.File) (design.Design, error) { return open(file, true) }},
			{Accepts: isDeck, Open: func(file design.File) (design.Design, error) { return open(file, false) }, Verbatim: true},
		},
	}
}

// openTimeSeconds is the most work, by solveSeconds, that opening a file may spend on its starting goals.
const openTimeSeconds = 1

// open takes a file as written, or asStart also gives it a sweep and goals to work from.
func open(file design.File, asStart bool) (design.Design, error) {
	d := &Design{GoalPoints: 5, Currents: true}
	if err := d.load(file); err != nil {
		return nil, err
	}
	if !asStart {
		return d, nil
	}
	d.widenSingleFrequencies()
	if solveSeconds(d.Source.written.Model)*float64(1+d.GoalPoints*len(d.Source.bands)) <= openTimeSeconds {
		// A model that cannot be solved still opens, to be seen and mended; its goals stay pending.
		_ = d.adoptGoals(context.Background(), false)
	}
	return d, nil
}

func newDipole() design.Design {
	mostVSWR := 1.6
	return &Design{
		Source: newSource(design.File{Name: "dipole.nec", Data: dipole}),
		Band:   design.Band{LowHz: 14e6, HighHz: 14.35e6}, GoalPoints: 5, MostVSWR: &mostVSWR, Z0: 50, Currents: true,
	}
}
