package schematic

// Levels, in symbol units below the signal wire.
const (
	groundLevel   = 54
	drainLevel    = -23
	feedbackLevel = -36
	fetRadius     = 16
	fetChannel    = 6 // x of the drain and source leads
)

// shape is how a symbol is drawn about the point where it meets the signal wire.
type shape struct {
	draw  func(pen)
	half  float64 // half the width
	above float64 // the reach above the wire
	below float64 // the reach below it, unless the shape hangs
	hangs bool    // it reaches down to the ground
	pin   float64 // the wire stops this far from the middle
}

func (s shape) box(groundAt float64) Box {
	if s.hangs {
		s.below = groundAt + groundHeight
	}
	return Box{-s.half, -s.above, s.half, s.below}
}

func series(c component, half, reach float64) shape {
	return shape{draw: func(p pen) { c(p, half) }, half: half + 2, above: reach, below: reach, pin: half}
}

func hanging(draw func(pen)) shape {
	return shape{draw: draw, half: 12, above: 10, hangs: true}
}

func shunt(c component, half float64) shape {
	return hanging(func(p pen) {
		hang(p, c, 0, half)
		ground(p, 0)
		p.dot(0, 0)
	})
}

func shapeOf(symbol Symbol) shape {
	switch symbol {
	case SeriesR:
		return series(resistor, 14, 10)
	case SeriesL:
		return series(inductor, 15, 10)
	case SeriesC:
		return series(capacitor, 11, 10)
	case ShuntR:
		return shunt(resistor, 14)
	case ShuntL:
		return shunt(inductor, 15)
	case ShuntC:
		return shunt(capacitor, 11)
	case SeriesRL:
		return series(inSeries(resistor, inductor), 24, 10)
	case SeriesRC:
		return series(inSeries(resistor, capacitor), 24, 10)
	case ShuntRL:
		return shunt(inSeries(resistor, inductor), 22)
	case ShuntRC:
		return shunt(inSeries(resistor, capacitor), 22)
	case SeriesParallelRL:
		return series(inParallel(resistor, inductor), 18, 16)
	case SeriesParallelRC:
		return series(inParallel(resistor, capacitor), 18, 19)
	case Line:
		return series(coaxial, 17, 10)
	case OpenStub:
		return hanging(drawOpenStub)
	case ShortStub:
		return shunt(coaxial, 16)
	case MicrostripLine:
		return series(strip, 17, 10)
	case MicrostripOpenStub:
		return hanging(func(p pen) { drawStripStub(p, p.ground-4) })
	case MicrostripShortStub:
		return hanging(drawViaStub)
	case Transformer:
		return shape{draw: drawTransformer, half: 21, above: 10, hangs: true, pin: 11}
	case ShuntTwoPort:
		return shunt(twoPort, 16)
	case Feed:
		return feed(Part{})
	case Transistor:
		return transistor(Part{})
	default:
		return series(twoPort, 18, 15)
	}
}

func drawOpenStub(p pen) {
	hang(p, coaxial, 0, 16)
	p.stroke(p.path(circle(0, p.ground+2.8, 2.8)...), p.wire, p.weight)
	p.dot(0, 0)
}

func drawStripStub(p pen, end float64) {
	const start = 8
	p.lead(0, 0, 0, start)
	strip(p.at(0, (start+end)/2).down(), (end-start)/2)
	p.dot(0, 0)
}

func drawViaStub(p pen) {
	via := p.ground - 12
	drawStripStub(p, via)
	p.lead(0, via, 0, p.ground)
	p.ink = p.edge
	p.outlined(p.copper, circle(0, via, 7)...)
	p.solid(p.wire, circle(0, via, 2.8)...)
	ground(p, 0)
}

func drawTransformer(p pen) {
	const winding = 11
	mirrored := func(p pen, half float64) {
		p.scale = -p.scale
		inductor(p, half)
	}
	middle := p.ground / 2
	half := min(15, middle-4)
	hang(p.at(-winding, 0), inductor, 0, half)
	hang(p.at(winding, 0), mirrored, 0, half)
	for _, side := range []float64{-1, 1} {
		p.stroke(p.path(1.7*side, middle-half, 1.7*side, middle+half), p.ink, p.weight)
		p.solid(p.ink, circle(side*(winding+5), middle-half, 1.5)...)
		ground(p, side*winding)
	}
}

// twoPort is a box marked [S].
func twoPort(p pen, half float64) {
	p.outlined(p.body, rectangle(-half, -13, half, 13)...)
	for _, side := range []float64{-1, 1} {
		p.stroke(p.path(7*side, -7.5, 10*side, -7.5, 10*side, 7.5, 7*side, 7.5), p.ink, p.weight)
	}
	p.line(append(arc(0, -2.7, 3.4, 2.7, -0.15, -1.5), arc(0, 2.7, 3.4, 2.7, -0.5, 0.85)...)...)
}

// transistor is a device over its common lead, with the branches that the part has.
func transistor(part Part) shape {
	const pin = 30
	return shape{half: pin + 3, above: 3 - drainLevel, hangs: true, pin: pin, draw: func(p pen) {
		p.solid(p.body, circle(0, 0, fetRadius)...)
		p.stroke(p.path(circle(0, 0, fetRadius)...), p.ink, p.weight)
		p.lead(-pin, 0, -fetRadius, 0)
		p.lead(fetChannel, -fetRadius+1, fetChannel, drainLevel, pin, drainLevel, pin, 0)
		switch {
		case part.Bipolar:
			bipolar(p)
		case part.Module:
			module(p)
		default:
			fet(p)
		}
		if part.SourceInductor != nil {
			hang(p.at(fetChannel, 0), inductor, fetRadius-1, 11)
		} else {
			p.lead(fetChannel, fetRadius-1, fetChannel, p.ground)
		}
		ground(p, fetChannel)
		if part.Feedback != nil {
			branch := feedbackShape(part.Feedback.Symbol)
			p.lead(-pin, 0, -pin, feedbackLevel, -branch.pin, feedbackLevel)
			p.lead(pin, drainLevel, pin, feedbackLevel, branch.pin, feedbackLevel)
			branch.draw(p.at(0, feedbackLevel))
			p.dot(-pin, 0)
			p.dot(pin, drainLevel)
		}
	}}
}

// fet draws the electrodes inside a device's circle.
func fet(p pen) {
	const gate, contact = -4, 6
	p.line(-fetRadius, 0, gate-2, 0)
	p.solid(p.ink, gate, 0, gate-7, -3.4, gate-7, 3.4)
	p.stroke(p.path(gate, -10, gate, 10), p.ink, 2*p.weight)
	p.line(gate, -contact, fetChannel, -contact, fetChannel, -fetRadius+1)
	p.line(gate, contact, fetChannel, contact, fetChannel, fetRadius-1)
}

func feedbackShape(symbol Symbol) shape {
	switch symbol {
	case SeriesL, SeriesC, SeriesRL, SeriesRC:
		return shapeOf(symbol)
	default:
		return shapeOf(SeriesR)
	}
}

func terminal(c component, half float64) shape {
	return shape{half: 14, above: 10, hangs: true, draw: func(p pen) {
		hang(p, c, 0, half)
		ground(p, 0)
	}}
}
