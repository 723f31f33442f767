// Package app is the program: the window and the command line over one list
// of design kinds.
package app

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/BurntSushi/toml"

	"stubsmith/app/internal/analyser"
	"stubsmith/app/internal/cli"
	"stubsmith/app/internal/window"
	"stubsmith/assets"
	"stubsmith/internal/filedialog"
	"stubsmith/internal/startheap"
)

// Main runs a subcommand, or else opens the window on the files in args, and
// returns the exit status. manifest is the text of FyneApp.toml; newApp is
// called only for the window, so that subcommands need no display.
func Main(args []string, manifest string, newApp func(fyne.AppMetadata) fyne.App) int {
	metadata, err := readManifest(manifest)
	if err == nil && cli.IsCommand(kinds(), args) {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
		defer stop()
		return cli.Run(ctx, kinds(), metadata.Version, args, os.Stdout, os.Stderr)
	}
	if err == nil {
		err = checkDisplay()
	}
	if err == nil {
		err = runWindow(newApp(metadata), args)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "stubsmith:", err)
		return 1
	}
	return 0
}

func readManifest(text string) (fyne.AppMetadata, error) {
	var manifest struct {
		Details struct {
			Name, ID, Version string
			Build             int
		}
		Migrations map[string]bool
	}
	if _, err := toml.Decode(text, &manifest); err != nil {
		return fyne.AppMetadata{}, fmt.Errorf("FyneApp.toml: %w", err)
	}
	details := manifest.Details
	return fyne.AppMetadata{
		ID: details.ID, Name: details.Name, Version: details.Version, Build: details.Build,
		Icon: fyne.NewStaticResource("stubsmith.png", assets.IconPNG()), Migrations: manifest.Migrations,
	}, nil
}

// checkDisplay forestalls the panic with which the GL driver meets a missing display.
func checkDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" {
		return nil
	}
	return fmt.Errorf("there is no display for the window (DISPLAY is not set); %q lists the commands that need none", "stubsmith help")
}

func runWindow(app fyne.App, paths []string) error {
	startheap.ForWindow()
	w := app.NewWindow(app.Metadata().Name)
	w.SetMaster()
	workbench := window.New(app, w, window.Config{
		Kinds:             kinds(),
		Tools:             tools(),
		Post:              fyne.Do,
		RecoveryFolder:    filepath.Join(app.Storage().RootURI().Path(), "unsaved"),
		CalibrationFolder: analyser.SettingsFolder(),
		SystemDialog:      filedialog.Ask,
	})
	w.Resize(fyne.NewSize(1280, 720))
	app.Lifecycle().SetOnStarted(func() { workbench.Start(paths...) })
	w.ShowAndRun()
	return workbench.Close()
}
