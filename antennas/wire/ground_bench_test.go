package wire_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
)

// overSommerfeld are antennas for 7.1 MHz. The last two have no symmetry to save work.
var overSommerfeld = []struct{ name, cards string }{
	{"dipole-21", "GW 1 21 0 -10.2 2 0 10.2 2 .001\nGE 0\nEX 0 1 11 0 1\n"},
	{"radials-91", "GW 2 10 0 0 .05 10.3 0 .05 .001\nGM 1 7 0 0 45 0 0 0 2\nGW 1 11 0 0 .05 0 0 10.35 .001\nGE 0\nEX 0 1 1 0 1\n"},
	{"skew-loop-100", "GW 1 34 -7 0 2 7.5 1 2.5 .001\nGW 2 33 7.5 1 2.5 0 2 14 .001\nGW 3 33 0 2 14 -7 0 2 .001\nGE 0\nEX 0 2 8 0 1\n"},
	{"arc-100", "GA 1 100 7 0 360 .001\nGM 0 0 20 0 30 0 0 9\nGE 0\nEX 0 1 8 0 1\n"},
}

const averageSoil = "GN 2 0 0 0 13 .005\n"

// BenchmarkSommerfeldSweep solves 101 frequencies, and has nec2c do the same.
func BenchmarkSommerfeldSweep(b *testing.B) {
	for _, c := range overSommerfeld {
		b.Run(c.name, func(b *testing.B) {
			cards, folder := fmt.Sprintf("CE\n%s%sFR 0 101 0 0 6.6 .01\nPT -1\nXQ\nEN\n", c.cards, averageSoil), b.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "in"), []byte(cards), 0o644); err != nil {
				b.Fatal(err)
			}
			peer := exec.Command("nec2c", "-iin", "-oout")
			peer.Dir = folder
			start := time.Now()
			if err := peer.Run(); err != nil {
				b.Skipf("nec2c did not run: %v", err)
			}
			theirs, deck := time.Since(start).Seconds(), parseDeck(b, cards)
			for b.Loop() {
				if err := wire.Sweep(b.Context(), deck.Model, deck.Hz, func(int, *wire.Solution) {}); err != nil {
					b.Fatal(err)
				}
			}
			ratio := theirs * float64(b.N) / b.Elapsed().Seconds()
			b.ReportMetric(theirs, "nec2c-s")
			b.ReportMetric(ratio, "times-faster")
			if ratio < 20 {
				b.Errorf("%.1f times as fast as nec2c, want 20", ratio)
			}
		})
	}
}

// BenchmarkSommerfeldRedraw is the solver's share of one step of a drag: five frequencies, each with a new table, and the pattern.
func BenchmarkSommerfeldRedraw(b *testing.B) {
	for _, c := range overSommerfeld {
		b.Run(c.name, func(b *testing.B) {
			m := parseDeck(b, c.cards+averageSoil).Model
			for b.Loop() {
				err := wire.Sweep(b.Context(), m, floats.Span(make([]float64, 5), 7e6, 7.2e6), func(i int, s *wire.Solution) {
					if d, _ := s.Field().Peak(); i == 2 {
						s.Field().Cut(farfield.EPlane, d, 360)
						s.Field().Cut(farfield.HPlane, d, 360)
						s.Field().Grid(3)
					}
				})
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
