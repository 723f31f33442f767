package schematic

// feedLevel is that of the node where a feed meets its bypass capacitor.
const feedLevel = -52

// feed draws a shunt part upwards from the signal wire, to a bypass capacitor on the right and the supply on the left.
func feed(part Part) shape {
	c, half := inductor, 15.0
	switch part.Symbol {
	case ShuntR:
		c, half = resistor, 14
	case ShuntRL:
		c, half = inSeries(inductor, resistor), 22
	case ShortStub:
		c, half = coaxial, 16
	case MicrostripShortStub:
		c, half = strip, 16
	}
	const reach = 30
	return shape{half: reach + 8, above: 13 - feedLevel, below: 3, draw: func(p pen) {
		node := p.at(0, feedLevel)
		node.ground = -feedLevel
		hang(node, c, 0, half)
		node.dot(0, 0)
		p.dot(0, 0)

		node.lead(0, 0, 8, 0)
		capacitor(node.at(16, 0), 8)
		node.lead(24, 0, reach, 0, reach, 9)
		node.ground = 9
		ground(node, reach)

		if part.Dropped {
			node.lead(0, 0, -5, 0)
			resistor(node.at(-16, 0), 11)
			node.lead(-27, 0, -reach, 0)
		} else {
			node.lead(0, 0, -reach, 0)
		}
		node.lead(-reach, 0, -reach, -6)
		node.solid(p.wire, -reach, -13, -reach-4, -5, -reach+4, -5)
	}}
}

// bipolar draws an NPN transistor's electrodes inside a device's circle.
func bipolar(p pen) {
	const base = -5
	p.line(-fetRadius, 0, base, 0)
	p.stroke(p.path(base, -9, base, 9), p.ink, 2*p.weight)
	p.line(base, -3, fetChannel, -10, fetChannel, -fetRadius+1)
	p.line(base, 3, fetChannel, 10, fetChannel, fetRadius-1)
	p.solid(p.ink, fetChannel, 10, fetChannel-7.5, 8.6, fetChannel-4.3, 3.8)
}

// module draws an amplifier's triangle inside a device's circle.
func module(p pen) {
	p.line(-fetRadius, 0, -8, 0)
	p.line(-8, -9, 10, 0, -8, 9, -8, -9)
	p.line(fetChannel, -2, fetChannel, -fetRadius+1)
	p.line(fetChannel, 2, fetChannel, fetRadius-1)
}
