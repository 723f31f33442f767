package hybrid

import (
	"math"

	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/netlist"
	"stubsmith/internal/circuits/track"
)

// ModeOhms are the impedances of an ideal pair: Z·√((1 ± C)/(1 ∓ C)).
func (e Element) ModeOhms() (even, odd float64) {
	ratio := math.Exp(math.Atanh(math.Pow(10, -e.CouplingDB/20)))
	return e.Ohm * ratio, e.Ohm / ratio
}

// ideal wires lossless lines that meet at points.
func (c *Coupler) ideal(n *netlist.Circuit, centreHz float64) {
	run := func(e Element, from, to netlist.Node) netlist.Node {
		n.Add(netlist.Line{Ohm: e.Ohm, Degrees: e.Degrees, AtHz: centreHz}, from, to)
		return to
	}
	ports := []netlist.Node{n.Node(), n.Node(), n.Node(), n.Node()}
	switch c.Type {
	case Coupled:
		n.Add(c.idealPairs(centreHz), ports...)
	case BranchLine:
		for i := range c.Sections {
			if i > 0 {
				run(c.Branch(i), ports[1], ports[2])
				ports[1], ports[2] = run(c.Series(i), ports[1], n.Node()), run(c.Series(i), ports[2], n.Node())
				continue
			}
			run(c.Series(0), ports[0], ports[1])
			run(c.Series(0), ports[3], ports[2])
		}
		run(c.Branch(0), ports[0], ports[3])
		run(c.Branch(0), ports[1], ports[2])
	case RatRace:
		run(c.Elements[0], ports[0], ports[1])
		run(c.Elements[0], ports[2], ports[3])
		run(c.Elements[1], ports[0], ports[2])
		run(c.Elements[2], ports[1], ports[3])
	case Wilkinson:
		ports = []netlist.Node{ports[0], ports[0], ports[0]}
		both := func(prefix string, i int) {
			ports[1], ports[2] = run(c.Sided(prefix, i, 0), ports[1], n.Node()), run(c.Sided(prefix, i, 1), ports[2], n.Node())
		}
		for i := range c.Sections {
			both("TL", i)
			n.Between(netlist.Resistor(c.Element(numbered("R", i)).Value), ports[1], ports[2])
		}
		for i := range c.Transformers() {
			both("T", i)
		}
	}
	for _, node := range ports {
		n.Port(node, complex(c.PortOhms, 0))
	}
}

func (c *Coupler) idealPairs(centreHz float64) track.Modes {
	pairs := make([]Element, c.Sections)
	for i := range pairs {
		pairs[i] = c.Pair(i)
	}
	return func(hz float64) (even, odd network.ABCD) {
		even, odd = network.ABCD{A: 1, D: 1}, network.ABCD{A: 1, D: 1}
		for _, e := range pairs {
			evenOhm, oddOhm := e.ModeOhms()
			radians := e.Degrees * math.Pi / 180 * hz / centreHz
			even, odd = even.Mul(microstrip.Line{Ohm: evenOhm, Beta: radians}.ABCD(1)), odd.Mul(microstrip.Line{Ohm: oddOhm, Beta: radians}.ABCD(1))
		}
		return even, odd
	}
}
