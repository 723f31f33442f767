// Package patch is the design kind of a patch antenna, printed on a board or fed by
// an L-probe on air, with an optional U-slot for a second band.
package patch

import (
	_ "embed"

	"stubsmith/app/internal/design"
)

const kindID design.KindID = "patch"

//go:embed guide.md
var guide string

// Kind describes the patch antenna to the program.
func Kind() design.Kind {
	return design.Kind{
		ID:      kindID,
		Title:   "Patch antenna",
		Summary: "Printed on a laminate or over air, with a U-slot or circular polarisation, solved full-wave",
		Guide:   guide,
		New:     func() design.Design { return newDesign() },
		Start:   start,
		Blank:   func() design.Design { return &Design{} },
	}
}
