package surface

import (
	"context"
	"math"
)

// sourceSet is a set of sources that act on each other: the charges, or the
// currents along one axis.
type sourceSet struct {
	moments []sourceMoments
	// The signs of a source's images in the plane of symmetry (0 where there
	// is none) and in the ground.
	mirror, ground float64
	// static holds the mean of 1/R between each pair, images included, as a
	// lower triangle. It serves every frequency.
	static []float64
}

// sourceMoments is a distribution reduced to its mean and variance along each axis.
type sourceMoments struct{ mean, variance [3]float64 }

// triangle is where row i of a lower triangle starts.
func triangle(i int) int { return i * (i + 1) / 2 }

func newSourceSet(ctx context.Context, g *gaussians, distributions []distribution, mirror, ground float64) (*sourceSet, error) {
	f := &sourceSet{moments: make([]sourceMoments, len(distributions)), mirror: mirror, ground: ground, static: make([]float64, triangle(len(distributions)))}
	xs := newAxisTable(g, distributions, xAxis, 0)
	ys := newAxisTable(g, distributions, yAxis, mirror)
	zs := newAxisTable(g, distributions, zAxis, ground)
	for i := range zs.means {
		zs.means[i] *= g.weight[i%zs.terms]
	}
	for i, s := range distributions {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for axis, p := range s {
			f.moments[i].mean[axis], f.moments[i].variance[axis] = p.mean(), p.variance()
		}
		for j := range i + 1 {
			f.static[triangle(i)+j] = dot3(xs.between(i, j), ys.between(i, j), zs.between(i, j))
		}
	}
	return f, nil
}

func dot3(a, b, c []float64) float64 {
	b, c = b[:len(a)], c[:len(a)]
	var even, odd float64
	i := 1
	for ; i < len(a); i += 2 {
		even += a[i-1] * b[i-1] * c[i-1]
		odd += a[i] * b[i] * c[i]
	}
	if i == len(a) {
		even += a[i-1] * b[i-1] * c[i-1]
	}
	return even + odd
}

// axisTable holds each Gaussian's factor along one axis for every pair of the
// distinct profiles, which on a grid are few.
type axisTable struct {
	profileOf []int
	terms     int
	means     []float64
}

func newAxisTable(g *gaussians, distributions []distribution, axis int, image float64) *axisTable {
	table := &axisTable{profileOf: make([]int, len(distributions)), terms: len(g.t)}
	var distinct []profile
	seen := map[profile]int{}
	for i, s := range distributions {
		index, ok := seen[s[axis]]
		if !ok {
			index = len(distinct)
			seen[s[axis]], distinct = index, append(distinct, s[axis])
		}
		table.profileOf[i] = index
	}
	table.means = make([]float64, triangle(len(distinct))*table.terms)
	for i, p := range distinct {
		for j, q := range distinct[:i+1] {
			out := table.means[(triangle(i)+j)*table.terms:]
			g.addMeans(out, 1, p, q)
			if image != 0 {
				g.addMeans(out, image, p, q.mirrored())
			}
		}
	}
	return table
}

func (t *axisTable) between(i, j int) []float64 {
	p, q := t.profileOf[i], t.profileOf[j]
	return t.means[(triangle(max(p, q))+min(p, q))*t.terms:][:t.terms]
}

// potentials sets out[j], for j ≤ i, to the mean of exp(−jkR)/R between
// sources i and j, images included.
func (f *sourceSet) potentials(out []complex128, i int, k float64) {
	a := &f.moments[i]
	for j, static := range f.static[triangle(i):triangle(i+1)] {
		b := &f.moments[j]
		vx, vy, vz := a.variance[xAxis]+b.variance[xAxis], a.variance[yAxis]+b.variance[yAxis], a.variance[zAxis]+b.variance[zAxis]
		x := squareOf(a.mean[xAxis]-b.mean[xAxis], vx)
		above, below := squareOf(a.mean[zAxis]-b.mean[zAxis], vz), squareOf(a.mean[zAxis]+b.mean[zAxis], vz)
		xy := x.plus(squareOf(a.mean[yAxis]-b.mean[yAxis], vy))
		re, im := retardation(k, xy.plus(above))
		imageRe, imageIm := retardation(k, xy.plus(below))
		re, im = re+f.ground*imageRe, im+f.ground*imageIm
		if f.mirror != 0 {
			xy = x.plus(squareOf(a.mean[yAxis]+b.mean[yAxis], vy))
			mirrorRe, mirrorIm := retardation(k, xy.plus(above))
			imageRe, imageIm = retardation(k, xy.plus(below))
			re, im = re+f.mirror*(mirrorRe+f.ground*imageRe), im+f.mirror*(mirrorIm+f.ground*imageIm)
		}
		out[j] = complex(static+re, im)
	}
}

// square is the mean and variance of a squared distance.
type square struct{ mean, variance float64 }

// squareOf takes the mean and variance of a distance along one axis. The 1.4
// is the kurtosis, less one, of the difference of two like pulses.
func squareOf(mean, variance float64) square {
	return square{mean*mean + variance, variance * (4*mean*mean + 1.4*variance)}
}

func (s square) plus(other square) square {
	return square{s.mean + other.mean, s.variance + other.variance}
}

// retardation is the mean of (exp(−jkR) − 1)/R. That is bounded and smooth, so
// its value and curvature at the mean of R² give it, with an error of fourth
// order in the cells' size.
func retardation(k float64, r2 square) (re, im float64) {
	r := math.Sqrt(r2.mean)
	inverse, x := 1/r, k*r
	sin, cos := math.Sincos(x)
	inverse2 := inverse * inverse
	bend, c := r2.variance*inverse2*inverse2/8, 3-x*x
	return inverse * (cos - 1 + bend*(c*cos+3*x*sin-3)), inverse * (bend*(3*x*cos-c*sin) - sin)
}
