package farfield

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// lobeSearch is a compass search for the peak of one lobe.
type lobeSearch struct {
	ray
	gain       float64
	theta, phi float64 // its steps, in radians of arc
	halvings   int
}

// tie is the ratio below which one gain is no better than another. Ties keep
// the peak of a symmetric antenna on its axis, whatever the rounding.
const tie = 1 + 1e-7

// Peak returns the direction of the highest total gain, and that gain.
//
// It samples so finely, for the antenna's size, that some sample has half the
// peak's power (Bernstein's inequality), and then searches each lobe that could
// be the highest. Of equal peaks it prefers the one nearest the
// horizon, and then that of least phi.
func (f *Field) Peak() (Direction, Gain) {
	lobes := f.coarseMaxima()
	if len(lobes) == 0 {
		return Direction{Theta: 90}, Gain{}
	}
	// After n halvings, a search is within about 4^-n of its lobe's peak.
	for _, round := range []struct {
		halvings int
		keep     float64
	}{{2, 0.85}, {5, 0.997}, {10, 1}} {
		f.refine(lobes, round.halvings)
		best := highest(lobes)
		lobes = slices.DeleteFunc(lobes, func(c lobeSearch) bool { return c.gain*tie < round.keep*best })
	}
	out, _, _ := lobes[0].frame()
	d := Toward(out)
	d = Direction{Theta: math.Round(d.Theta*1e6) / 1e6, Phi: math.Mod(math.Round(d.Phi*1e6)/1e6, 360)}
	return d, f.Gain(d)
}

func highest(lobes []lobeSearch) (gain float64) {
	for _, c := range lobes {
		gain = max(gain, c.gain)
	}
	return gain
}

// coarseMaxima returns the high local maxima of a coarse grid, in order of preference.
func (f *Field) coarseMaxima() []lobeSearch {
	sphere, cylinder := f.size()
	down, round := fit(divisions(sphere, 1), divisions(cylinder, 1), 4*f.quadrants())
	rows, columns := down*f.quadrants()+1, 4*round
	m := newMesh(evenly(90*f.quadrants(), rows-1), evenly(360, columns)[:columns])
	gains, top := make([]float64, m.size()), 0.0
	f.trace(m.size(), m.ray, func(i int, theta, phi complex128) {
		gains[i] = f.gain(theta, phi).Total()
		top = max(top, gains[i])
	})

	var found []int
	for i, gain := range gains {
		row, column := i/columns, i%columns
		pole := row == 0 || row == 2*down
		if gain > top/2 && (!pole || column == 0) && isLocalMaximum(gains, row, column, columns) {
			found = append(found, i)
		}
	}
	// A ridge, such as a dipole's, is all maxima: only the best are worth refining.
	const maxLobes = 48
	offHorizon := func(i int) int { return max(i/columns-down, down-i/columns) }
	preferred := func(a, b int) int { return cmp.Or(offHorizon(a)-offHorizon(b), a-b) }
	rank := func(i int) int { return int(math.Round(gains[i] / top * 1e5)) }
	slices.SortFunc(found, func(a, b int) int { return cmp.Or(rank(b)-rank(a), preferred(a, b)) })
	found = found[:min(len(found), maxLobes)]
	slices.SortFunc(found, preferred)

	lobes := make([]lobeSearch, len(found))
	for n, i := range found {
		lobes[n] = lobeSearch{ray: m.ray(i), gain: gains[i], theta: math.Pi / 4 / float64(down), phi: math.Pi / 4 / float64(round)}
	}
	return lobes
}

func isLocalMaximum(gains []float64, row, column, columns int) bool {
	level := gains[row*columns+column] * tie
	for r := max(row-1, 0); r <= row+1 && r*columns < len(gains); r++ {
		for c := column - 1; c <= column+1; c++ {
			if gains[r*columns+(c+columns)%columns] > level {
				return false
			}
		}
	}
	return true
}

var neighbourSteps = [...][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}

// refine moves each search to the best of its eight neighbours, or else halves
// its steps, until they have been halved so many times.
func (f *Field) refine(lobes []lobeSearch, halvings int) {
	const maxMoves = 40 // ends the crawl along a nearly level ridge
	rays, gains := make([]ray, 0, len(neighbourSteps)*len(lobes)), make([]Gain, len(neighbourSteps)*len(lobes))
	for range maxMoves {
		rays = rays[:0]
		for _, c := range lobes {
			if c.halvings >= halvings {
				continue
			}
			out, theta, phi := c.frame()
			for _, way := range neighbourSteps {
				rays = append(rays, rayAlong(r3.Add(out, r3.Add(r3.Scale(way[0]*c.theta, theta), r3.Scale(way[1]*c.phi, phi)))))
			}
		}
		if len(rays) == 0 {
			return
		}
		f.gains(gains[:len(rays)], func(i int) ray { return rays[i] })
		next := 0
		for i := range lobes {
			if c := &lobes[i]; c.halvings < halvings {
				c.move(rays[next:next+len(neighbourSteps)], gains[next:])
				next += len(neighbourSteps)
			}
		}
	}
}

func (c *lobeSearch) move(rays []ray, gains []Gain) {
	moved := false
	for i, r := range rays {
		if gain := gains[i].Total(); gain > c.gain*tie {
			c.ray, c.gain, moved = r, gain, true
		}
	}
	if !moved {
		c.theta, c.phi, c.halvings = c.theta/2, c.phi/2, c.halvings+1
	}
}
