package microstrip

import "math"

// crossing finds the size, to a relative precision, at which excess falls through zero; an end, if it does not.
// It is false position on the logarithm of the size, in the Illinois form (Dowell and Jarratt, BIT 11, 1971).
func crossing(lo, hi, precision float64, excess func(size float64) float64) float64 {
	above := excess(lo)
	if !(above > 0) {
		return lo
	}
	// The far end is not asked, because a fitted model may turn back there. Until a size below zero is found, this bisects.
	below := math.Inf(-1)
	for loMoved, hiMoved := false, false; hi > lo*(1+precision); {
		share := above / (above - below)
		if !(share > 0 && share < 1) { // an infinite excess gives no slope
			share = 0.5
		}
		// Keeping off the ends makes the bracket close from both sides.
		size := clamp(lo*math.Pow(hi/lo, share), lo*(1+precision/2), hi/(1+precision/2))
		if e := excess(size); e > 0 {
			if loMoved {
				below /= 2
			}
			lo, above, loMoved, hiMoved = size, e, true, false
		} else {
			if hiMoved {
				above /= 2
			}
			hi, below, loMoved, hiMoved = size, e, false, true
		}
	}
	return lo
}
