package amplayout

import (
	"slices"

	"stubsmith/circuits/ladder"
	"stubsmith/internal/circuits/bias"
	"stubsmith/internal/circuits/ladderlayout"
	"stubsmith/internal/circuits/layout"
)

// ladder lays one from its source end.
func (b *builder) ladder(i int) {
	parts := make([]ladderlayout.Part, len(b.circuit.Ladders[i]))
	for j, e := range b.circuit.Ladders[i] {
		parts[j] = ladderlayout.Part{Name: b.circuit.Names[i][j], Element: e.Etched(b.board, b.Hz)}
		parts[j].Return = e.Return
	}
	for end := len(parts); end > 0; {
		first := end
		for first > 0 && parts[first-1].Kind.IsShunt() {
			first--
		}
		b.node(i, parts, first, end)
		if end = first - 1; end >= 0 {
			b.series(parts[end])
		}
	}
}

func (b *builder) series(p ladderlayout.Part) {
	if p.Kind.IsMicrostrip() {
		b.line(p.Width, p.Length, &p)
		return
	}
	var g group
	chips, next := chipsOf(p.Name, p.Element), b.newNet()
	exit := b.chip(&g, chips[0], layout.Point{}, layout.East, b.net, next)
	if len(chips) > 1 { // the resistor stands beside it
		first, second := b.footprint(chips[0]), b.footprint(chips[1])
		y := -(first.Width+second.Width)/2 - b.clearance
		end := b.chip(&g, chips[1], layout.Pt(0, y), layout.East, b.net, next)
		land, last := min(first.Length, second.Length), max(exit.X, end.X)
		g.copper(b.net, layout.Between(0, y, land, 0))
		g.copper(next, layout.Between(last-land, y, last, 0))
		g.copper(next, layout.Between(exit.X-land, -land/2, last, land/2))
		g.copper(next, layout.Between(end.X-land, y-land/2, last, y+land/2))
		exit.X = last
	}
	b.place(g, exit)
	b.net, b.width = next, b.track
}

// node lays the shunt parts from first to end. As in the circuit model, its stubs share a junction that is as wide as the wider strip there.
func (b *builder) node(i int, parts []ladderlayout.Part, first, end int) {
	width, junction := b.width, 0.0
	if first > 0 && parts[first-1].Kind.IsMicrostrip() {
		width = max(width, parts[first-1].Width)
	} else if first == 0 && i == len(b.circuit.Devices) && slices.ContainsFunc(parts[:end], func(p ladderlayout.Part) bool { return p.Kind.IsMicrostrip() }) {
		width = max(width, b.board.LoadFeed)
	}
	// Feeds go north and the rest south, unless two stubs would then share a side.
	var stubs group
	var taken [2]bool
	side := func(p ladderlayout.Part) int {
		if p.Return != nil {
			return 0
		}
		return 1
	}
	flush := func() {
		if junction > 0 {
			stubs.copper(b.net, layout.Between(-junction/2, -width/2, junction/2, width/2))
			b.place(stubs.moved(layout.Pt(junction/2, 0)), layout.Pt(junction, 0))
		}
		stubs, taken, junction = group{}, [2]bool{}, 0
	}
	for j := end - 1; j >= first; j-- {
		if p := parts[j]; p.Kind.IsMicrostrip() {
			if taken[0] && taken[1] {
				flush()
				b.line(width, b.clearance, nil)
			}
			s := side(p)
			if taken[s] {
				s = 1 - s
			}
			taken[s], junction = true, max(junction, p.Width)
			b.stub(&stubs, i, j, p, layout.Pt(0, float64(1-2*s)), width/2)
		}
	}
	flush()
	for j := end - 1; j >= first; j-- {
		if p := parts[j]; !p.Kind.IsMicrostrip() {
			s := side(p)
			if taken[s] && !taken[1-s] && p.Return == nil {
				s = 1 - s
			}
			taken[s] = true
			var g group
			chips, out := chipsOf(p.Name, p.Element), layout.Pt(0, float64(1-2*s))
			// The first pad reaches the strip's edge, and leaves room for one opposite it.
			f := b.footprint(chips[0])
			start := max(width/2-f.Length, b.clearance/2)
			g.copper(b.net, layout.Between(-f.Width/2, -min(b.track, width)/2*out.Y, f.Width/2, (start+f.Length)*out.Y))
			cold, net := b.row(&g, chips, layout.Pt(0, start*out.Y), out, b.net, 0)
			b.coldEnd(&g, i, j, p, cold, out, net)
			b.place(g, layout.Point{})
		}
	}
}

func (b *builder) stub(g *group, i, j int, p ladderlayout.Part, out layout.Point, edge float64) {
	root := layout.Along(layout.Point{}, out, edge)
	tip := layout.Along(root, out, p.Length)
	g.copper(b.net, layout.Bounds(layout.Strip(root, tip, p.Width)))
	g.strips = append(g.strips, ladderlayout.Strip{Part: p, From: root, To: tip})
	switch {
	case p.Return != nil:
		b.coldEnd(g, i, j, p, tip, out, b.net)
	case p.Kind == ladder.MicrostripShortStub:
		g.copper(b.net, layout.Bounds(layout.Strip(tip, layout.Along(tip, out, b.viaPad/2), p.Width)))
		b.via(g, b.net, tip)
	}
}

// coldEnd grounds a shunt part or, if it is a feed, lays its bypass to one side, away from the device, and its resistors on to a pad for the supply.
func (b *builder) coldEnd(g *group, i, j int, p ladderlayout.Part, at, out layout.Point, net int) {
	d, isFeed := p.Return.(*bias.Decoupling)
	if !isFeed {
		b.via(g, net, layout.Along(at, out, b.viaPad/2))
		return
	}
	terminal := terminalOf(b.circuit, i, j)
	chips, aside := decouplingOf(p.Name, d, terminal), layout.West
	if terminal[0] == 'D' {
		aside = layout.East
	}
	f := b.footprint(chips[0])
	half := max(f.Width, b.viaPad) / 2
	centre := b.run(g, net, at, out, b.clearance+half)
	ground := b.newNet()
	end := b.chip(g, chips[0], layout.Along(centre, aside, -f.Length/2), aside, net, ground)
	b.via(g, ground, layout.Along(end, aside, b.viaPad/2))
	end, net = b.row(g, chips[1:], b.run(g, net, centre, out, half+b.clearance), out, net, 0)
	const supplyPad = 1.2e-3
	end = layout.Along(b.run(g, net, end, out, b.clearance), out, supplyPad/2)
	g.pad(net, layout.Around(end, supplyPad, supplyPad))
	g.labels = append(g.labels, Label{end, "V" + terminal})
}
