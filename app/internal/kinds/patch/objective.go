package patch

import (
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// objective is a cost as the largest of some terms, and the frequencies that they need.
type objective struct {
	hz    []float64
	terms []func(response) float64
}

func (o objective) fill(r response, terms []float64) {
	for i, term := range o.terms {
		terms[i] = term(r)
	}
}

func (d *Design) objective() objective {
	if d.Goal.Fitness == paperSum {
		return d.paperObjective()
	}
	return d.marginObjective()
}

// guard widens each band during a search, as a share of its frequency. Without
// it a search favours matches so narrow that the mesh's error, or a workshop's, loses them.
const guard = 0.005

// marginObjective has a term for each frequency of a band and for each gap:
// the decibels by which it misses its goal.
func (d *Design) marginObjective() (o objective) {
	const (
		spacing   = 0.02 // between a band's frequencies, as a share of them
		maxInBand = 15
		inGap     = 5
	)
	for _, b := range d.Bands {
		b = design.Band{LowHz: b.LowHz * (1 - guard), HighHz: b.HighHz * (1 + guard)}
		count := 1 + int(math.Ceil((b.HighHz-b.LowHz)/b.Centre()/spacing))
		for _, hz := range b.Points(min(count, maxInBand)) {
			o.hz = append(o.hz, hz)
			o.terms = append(o.terms, func(r response) float64 { return r.db(hz) - d.Goal.ReflectionDB })
		}
	}
	for _, gap := range d.gaps() {
		inside := gap.Points(inGap + 2)[1 : inGap+1]
		o.hz = append(o.hz, inside...)
		o.terms = append(o.terms, func(r response) float64 { return *d.Goal.GapDB - r.peakDB(inside) })
	}
	return o
}

// paperObjective is the fitness of Karimkashi and Kishk (2010), section VI: the
// sum over 20 frequencies of the relative distance of |Γ| from the goal in a
// band, and from 1 elsewhere. Absolute distances would favour an antenna that
// reflects everything. The paper does not list the frequencies. These are even
// steps up to the sweep's end, with the nearest moved to each band's centre.
func (d *Design) paperObjective() objective {
	const count = 20
	span := d.goalSpan()
	span = design.Band{LowHz: min(span.LowHz, d.Sweep.LowHz), HighHz: max(span.HighHz, d.Sweep.HighHz)}
	hz := make([]float64, count)
	for i := range hz {
		hz[i] = span.LowHz + (span.HighHz-span.LowHz)*float64(i+1)/count
	}
	var moved [count]bool
	for _, b := range d.Bands {
		nearest := -1
		for i, f := range hz {
			if !moved[i] && (nearest < 0 || math.Abs(f-b.Centre()) < math.Abs(hz[nearest]-b.Centre())) {
				nearest = i
			}
		}
		hz[nearest], moved[nearest] = b.Centre(), true
	}
	sum := func(r response) (total float64) {
		for _, f := range hz {
			wanted := 1.0
			if slices.ContainsFunc(d.Bands, func(b design.Band) bool { return f >= b.LowHz && f <= b.HighHz }) {
				wanted = units.Amplitude(d.Goal.ReflectionDB)
			}
			total += math.Abs(cmplx.Abs(r.gamma(f))/wanted - 1)
		}
		return total
	}
	return objective{hz, []func(response) float64{sum}}
}
