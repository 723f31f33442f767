package yagi

import (
	"math"
	"slices"

	"stubsmith/antennas/yagi"
	"stubsmith/app/internal/design"
)

// withElements is d with the lengths and spacings of other elements, as far as its locks and bounds allow.
func (d *Design) withElements(elements []yagi.Element) *Design {
	d = d.clone()
	if i, least := d.besideLoop(); i > 0 {
		elements[i].Spacing = max(elements[i].Spacing, least)
	}
	roles := d.roles()
	for _, v := range design.Variables(d) {
		switch i := roles[v.Name].Element; v.Name {
		case d.name(i, length):
			v.Quantity.Set(min(max(elements[i].Length, v.Bounds.Min), v.Bounds.Max))
		case d.name(i, spacing):
			v.Quantity.Set(min(max(elements[i].Spacing, v.Bounds.Min), v.Bounds.Max))
		}
	}
	return d
}

func (s *search) between(low, high float64) float64 { return low + (high-low)*s.random.Float64() }

// respaced is a start in the way of good Yagis: a first director close to the driver or not, spacings that
// widen from there to fill the boom, and directors that shorten along it.
func (s *search) respaced(d *Design) *Design {
	if d.Second != nil {
		return s.shaken(d, 0.03, 0.4)
	}
	elements, driven, wavelength := slices.Clone(d.Antenna.Elements), d.Antenna.Driven, d.wavelength()
	directors := elements[driven+1:]
	room := d.Antenna.BoomLength() * s.between(0.9, 1.2)
	if d.Goals.Boom != nil {
		room = *d.Goals.Boom
	}
	for i := 1; i <= driven; i++ {
		elements[i].Spacing = min(s.between(0.1, 0.24)*wavelength, 0.6*room/float64(driven))
		room -= elements[i].Spacing
	}
	first, widening, shift, taper, sum := s.between(0.1, 0.6), s.between(0.2, 1.2), s.between(-0.01, 0.015), s.between(-0.02, 0.02), 0.0
	for i := range directors {
		directors[i].Spacing = (1 - (1-first)*math.Exp(-widening*float64(i))) * s.between(0.92, 1.08)
		directors[i].Length *= 1 + shift + taper*(float64(i)/float64(len(directors))-0.5)
		sum += directors[i].Spacing
	}
	for i := range directors {
		directors[i].Spacing *= room / sum
	}
	return d.withElements(elements)
}

// shaken scatters the lengths and the spacings by so many standard deviations, as shares of them.
func (s *search) shaken(d *Design, lengths, spacings float64) *Design {
	elements := slices.Clone(d.Antenna.Elements)
	for i := range elements {
		elements[i].Length *= math.Exp(lengths * s.random.NormFloat64())
		elements[i].Spacing *= math.Exp(spacings * s.random.NormFloat64())
	}
	return d.withElements(elements)
}

// rearranged is a start near a minimum: shaken, or with one director taken out and put in between two others.
func (s *search) rearranged(d *Design) *Design {
	elements, driven := slices.Clone(d.Antenna.Elements), d.Antenna.Driven
	directors := len(elements) - driven - 1
	if directors < 3 || d.Second != nil || s.random.IntN(2) == 0 {
		return s.shaken(d, 0.006, 0.2)
	}
	from, to := driven+1+s.random.IntN(directors-1), driven+1+s.random.IntN(directors-1)
	elements[from+1].Spacing += elements[from].Spacing
	elements = slices.Delete(elements, from, from+1)
	elements[to].Spacing /= 2
	elements = slices.Insert(elements, to, elements[to])
	// Smoothing spreads the gap and the crowding over their neighbours.
	for range 2 {
		for i := driven + 2; i+1 < len(elements); i++ {
			flow := (elements[i+1].Spacing - elements[i].Spacing) / 4
			elements[i].Spacing, elements[i+1].Spacing = elements[i].Spacing+flow, elements[i+1].Spacing-flow
		}
	}
	return d.withElements(elements)
}
