package array

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"stubsmith/antennas/array/internal/descent"
	"stubsmith/internal/bfgs"
)

// cosines tabulates cos and sin of 2π·x·u for a list of u (rows) and the positions'
// x (columns), or the same for v and y. The field is separable, so one row of
// each gives a sample.
type cosines struct {
	at               []float64
	runs             []evenRun
	positions        int
	cos, sin         []float64
	turnCos, turnSin []float64
}

// evenRun is evenly spaced rows, each of which is the one before it rotated.
type evenRun struct {
	step float64
	rows int
}

// add appends evenly spaced rows and returns the index of the first.
func (c *cosines) add(from, step float64, rows int) int {
	for k := range rows {
		c.at = append(c.at, from+step*float64(k))
	}
	c.runs = append(c.runs, evenRun{step, rows})
	return len(c.at) - rows
}

func (c *cosines) cosRow(i int) []float64 { return c.cos[i*c.positions:][:c.positions] }
func (c *cosines) sinRow(i int) []float64 { return c.sin[i*c.positions:][:c.positions] }

// fill takes every second coordinate, and scales the columns by any weights.
func (c *cosines) fill(coordinates, weights []float64) {
	n := (len(coordinates) + 1) / 2
	c.positions = n
	c.cos, c.sin = bfgs.Resize(c.cos, n*len(c.at)), bfgs.Resize(c.sin, n*len(c.at))
	c.turnCos, c.turnSin = bfgs.Resize(c.turnCos, n), bfgs.Resize(c.turnSin, n)
	turnCos, turnSin, row := c.turnCos[:n], c.turnSin[:n], 0
	for _, run := range c.runs {
		cos, sin := c.cosRow(row)[:n], c.sinRow(row)[:n]
		for i := range n {
			sin[i], cos[i] = phasor(coordinates[2*i] * c.at[row])
		}
		for i, w := range weights {
			sin[i], cos[i] = w*sin[i], w*cos[i]
		}
		for i := 0; run.rows > 1 && i < n; i++ {
			turnSin[i], turnCos[i] = phasor(coordinates[2*i] * run.step)
		}
		for k := 1; k < run.rows; k++ {
			nextCos, nextSin := c.cosRow(row + k)[:n], c.sinRow(row + k)[:n]
			for i := range n {
				nextCos[i], nextSin[i] = cos[i]*turnCos[i]-sin[i]*turnSin[i], sin[i]*turnCos[i]+cos[i]*turnSin[i]
			}
			cos, sin = nextCos[:n], nextSin[:n]
		}
		row += run.rows
	}
}

// sampler evaluates a region at fixed directions. It serves one goroutine.
type sampler struct {
	u, v   cosines
	points []rowPair
	field  []float64
	groups [][]float64 // parts of field
	dx, dy []float64
}

// rowPair is a direction, as its rows in the two tables.
type rowPair struct{ u, v int }

// newSampler puts about perLobe samples across each lobe of a full aperture.
func newSampler(a Aperture, r Region, perLobe float64) *sampler {
	s := &sampler{}
	second := 0
	if r.Planes == AllPlanes {
		s.addGrid(a, r, perLobe)
	} else {
		for _, p := range r.paths() {
			if p.group == 1 {
				second = len(s.points)
			}
			// Cuts reach lower levels, where lobes are narrower.
			s.addCut(p, p.steps(a.Width, a.Height, 1.5*perLobe))
		}
	}
	s.field = make([]float64, len(s.points))
	s.groups = [][]float64{s.field[second:]}
	if second > 0 {
		s.groups = append(s.groups, s.field[:second])
	}
	return s
}

func (s *sampler) addCut(p path, steps int) {
	rows := func(table *cosines, direction float64) (first, stride int) {
		if math.Abs(direction) < 1e-9 {
			return table.add(0, 0, 1), 0
		}
		return table.add(direction*p.span.Min, direction*(p.span.Max-p.span.Min)/float64(steps), steps+1), 1
	}
	u, du := rows(&s.u, p.a)
	v, dv := rows(&s.v, p.b)
	for k := range steps + 1 {
		s.points = append(s.points, rowPair{u + k*du, v + k*dv})
	}
}

// addGrid samples the borders where grid lines cross them, so that each such
// point needs only one new row.
func (s *sampler) addGrid(a Aperture, r Region, perLobe float64) {
	nu, nv := int(perLobe*max(a.Width, 2))+1, int(perLobe*max(a.Height, 2))+1
	du, dv := 1/float64(nu), 1/float64(nv)
	s.u.add(0, du, nu)
	s.v.add(0, dv, nv)
	for j, v := range s.v.at {
		for i, u := range s.u.at {
			if r.contains(u, v) {
				s.points = append(s.points, rowPair{i, j})
			}
		}
	}
	for _, p := range r.paths() {
		// Each set of lines serves where it crosses the arc more often than the other.
		shallow := func(u, v float64) bool { return p.b*p.b*u*du <= p.a*p.a*v*dv }
		for i, u := range s.u.at[:nu] {
			if v := p.b * math.Sqrt(1-u*u/(p.a*p.a)); u < p.a && shallow(u-du/2, v) {
				s.points = append(s.points, rowPair{i, s.v.add(v, 0, 1)})
			}
		}
		for j, v := range s.v.at[:nv] {
			if u := p.a * math.Sqrt(1-v*v/(p.b*p.b)); v < p.b && !shallow(u, v-dv/2) {
				s.points = append(s.points, rowPair{s.u.add(u, 0, 1), j})
			}
		}
	}
}

// work is roughly the multiplications of one evaluation with its gradient.
func (s *sampler) work(positions int) int {
	return positions * (2*len(s.points) + 4*(len(s.u.at)+len(s.v.at)) + 16*positions + 200)
}

func (s *sampler) sample(xy, shares []float64) {
	s.u.fill(xy, nil)
	s.v.fill(xy[1:], shares)
	for k, p := range s.points {
		s.field[k] = floats.Dot(s.u.cosRow(p.u), s.v.cosRow(p.v))
	}
}

// levelDB is SideLobeDB as the samples show it.
func (s *sampler) levelDB(l Layout) (level float64) {
	s.sample(l.vector(), l.shares())
	for _, group := range s.groups {
		level += decibels(max(floats.Max(group), -floats.Min(group)))
	}
	return level
}

// smooth is the mean over the groups of the log p-norm, in nepers.
func (s *sampler) smooth(xy, shares []float64, doublings int, gradient []float64) (cost float64) {
	s.sample(xy, shares)
	for _, group := range s.groups {
		cost += descent.LogNorm(group, doublings)
	}
	groups, n := float64(len(s.groups)), len(shares)
	if gradient == nil {
		return cost / groups
	}
	s.dx, s.dy = bfgs.Resize(s.dx, n), bfgs.Resize(s.dy, n)
	dx, dy := s.dx[:n], s.dy[:n]
	clear(dx)
	clear(dy)
	for k, weight := range s.field {
		if weight == 0 {
			continue
		}
		p := s.points[k]
		wu, wv := weight*s.u.at[p.u], weight*s.v.at[p.v]
		cu, su, cv, sv := s.u.cosRow(p.u)[:n], s.u.sinRow(p.u)[:n], s.v.cosRow(p.v)[:n], s.v.sinRow(p.v)[:n]
		for i := range n {
			dx[i] += wu * su[i] * cv[i]
			dy[i] += wv * cu[i] * sv[i]
		}
	}
	for i := range n {
		gradient[2*i], gradient[2*i+1] = -2*math.Pi/groups*dx[i], -2*math.Pi/groups*dy[i]
	}
	return cost / groups
}
