package microstrip

import (
	"fmt"
	"math"
)

// pairPrecision is relative. It is coarser than for a single line because the two searches nest.
const pairPrecision = 1e-9

// PairModel gives the modes of coupled strips: a substrate's Pair or AkhtarzadPair.
type PairModel func(width, gap, hz float64) Pair

// PairRequest asks for the dimensions of coupled strips.
type PairRequest struct {
	// Ohm is √(Zeven·Zodd), and CouplingDB is positive.
	Ohm, CouplingDB, Hz float64
	// LeastWidth and LeastGap are the fabricator's limits, and may be zero.
	LeastWidth, LeastGap float64
	// Model is the substrate's Pair where nil.
	Model PairModel
}

// closestSynthesisGap, over the height, is where the fit's error in the odd impedance passes a few per cent.
const closestSynthesisGap = 0.03

// PairDimensions returns the width and the gap that meet a request. If none
// will do, the error names the limit that binds.
func (s Substrate) PairDimensions(r PairRequest) (width, gap float64, err error) {
	if err := s.Validate(); err != nil {
		return 0, 0, err
	}
	if !(r.Ohm > 0 && r.CouplingDB > 0 && r.Hz >= 0) || math.IsInf(r.Ohm+r.CouplingDB+r.Hz, 0) {
		return 0, 0, fmt.Errorf("%g Ω and %g dB at %g Hz: give an impedance and a coupling above zero", r.Ohm, r.CouplingDB, r.Hz)
	}
	if r.Model == nil {
		r.Model = s.Pair
	}
	narrowest, widthLimit := fabricated(r.LeastWidth, narrowestPair*s.Height, "width")
	closest, gapLimit := fabricated(r.LeastGap, closestSynthesisGap*s.Height, "gap")
	widest, farthest := max(widestPair*s.Height, narrowest), max(farthestGap*s.Height, closest)
	widthFor := func(gap float64) float64 {
		return crossing(narrowest, widest, pairPrecision, func(w float64) float64 { return math.Log(r.Model(w, gap, r.Hz).Ohm() / r.Ohm) })
	}
	gap = crossing(closest, farthest, pairPrecision, func(g float64) float64 { return r.CouplingDB - r.Model(widthFor(g), g, r.Hz).CouplingDB() })
	width = widthFor(gap)

	const reached = 1e-4
	switch p := r.Model(width, gap, r.Hz); {
	case p.Ohm() < r.Ohm*(1-reached):
		err = fmt.Errorf("%s is out of reach: %s gives %s; use a thicker substrate or a lower permittivity", ohms(r.Ohm), widthLimit, ohms(p.Ohm()))
	case p.Ohm() > r.Ohm*(1+reached):
		err = fmt.Errorf("%s is out of reach: the model's widest strips, %s, give %s; use a higher permittivity", ohms(r.Ohm), metres(width), ohms(p.Ohm()))
	case p.CouplingDB() > r.CouplingDB*(1+reached):
		err = fmt.Errorf("a coupling of %.3g dB is out of reach of edge-coupled lines: %s gives %.3g dB at %s; ask for less, use a thicker substrate, or build a Lange or branch-line coupler",
			r.CouplingDB, gapLimit, p.CouplingDB(), ohms(r.Ohm))
	case p.CouplingDB() < r.CouplingDB*(1-reached):
		err = fmt.Errorf("a coupling of %.3g dB is too weak for the model: its widest gap, %s, gives %.3g dB", r.CouplingDB, metres(gap), p.CouplingDB())
	}
	return width, gap, err
}

// fabricated returns the larger of the fabricator's limit and the model's, and its name.
func fabricated(etched, modelled float64, what string) (float64, string) {
	if etched > modelled {
		return etched, fmt.Sprintf("the smallest %s that can be etched, %s,", what, metres(etched))
	}
	return modelled, fmt.Sprintf("the smallest %s that the model holds for, %s,", what, metres(modelled))
}
