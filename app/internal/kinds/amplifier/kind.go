// Package amplifier is the design kind that turns a transistor's S-parameters
// into a stable, matched stage.
package amplifier

import (
	_ "embed"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/touchstone"
)

const kindID design.KindID = "amplifier"

//go:embed guide.md
var guide string

// Kind describes the amplifier to the program.
func Kind() design.Kind {
	return design.Kind{
		ID:          kindID,
		Title:       "Amplifier",
		Summary:     "A stable, matched stage from a transistor's S-parameters and noise",
		Guide:       guide,
		New:         func() design.Design { return lowNoiseStage() },
		Blank:       func() design.Design { return &Design{Board: parts.DefaultBoard()} },
		Importers:   []design.Importer{{Accepts: touchstone.HasExtension, Open: fromDeviceFile}},
		Commands:    []design.Command{amplifyCommand()},
		Synthesises: true,
	}
}
