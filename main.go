// Stubsmith is a desktop workbench for RF design. See README.md.
package main

import (
	_ "embed"
	"os"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"stubsmith/app"
	_ "stubsmith/internal/locale"
	_ "stubsmith/internal/startheap"
)

// Fyne looks for this file beside the executable, where an installed program has none.
//
//go:embed FyneApp.toml
var manifest string

func main() {
	os.Exit(app.Main(os.Args[1:], manifest, func(metadata fyne.AppMetadata) fyne.App {
		fyneapp.SetMetadata(metadata)
		return fyneapp.NewWithID(metadata.ID)
	}))
}
