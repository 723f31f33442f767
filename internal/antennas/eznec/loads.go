package eznec

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/antennas/wire"
	"stubsmith/internal/units"
)

func (b *builder) readLoads() error {
	for i, r := range b.records[:b.Loads] {
		name := fmt.Sprintf("load %d", i+1)
		segment, err := b.segment(name, r.Load.At)
		if err != nil {
			return err
		}
		load := wire.Load{Kind: wire.FixedImpedance, R: decimal(r.Load.R), X: decimal(r.Load.X)}
		switch {
		case b.LoadForm == 'R':
			load = r.RLC.load(b.hz)
		case b.LoadForm == 'L' || b.LoadForm != 'Z' && b.OldLoadForm == 'S':
			load = b.laplace(r.Load.Numerator, r.Load.Denominator)
		}
		if r.LoadConnection == 'P' {
			b.shunts = append(b.shunts, shunt{segment, load})
			continue
		}
		load.First, load.Last = segment, segment
		b.model.Loads = append(b.model.Loads, load)
	}
	return nil
}

// load converts the parts at hz, to which a resistance that follows the skin effect is scaled.
func (p rlc) load(hz float64) wire.Load {
	load := wire.Load{Kind: wire.SeriesRLC, R: decimal(p.R), L: decimal(p.L), C: decimal(p.C)}
	if p.MHz > 0 {
		load.R *= math.Sqrt(hz / (decimal(p.MHz) * 1e6))
	}
	switch {
	case p.Form == 'T':
		return trap(load.R, load.L, load.C, hz)
	case p.Form == 'P' && (load.R != 0 || load.L != 0 || load.C != 0):
		load.Kind = wire.ParallelRLC
	}
	return load
}

// trap returns the parallel circuit that equals, at hz, a capacitor across a coil with a series resistance.
func trap(r, l, c, hz float64) wire.Load {
	switch x := 2 * math.Pi * hz * l; {
	case c == 0:
		return wire.Load{Kind: wire.SeriesRLC, R: r, L: l}
	case r <= 0 || l <= 0:
		return wire.Load{Kind: wire.ParallelRLC, R: r, L: l, C: c}
	default:
		return wire.Load{Kind: wire.Trap, L: l * (1 + r*r/(x*x)), C: c, Q: x / r, QHz: hz}
	}
}

// laplace recognises the ratios of polynomials in s = jω that EZNEC's manual gives for
// series and parallel circuits and traps. Any other is fixed at its value at the file's frequency.
func (b *builder) laplace(numerator, denominator [6]float32) wire.Load {
	var n, d [6]float64
	for i := range n {
		n[i], d[i] = decimal(numerator[i]), decimal(denominator[i])
	}
	if d == [6]float64{} {
		d[0] = 1
	}
	value := func(p [6]float64) (sum complex128) {
		for _, c := range slices.Backward(p[:]) {
			sum = sum*complex(0, 2*math.Pi*b.hz) + complex(c, 0)
		}
		return sum
	}
	only := func(p [6]float64, powers ...int) bool {
		for _, i := range powers {
			p[i] = 0
		}
		return p == [6]float64{}
	}
	over := func(a, b float64) float64 { // with zero for an absent part
		if b == 0 {
			return 0
		}
		return a / b
	}
	z := value(n) / value(d)
	load := wire.Load{Kind: wire.FixedImpedance, R: real(z), X: imag(z)}
	switch {
	case only(n):
		return load
	case only(d, 0) && only(n, 0, 1):
		return wire.Load{Kind: wire.SeriesRLC, R: n[0] / d[0], L: n[1] / d[0]}
	case only(d, 1) && only(n, 0, 1, 2):
		return wire.Load{Kind: wire.SeriesRLC, R: n[1] / d[1], L: n[2] / d[1], C: over(d[1], n[0])}
	case only(n, 1) && only(d, 0, 1, 2):
		return wire.Load{Kind: wire.ParallelRLC, R: over(n[1], d[1]), L: over(n[1], d[0]), C: d[2] / n[1]}
	case only(n, 0) && only(d, 0, 1):
		return wire.Load{Kind: wire.ParallelRLC, R: over(n[0], d[0]), C: d[1] / n[0]}
	case only(n, 0, 1) && only(d, 0, 1, 2) && d[0] != 0 && n[1] != 0:
		// A trap is (R + sL)/(1 + sRC + s²LC).
		if t := trap(n[0]/d[0], n[1]/d[0], d[2]/n[1], b.hz); cmplx.Abs(t.Impedance(b.hz, 0, 0)/z-1) < 2e-3 {
			return t
		}
	}
	b.warnFixed("A load given as a Laplace function")
	return load
}

func (b *builder) warnFixed(what string) {
	b.warn(fmt.Sprintf("%s is fixed at its value at %s, so results hold only near that frequency.", what, units.FormatHz(b.hz, 6)))
}
