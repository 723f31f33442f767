// Package cascade models chains of two-ports quickly, a whole sweep at a time
// and with exact derivatives, for the searches and for the analysis of ladders
// and amplifiers. Port 1 of everything faces the source. Units are SI.
package cascade

import "math"

// LeastHz stands in for DC, so that no part is an exact open or short.
const LeastHz = 1e-12

// Grid is the frequencies of a sweep.
type Grid struct {
	Hz, Omega []float64
	// Index gives each frequency's place in the grid that this one was picked from,
	// on which parts with tables were made.
	Index []int
	// NoSlopes lets a part leave out derivatives that cost as much as itself.
	NoSlopes bool

	perOmega []float64
	// step is the distance from the previous frequency where the spacing is even, and 0 elsewhere.
	step []float64
}

// NewGrid makes a grid of frequencies in any order.
func NewGrid(hz ...float64) *Grid {
	n := len(hz)
	all := make([]float64, 4*n)
	g := &Grid{Hz: all[:0:n], Omega: all[n : n : 2*n], perOmega: all[2*n : 2*n : 3*n], step: all[3*n : 3*n], Index: make([]int, 0, n)}
	for i, f := range hz {
		g.add(max(f, LeastHz), i)
	}
	return g
}

// Pick keeps the grid's first keep frequencies and adds some of another's.
func (g *Grid) Pick(keep int, from *Grid, indexes ...int) *Grid {
	g.Hz, g.Omega, g.Index, g.perOmega, g.step = g.Hz[:keep], g.Omega[:keep], g.Index[:keep], g.perOmega[:keep], g.step[:keep]
	for _, i := range indexes {
		g.add(from.Hz[i], i)
	}
	return g
}

func (g *Grid) add(hz float64, index int) {
	step := 0.0
	if k := len(g.Hz); k >= 2 {
		step = g.step[k-1]
		if step == 0 {
			step = g.Hz[k-1] - g.Hz[k-2]
		}
		if math.Abs(hz-g.Hz[k-1]-step) > 1e-14*hz {
			step = 0
		}
	}
	omega := 2 * math.Pi * hz
	g.Hz, g.Omega, g.Index = append(g.Hz, hz), append(g.Omega, omega), append(g.Index, index)
	g.perOmega, g.step = append(g.perOmega, 1/omega), append(g.step, step)
}

// phases fills e^(j·radiansPerHz·hz). Along evenly spaced frequencies one
// rotation replaces each sine and cosine.
func (g *Grid) phases(radiansPerHz float64, phase []complex128) {
	var current, rotation complex128
	rotationStep := 0.0
	for k, step := range g.step {
		if step == 0 {
			sin, cos := math.Sincos(radiansPerHz * g.Hz[k])
			current = complex(cos, sin)
		} else {
			if step != rotationStep {
				sin, cos := math.Sincos(radiansPerHz * step)
				rotation, rotationStep = complex(cos, sin), step
			}
			current *= rotation
		}
		phase[k] = current
	}
}
