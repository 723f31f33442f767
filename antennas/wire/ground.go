package wire

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/internal/kernel"
	"stubsmith/antennas/internal/kernel/layout"
	"stubsmith/antennas/internal/sommerfeld"
)

// reflector is how the ground weights the segments' images at one frequency.
// The zero value is a perfect ground, which MININEC's is too for the currents.
type reflector struct {
	// fresnel is the permittivity from which reflection coefficients are found, or zero if they are not used.
	fresnel complex128
	screen  kernel.Screen
	// exact says that images are weighted by imageWeight, and that the table holds the rest of Sommerfeld's field.
	exact       bool
	imageWeight complex128
	table       sommerfeld.Table
}

// extent is the extent of some points.
type extent struct{ low, high r3.Vec }

func (b *extent) include(p r3.Vec) { b.low, b.high = lower(b.low, p), higher(b.high, p) }

// prepare readies r for the wavenumber k, and for fields at the given points, or else at the segments' centres.
func (r *reflector) prepare(g farfield.Ground, k float64, segments []segment, points []r3.Vec) {
	r.fresnel, r.screen, r.exact = 0, kernel.Screen{}, false
	if g.Kind != farfield.RealGround || g.Method == farfield.Mininec {
		return
	}
	permittivity := kernel.Permittivity(g.Permittivity, g.Conductivity, k)
	if g.Method == farfield.ReflectionCoefficients {
		r.fresnel = permittivity
		r.screen = kernel.Screen{Radials: float64(g.Screen.Radials), Length: k * g.Screen.Length, WireRadius: k * g.Screen.WireRadius}
		return
	}
	sources := extent{segments[0].centre, segments[0].centre}
	observers, thickest := sources, 0.0
	for j := range segments {
		s := &segments[j]
		observers.include(s.centre)
		sources.include(s.at(-s.half))
		sources.include(s.at(s.half))
		thickest = max(thickest, s.radius)
	}
	if len(points) > 0 {
		observers = extent{points[0], points[0]}
		for _, p := range points {
			observers.include(p)
		}
		// The magnetic field needs slopes in height. A point on the ground is as good as one a little above it.
		observers.low.Z = max(observers.low.Z, thickest/10)
		observers.high.Z = 1.01 * max(observers.high.Z, observers.low.Z)
	}
	span := higher(r3.Sub(observers.high, sources.low), r3.Sub(sources.high, observers.low))
	r.exact, r.imageWeight = true, sommerfeld.ImageWeight(permittivity)
	r.table.Build(permittivity, k*(math.Hypot(span.X, span.Y)+thickest), k*(sources.low.Z+observers.low.Z), k*(sources.high.Z+observers.high.Z))
}

// at returns the point a distance along the segment from its centre.
func (s *segment) at(distance float64) r3.Vec { return r3.Add(s.centre, r3.Scale(distance, s.axis)) }

// mirror turns a probe into one that sees the segments' images: the field of
// the images at a point is the mirrored field of the segments at that point's image.
func (r *reflector) mirror(p *kernel.Probe) {
	p.At.Z, p.Along.X, p.Along.Y, p.Permittivity = -p.At.Z, -p.Along.X, -p.Along.Y, r.fresnel
}

// permittivityBetween returns that which reflects the ray between a source and an
// observer's image, both in radians. It differs from the earth's where the ray meets a screen.
func (r *reflector) permittivityBetween(source, image r3.Vec) complex128 {
	if r.screen.Radials == 0 {
		return r.fresnel
	}
	specular := r3.Add(source, r3.Scale(source.Z/(source.Z-image.Z), r3.Sub(image, source)))
	if distance := math.Hypot(specular.X, specular.Y); r.screen.Covers(distance) {
		return r.screen.Permittivity(r.fresnel, distance)
	}
	return r.fresnel
}

// probeFor returns a mirrored probe as it must be for segment j of a table.
func (r *reflector) probeFor(p kernel.Probe, segments *kernel.Table, j int) kernel.Probe {
	centre := r3.Vec{X: segments.Get(layout.CentreX, j), Y: segments.Get(layout.CentreY, j), Z: segments.Get(layout.CentreZ, j)}
	p.Permittivity = r.permittivityBetween(centre, p.At)
	return p
}

// applyScreen redoes the fields at a mirrored probe of those segments whose rays meet the screen.
func (r *reflector) applyScreen(p *kernel.Probe, segments, fields *kernel.Table) {
	if r.screen.Radials == 0 {
		return
	}
	for j := range fields.Column(layout.Constant) {
		if own := r.probeFor(*p, segments, j); own.Permittivity != p.Permittivity {
			kernel.SegmentField(&own, segments, fields, j)
		}
	}
}

// weighImages multiplies the fields of the three terms by the weight of the static image.
func (r *reflector) weighImages(fields *kernel.Table) {
	a, b := real(r.imageWeight), imag(r.imageWeight)
	for _, column := range [3]int{layout.Constant, layout.Sine, layout.Cosine} {
		re, im := fields.Column(column), fields.Column(column+1)
		for j := range re {
			re[j], im[j] = a*re[j]-b*im[j], a*im[j]+b*re[j]
		}
	}
}

// smoothLength returns the table's SmoothLength for a source and an observer, in radians.
func (r *reflector) smoothLength(source, observer r3.Vec) float64 {
	source.Z = -source.Z
	return r.table.SmoothLength(length(r3.Sub(observer, source)))
}

// samplePoint is a node of a quadrature along a segment. Both are in radians, from the segment's centre.
type samplePoint struct{ at, weight float64 }

var gauss3 = []gaussPoint{{-0.7745966692414834, 5.0 / 9}, {0, 8.0 / 9}, {0.7745966692414834, 5.0 / 9}}

// appendSamples covers middle ± half with Gauss's rules, halving it until each piece
// is no longer than smooth says that it may be at the piece's centre.
func appendSamples(samples []samplePoint, middle, half float64, smooth func(at float64) float64) []samplePoint {
	// A segment over two wavelengths long has no sound current to sample, and draws a warning.
	const maxSamples, longestHalf = 3000, 2 * math.Pi
	limit, rule := smooth(middle), gauss3
	switch {
	case 2*half > limit && len(samples) < maxSamples && half > 1e-12 && half < longestHalf:
		return appendSamples(appendSamples(samples, middle-half/2, half/2, smooth), middle+half/2, half/2, smooth)
	case 2*half < 0.35*limit:
		rule = gauss2
	}
	for _, g := range rule {
		samples = append(samples, samplePoint{middle + half*g.at, half * g.weight})
	}
	return samples
}
