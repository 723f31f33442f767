package main

import (
	"path/filepath"
	"testing"
)

// TestWalkCopper checks and tunes a ladder in the field solver.
func TestWalkCopper(t *testing.T) {
	ladder := filepath.Join(t.TempDir(), "ladder.rfproj")
	desktop, program := startDesktop(t)
	command(t, program, "match", "--load", "8+j12", "--band", "4.8GHz:6GHz", "--parts", "microstrip", "--shapes", "any",
		"--max-elements", "3", "--evals", "20000", "-o", ladder)
	desktop.Launch("ladder.rfproj", program, ladder)
	desktop.Click("Check in the field solver")
	desktop.Idle()
	desktop.Click("Current")
	desktop.Sees("unknowns")
	desktop.Click("Tune in the field solver")
	desktop.Idle()
	desktop.Sees("as drawn")
}
