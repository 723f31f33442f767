// Package wire is the design kind for any antenna made of wires: drawn, made from a template, or imported.
package wire

import (
	_ "embed"

	"stubsmith/app/internal/design"
)

const kindID design.KindID = "wire"

//go:embed guide.md
var guide string

var isDeck = design.HasExtension(".nec", ".maa", ".ez", ".yag")

// Kind describes the wire antenna to the program.
func Kind() design.Kind {
	return design.Kind{
		ID:      kindID,
		Title:   "Wire antenna",
		Summary: "Draw a dipole, vertical, loop or beam over real ground, start from a template, or open any deck",
		Guide:   guide,
		New:     newDipole,
		Start:   start,
		Blank:   func() design.Design { return &Design{} },
		Importers: []design.Importer{
			{Accepts: isDeck, Open: FromFile},
			{Accepts: isDeck, Open: func(file design.File) (design.Design, error) { return open(file, false) }, Verbatim: true},
		},
	}
}
