package wire

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/plotting"
)

var errNoWireThere = errors.New("there is no wire under the pointer")

func (v view) tools() []design.DrawingTool {
	return []design.DrawingTool{
		dragTool("Wire", "Drag from one end to the other. It snaps to ends, to wires and to the ground", v.drawWire),
		dragTool("Move", "Drag a wire, which leaves those joined to it behind", v.moveWire),
		v.clickTool("Split", "Click on a wire to cut it in two there", func(_ *Design, a *wiredoc.Antenna, at wiredoc.Place) error {
			_, err := a.Split(at.Wire, at.Percent.Constant()/100)
			return err
		}),
		v.partTool("Source", "Click on a wire to feed it there", wiredoc.VoltageSource),
		v.partTool("Load", "Click on a wire to put a coil there; its Kind makes it any R, L and C", wiredoc.Coil),
		v.partTool("Trap", "Click on a wire to put a trap there, resonant in the highest band", wiredoc.Trap),
		dragTool("Line", "Drag a transmission line from a wire to another, or into the open for a feed line or a stub", v.drawLine),
		v.partTool("Transformer", "Click on a wire or on terminals; a source there moves behind the transformer", wiredoc.Transformer),
		{Label: "Delete", Help: "Click on a wire or a part", Click: v.deleteAt},
	}
}

func refusal(err error) design.Edit { return func(design.Design) error { return err } }

// dragTool explains itself when it is only clicked.
func dragTool(label, help string, drag func(from, to plotting.Point) design.Edit) design.DrawingTool {
	return design.DrawingTool{Label: label, Help: help, Drag: drag, Click: func(plotting.Point, design.Part) design.Edit {
		return refusal(errors.New("hold the button down and drag"))
	}}
}

func (v view) clickTool(label, help string, change func(*Design, *wiredoc.Antenna, wiredoc.Place) error) design.DrawingTool {
	return design.DrawingTool{Label: label, Help: help, Click: func(at plotting.Point, _ design.Part) design.Edit {
		place, ok := v.placeAt(at)
		if !ok {
			return refusal(errNoWireThere)
		}
		return redraw(func(d *Design, a *wiredoc.Antenna) error { return change(d, a, place) })
	}}
}

func (v view) partTool(label, help string, kind wiredoc.PartKind) design.DrawingTool {
	return v.clickTool(label, help, func(d *Design, a *wiredoc.Antenna, at wiredoc.Place) error {
		return d.addPart(a, kind, at, wiredoc.Place{})
	})
}

// unchanged serves a drag that has not yet gone far enough to mean anything.
func unchanged(design.Design) error { return nil }

func (v view) drawWire(from, to plotting.Point) design.Edit {
	first := v.endAt(from, v.drawingDepth())
	second := v.endAt(to, v.scope.Point(first.point))
	sameWire := first.tap.Wire != "" && first.tap.Wire == second.tap.Wire
	if v.scope.Point(first.point) == v.scope.Point(second.point) || sameWire {
		return unchanged
	}
	return redraw(func(_ *Design, a *wiredoc.Antenna) error {
		ends := [2]drawnEnd{first, second}
		// The new wire comes before the pieces, and so is the one that is selected.
		name := a.AddWire(first.point, second.point)
		for side, e := range ends {
			if e.tap.Wire == "" {
				continue
			}
			if _, err := a.Split(e.tap.Wire, e.tap.Percent.Constant()/100); err != nil {
				return err
			}
			a.Wires[a.WireIndex(name)].Ends[side] = a.Wires[a.WireIndex(e.tap.Wire)].Ends[1]
		}
		return nil
	})
}

// moveWire shifts a wire so that its end nearest the pointer snaps as a dragged end does.
func (v view) moveWire(from, to plotting.Point) design.Edit {
	place, ok := v.placeAt(from)
	if !ok {
		return refusal(errNoWireThere)
	}
	i := v.a.WireIndex(place.Wire)
	lead := v.endPoint(wiredoc.End{Wire: i, Side: min(int(place.Percent.Constant()/50), 1)})
	at := v.project(lead)
	at = plotting.Point{X: at.X + to.X - from.X, Y: at.Y + to.Y - from.Y}
	shift := r3.Sub(v.freePoint(at, lead, []wiredoc.End{{Wire: i}, {Wire: i, Side: 1}}), lead)
	return redraw(func(_ *Design, a *wiredoc.Antenna) error {
		a.Move([]int{i}, wiredoc.Shift(wiredoc.PointAt(shift)))
		return nil
	})
}

func (v view) drawLine(from, to plotting.Point) design.Edit {
	first, ok := v.placeAt(from)
	if !ok {
		return refusal(errors.New("a line starts on a wire or on terminals"))
	}
	if distance(from, to) < 2*snapPixels*v.pixel {
		return unchanged
	}
	return redraw(func(d *Design, a *wiredoc.Antenna) error {
		second, ok := v.placeAt(to)
		if !ok {
			second = wiredoc.Along(a.AddTerminal(wiredoc.PointAt(v.freePoint(to, a.Locate(v.scope, first), nil))), 50)
		}
		return d.addPart(a, wiredoc.TransmissionLine, first, second)
	})
}

func (v view) deleteAt(at plotting.Point, near design.Part) design.Edit {
	if i := slices.IndexFunc(v.a.Parts, func(p wiredoc.Part) bool {
		return p.To.Wire == "" && distance(v.project(v.a.Locate(v.scope, p.At)), at) <= snapPixels*v.pixel
	}); i >= 0 {
		return deletion(v.a.Parts[i].Name)
	}
	if near == "" {
		return refusal(errNoWireThere)
	}
	return deletion(wiredoc.Name(near))
}
