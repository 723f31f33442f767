package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stubsmith/internal/analysertest"
	"stubsmith/internal/desktoptest"
)

// TestWalkFromCopperToAMeasurement places the ports of a drawn stub by clicking, and lays a live analyser's trace over its plots.
func TestWalkFromCopperToAMeasurement(t *testing.T) {
	const tee = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 Top 43 3 10 0 20 0 10 30 20 0 0 LWPOLYLINE 8 Top 43 3 10 15 20 0 10 15 20 18 0 ENDSEC 0 EOF"
	path := filepath.Join(t.TempDir(), "notch.dxf")
	check(t, os.WriteFile(path, []byte(strings.ReplaceAll(tee, " ", "\n")), 0o600))
	desktop, _ := openWindow(t, path)
	desktop.Sees("There is no port")
	desktop.Set("Permittivity εr", "4.4")
	desktop.Set("Height", "1.6")
	desktop.Click("Port")
	desktop.ClickAt(desktop.Spot(0, 0, 0))
	desktop.Sees("Lowest VSWR")
	desktop.Settle()
	desktop.ClickAt(desktop.Spot(0, 30e-3, 0))
	desktop.Idle()
	desktop.Sees("Highest S21")

	instrument := analysertest.Start(t, analysertest.Shell, analysertest.SeriesRLC(30, 1.2e9))
	desktop.Keys("ctrl+l")
	desktop.Set("Port", instrument.Port)
	desktop.Set("Sweep to", "1.5GHz")
	desktop.Click("Sweep continuously")
	desktop.Until("the trace follows several sweeps", func() bool { return instrument.Scans() > 3 })
	desktop.Sees("NanoVNA-H4, sweep")
	desktop.Until("the overlay is listed", func() bool {
		return slices.ContainsFunc(desktop.Controls(), func(c desktoptest.Control) bool { return c.Text == "NanoVNA-H4" })
	})
	desktop.Click("NanoVNA-H4, sweep*")
	desktop.Until("the instrument runs by itself", func() bool { return !instrument.Occupied() })
}
