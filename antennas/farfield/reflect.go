package farfield

import (
	"math"

	"stubsmith/antennas/internal/kernel"
)

// terrain is a ground whose reflection varies over its surface. Lengths are in radians.
type terrain struct {
	perfect         bool // whether the first medium is a perfect conductor
	first, second   complex128
	screen          kernel.Screen
	boundary        Boundary
	distance, depth float64
}

func newTerrain(g Ground, k float64) terrain {
	t := terrain{
		perfect:  g.Kind == PerfectGround,
		first:    kernel.Permittivity(g.Permittivity, g.Conductivity, k),
		second:   kernel.Permittivity(g.Second.Permittivity, g.Second.Conductivity, k),
		boundary: g.Second.Boundary, distance: k * g.Second.Distance, depth: k * g.Second.Depth,
	}
	if !t.perfect {
		t.screen = kernel.Screen{Radials: float64(g.Screen.Radials), Length: k * g.Screen.Length, WireRadius: k * g.Screen.WireRadius}
	}
	return t
}

// reflected returns the moment of the points' images along theta and phi. Each
// point's ray takes the coefficients of the place where it meets z = 0, and
// diffraction at the boundary is left out, as in NEC-2.
func (t *terrain) reflected(points []point, r ray) (theta, phi complex128) {
	cos := max(r.cosTheta, 1e-12)
	firstVertical, firstHorizontal := complex128(1), complex128(1)
	if !t.perfect {
		firstVertical, firstHorizontal = kernel.Reflection(t.first, cos)
	}
	var secondVertical, secondHorizontal complex128
	if t.boundary != NoBoundary {
		// A lower surface lengthens the ray by 2·depth·cos θ.
		sin, cosine := math.Sincos(2 * t.depth * cos)
		secondVertical, secondHorizontal = kernel.Reflection(t.second, cos)
		secondVertical, secondHorizontal = secondVertical*complex(cosine, -sin), secondHorizontal*complex(cosine, -sin)
	}
	for i := range points {
		p := &points[i]
		run := p.at.Z * r.sinTheta / cos
		x, y := p.at.X+run*r.cosPhi, p.at.Y+run*r.sinPhi
		radius := math.Sqrt(x*x + y*y)
		vertical, horizontal := firstVertical, firstHorizontal
		switch {
		case t.screen.Covers(radius):
			vertical, horizontal = kernel.Reflection(t.screen.Permittivity(t.first, radius), cos)
		case t.boundary == StraightBoundary && x > t.distance, t.boundary == CircularBoundary && radius > t.distance:
			vertical, horizontal = secondVertical, secondHorizontal
		}
		sin, cosine := math.Sincos(r.sinTheta*(p.at.X*r.cosPhi+p.at.Y*r.sinPhi) - p.at.Z*r.cosTheta)
		outward := kernel.Scale(r.cosPhi, p.moment[0]) + kernel.Scale(r.sinPhi, p.moment[1])
		across := kernel.Scale(r.cosPhi, p.moment[1]) - kernel.Scale(r.sinPhi, p.moment[0])
		theta -= vertical * complex(cosine, sin) * (kernel.Scale(r.cosTheta, outward) + kernel.Scale(r.sinTheta, p.moment[2]))
		phi -= horizontal * complex(cosine, sin) * across
	}
	return theta, phi
}
