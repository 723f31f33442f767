package microstrip

import "math"

// thinModes are the static modes of strips with no thickness; the symbols are the paper's.
func thinModes(u, g, er float64) (even, odd mode) {
	single, mean := staticPermittivity(u, er), (er+1)/2
	even.eeff = staticPermittivity(u*(20+g*g)/(10+g*g)+g*math.Exp(-g), er)
	ao := 0.7287 * (single - mean) * (1 - math.Exp(-0.179*u))
	bo := 0.747 * er / (0.15 + er)
	co := bo - (bo-0.207)*math.Exp(-0.414*u)
	do := 0.593 + 0.694*math.Exp(-0.562*u)
	odd.eeff = (mean+ao-single)*math.Exp(-co*math.Pow(g, do)) + single

	logKnee := func(knee float64) float64 { return 10*math.Log(g) - math.Log1p(math.Pow(g/knee, 10)) }
	q1 := 0.8695 * math.Pow(u, 0.194)
	q2 := 1 + 0.7519*g + 0.189*math.Pow(g, 2.31)
	q3 := 0.1975 + math.Pow(16.6+math.Pow(8.4/g, 6), -0.387) + logKnee(3.4)/241
	q4 := 2 * q1 / q2 / (math.Exp(-g)*math.Pow(u, q3) + (2-math.Exp(-g))*math.Pow(u, -q3))
	q5 := 1.794 + 1.14*math.Log1p(0.638/(g+0.517*math.Pow(g, 2.43)))
	q6 := 0.2305 + logKnee(5.8)/281.3 + math.Log1p(0.598*math.Pow(g, 1.154))/5.1
	q7 := (10 + 190*g*g) / (1 + 82.3*g*g*g)
	q8 := math.Exp(-6.5 - 0.95*math.Log(g) - math.Pow(g/0.15, 5))
	q9 := math.Log(q7) * (q8 + 1/16.5)
	q10 := q4 - q5/q2*math.Pow(u, q6*math.Pow(u, -q9))

	// Q4 and Q10 are what each mode takes from a single strip's capacitance in air.
	air := freeSpaceOhms / airImpedance(u)
	return modeOf(even.eeff*(air-q4), air-q4), modeOf(odd.eeff*(air-q10), air-q10)
}

// thickModes adds what thickness gives to each mode's capacitances.
//
// Narrow strips act on each other as line charges, so thickness changes only a
// strip's own potential coefficient: a mode then gains what a single strip gains,
// times the square of the ratio of their capacitances. Fitted powers of that
// ratio carry this over to wide strips, and the odd mode also gains the walls
// that face each other across the gap. Jansen's wider equivalent strips would
// raise the permittivity, where a field solution shows it falling.
func thickModes(c section, er float64) (even, odd mode) {
	even, odd = thinModes(c.u, c.g, er)
	if c.isThin() {
		return even, odd
	}
	filled0, air0 := singleMode(section{u: c.u}, er).capacitances()
	filled1, air1 := singleMode(c, er).capacitances()
	thicken := func(m mode, power, walls float64) mode {
		filled, air := m.capacitances()
		return modeOf(
			filled+walls+(filled1-filled0)*math.Pow(filled/filled0, power),
			air+walls+(air1-air0)*math.Pow(air/air0, power))
	}
	// Beyond the range of the fit, the powers stop growing.
	u, g := min(c.u, 10), min(c.g, 4)
	return thicken(even, 2+0.8*u+0.32*g, 0), thicken(odd, 1.1+0.5*u, 1.7*c.t/c.g*math.Exp(-0.43*c.g))
}
