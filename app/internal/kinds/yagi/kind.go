// Package yagi is the design kind for Yagi-Uda antennas: a top view to drag,
// goals to optimise, and a cut list to build from.
package yagi

import (
	_ "embed"

	"stubsmith/app/internal/design"
)

const kindID design.KindID = "yagi"

//go:embed guide.md
var guide string

// Kind describes the Yagi to the program.
func Kind() design.Kind {
	return design.Kind{
		ID:        kindID,
		Title:     "Yagi antenna",
		Summary:   "Drag or optimise a Yagi with NEC's answers live, through to a cut list",
		Guide:     guide,
		New:       func() design.Design { return newDesign() },
		Start:     start,
		Commands:  []design.Command{command()},
		Blank:     func() design.Design { return &Design{} },
		Importers: importers(),
	}
}
