package radiator

import (
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
)

// FeedPoints lists the places where a transmitter drives a model, each as indexes into Model.Sources: one source,
// or the two halves of a split source.
type FeedPoints [][]int

// probeShare is the fraction of the strongest source below which one only serves to read a current.
const probeShare = 1e-6

// FindFeedPoints pairs sources on touching segments that drive current the same way through their joint. That is how
// a deck feeds a junction, such as the apex of an inverted V. The first source is always in the first feed point.
func FindFeedPoints(m wire.Model) FeedPoints {
	// Pairing is quadratic, and a model with more sources than this is an array of plain ones.
	const maxPaired = 256
	if len(m.Sources) == 1 {
		return FeedPoints{{0}}
	}
	var strongest [2]float64
	for _, s := range m.Sources {
		strongest[s.Kind&1] = max(strongest[s.Kind&1], cmplx.Abs(s.Value))
	}
	segments := m.Segments()
	// partner is the only source in series with source i, or −1.
	partner := func(i int) int {
		found := -1
		for j := 0; j < len(m.Sources) && len(m.Sources) <= maxPaired; j++ {
			if j != i && inSeries(m.Sources[i], m.Sources[j], segments) {
				if found >= 0 {
					return -1
				}
				found = j
			}
		}
		return found
	}
	var points FeedPoints
	for i, s := range m.Sources {
		switch j := partner(i); {
		case j >= 0 && partner(j) == i:
			if j > i {
				points = append(points, []int{i, j})
			}
		case i == 0 || cmplx.Abs(s.Value) > probeShare*strongest[s.Kind&1]:
			points = append(points, []int{i})
		}
	}
	return points
}

func inSeries(a, b wire.Source, segments []wire.Segment) bool {
	if a.Kind != b.Kind || a.Value == 0 || min(a.Segment, b.Segment) < 0 || max(a.Segment, b.Segment) >= len(segments) {
		return false
	}
	p, q := segments[a.Segment], segments[b.Segment]
	reach := 1e-3 * min(r3.Norm(r3.Sub(p.To, p.From)), r3.Norm(r3.Sub(q.To, q.From))) // the solver's measure of a joint
	meet := func(u, v r3.Vec) bool { return r3.Norm(r3.Sub(u, v)) <= reach }
	ratio := b.Value / a.Value
	switch {
	case meet(p.To, q.From) || meet(p.From, q.To):
	case meet(p.To, q.To) || meet(p.From, q.From):
		ratio = -ratio
	default:
		return false
	}
	const maxPhase = 0.02 // radians
	return cmplx.Abs(ratio) > probeShare && cmplx.Abs(ratio) < 1/probeShare && real(ratio) > 0 && max(imag(ratio), -imag(ratio)) <= maxPhase*real(ratio)
}

// Ohms is the impedance at each feed point. The halves of a split source are in series, so theirs add.
func (f FeedPoints) Ohms(s *wire.Solution) []complex128 {
	ohms := make([]complex128, len(f))
	for i, sources := range f {
		for _, source := range sources {
			ohms[i] += s.Feeds[source].Impedance
		}
	}
	return ohms
}

// WorstVSWR is the highest on a line of z0 ohms at any feed point.
func (p Point) WorstVSWR(z0 float64) float64 {
	worst := VSWR(p.Ohms, z0)
	for _, ohms := range p.OtherOhms {
		worst = max(worst, VSWR(ohms, z0))
	}
	return worst
}
