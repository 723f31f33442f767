package wire

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/joints"
	"stubsmith/internal/units"
)

const (
	// maxEditableWires keeps the table of fields quick; a larger file is still solved and shown.
	maxEditableWires = 600
	farthest         = 1e9 // metres
)

var lengthTolerance = design.Tolerance{Relative: 0.002}

// WireChange is an edit of one wire, in metres before the design's Scale. Zero values leave the file's.
type WireChange struct {
	Ends [2][3]float64 `json:"ends_m,omitzero"`
	// Length then moves the wire's free ends along it. Being applied last, and to free ends
	// only, it gives a solver variables that do not disturb each other.
	Length   float64 `json:"length_m,omitempty"`
	Diameter float64 `json:"diameter_m,omitempty"`
}

// editsWires reports whether the wire table can be edited. Where symbols shape the antenna, they are the way to change it.
func (s *Source) editsWires() bool {
	return len(s.written.Model.Wires) <= maxEditableWires &&
		!slices.ContainsFunc(s.written.Symbols, func(symbol nec.Symbol) bool { return symbol.Uses&(nec.Shape|nec.Thickness) != 0 }) &&
		!slices.ContainsFunc(s.written.Model.Wires, func(w wire.Wire) bool { return max(r3.Norm(w.From), r3.Norm(w.To), w.Radius) > farthest/1000 })
}

func vector(p [3]float64) r3.Vec      { return r3.Vec{X: p[0], Y: p[1], Z: p[2]} }
func coordinates(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

// unscaled is wire i with its change but without the design's Scale.
func (d *Design) unscaled(i int) wire.Wire {
	w, change := d.Source.written.Model.Wires[i], d.Wires[i+1]
	if change.Ends != [2][3]float64{} {
		w.From, w.To = vector(change.Ends[0]), vector(change.Ends[1])
	}
	w.Radius = cmp.Or(change.Diameter/2, w.Radius)
	if change.Length == 0 || w.From == w.To {
		return w
	}
	free := d.Source.joints().Free
	growth := r3.Scale(change.Length/joints.Length(w)-1, r3.Sub(w.To, w.From))
	switch from, to := free[joints.End{Wire: i, Side: 0}], free[joints.End{Wire: i, Side: 1}]; {
	case from && to:
		w.From, w.To = r3.Sub(w.From, r3.Scale(0.5, growth)), r3.Add(w.To, r3.Scale(0.5, growth))
	case from:
		w.From = r3.Sub(w.From, growth)
	case to:
		w.To = r3.Add(w.To, growth)
	}
	return w
}

func (d *Design) scale() float64 { return cmp.Or(d.Scale, 1) }

func (d *Design) scaled(p r3.Vec, factor float64) r3.Vec {
	if factor == 1 {
		return p
	}
	origin := d.Source.origin()
	return r3.Add(origin, r3.Scale(factor, r3.Sub(p, origin)))
}

func (d *Design) changedWire(i int) wire.Wire {
	w := d.unscaled(i)
	w.From, w.To = d.scaled(w.From, d.scale()), d.scaled(w.To, d.scale())
	return w
}

func (d *Design) changedWires() ([]wire.Wire, error) {
	wires := make([]wire.Wire, len(d.Source.written.Model.Wires))
	for number := range d.Wires {
		if number < 1 || number > len(wires) {
			return nil, fmt.Errorf("wire %d is changed, but the file has %d wires", number, len(wires))
		}
	}
	if !d.Source.editsWires() {
		return nil, fmt.Errorf("the wires of %s cannot be changed one by one; use its symbols", d.Source.Name)
	}
	for i := range wires {
		if wires[i] = d.changedWire(i); wires[i].From == wires[i].To {
			return nil, fmt.Errorf("both ends of wire %d are at the same point", i+1)
		}
	}
	return wires, nil
}

func (d *Design) changeWire(i int, edit func(*WireChange)) {
	if d.Wires == nil {
		d.Wires = map[int]WireChange{}
	}
	change := d.Wires[i+1]
	edit(&change)
	d.Wires[i+1] = change
}

// moveEnd takes every wire that meets there along.
func (d *Design) moveEnd(e joints.End, axis int, to float64) {
	target := coordinates(ends(d.changedWire(e.Wire))[e.Side])
	target[axis] = to
	for _, moved := range d.Source.joints().Meeting[e] {
		w := d.unscaled(moved.Wire)
		d.changeWire(moved.Wire, func(c *WireChange) {
			c.Ends, c.Length = [2][3]float64{coordinates(w.From), coordinates(w.To)}, 0
			c.Ends[moved.Side] = coordinates(d.scaled(vector(target), 1/d.scale()))
		})
	}
}

func wirePart(i int) design.Part               { return design.Part(fmt.Sprint("Wire ", i+1)) }
func wireField(i int, what string) design.Name { return design.Name(fmt.Sprintf("w%d.%s", i+1, what)) }

func (d *Design) stretches(i int) bool {
	free := d.Source.joints().Free
	return free[joints.End{Wire: i, Side: 0}] || free[joints.End{Wire: i, Side: 1}]
}

func (d *Design) wireFields() []design.Field {
	scale := design.Number(&d.Scale, units.None, 0.001, 1000).Varied(0.8, 1.25).InRatios()
	scale.Get = d.scale
	fields := []design.Field{{Name: "scale", Label: "Scale", Group: "Wires", Value: scale,
		Help: "Multiplies every wire's length and position, but not diameters, loads or lines. Select a wire in the table to edit it."}}
	for i, written := range d.Source.written.Model.Wires {
		add := func(what, label string, q design.Quantity) {
			q.Unit, q.Max, q.Show = units.Metre, farthest, cmp.Or(q.Show, d.Units.scale())
			fields = append(fields, design.Field{Name: wireField(i, what), Label: label, Part: wirePart(i), Value: q})
		}
		if d.stretches(i) {
			q := design.Quantity{
				Min: min(1e-9, joints.Length(written)), Tolerance: lengthTolerance,
				Get: func() float64 { return cmp.Or(d.Wires[i+1].Length, joints.Length(d.unscaled(i))) * d.scale() },
				Set: func(v float64) { d.changeWire(i, func(c *WireChange) { c.Length = v / d.scale() }) },
			}
			if written.Segments > 1 { // a single segment is the end of an arc, or only carries a line
				q = q.Varied(0.8*joints.Length(written), 1.25*joints.Length(written))
			}
			add("length", "Length", q)
		}
		add("diameter", "Diameter", design.Quantity{
			Min: min(1e-9, written.Radius), Show: d.Units.fineScale(),
			Get: func() float64 { return 2 * d.unscaled(i).Radius },
			Set: func(v float64) { d.changeWire(i, func(c *WireChange) { c.Diameter = v }) },
		})
		for side, word := range []string{"From", "To"} {
			for axis, letter := range []string{"x", "y", "z"} {
				add(fmt.Sprint(letter, side+1), word+" "+letter, design.Quantity{
					Min: -farthest,
					Get: func() float64 { return coordinates(ends(d.changedWire(i))[side])[axis] },
					Set: func(v float64) { d.moveEnd(joints.End{Wire: i, Side: side}, axis, v) },
				})
			}
		}
	}
	return fields
}

func ends(w wire.Wire) [2]r3.Vec { return [2]r3.Vec{w.From, w.To} }

// findOrigin is the point that scaling leaves in place: the first feed, or over a ground the point under it that is
// level with the lowest wire.
func findOrigin(m wire.Model) r3.Vec {
	origin := feedPoint(m)
	for _, w := range m.Wires {
		if overGround(m) {
			origin.Z = min(origin.Z, w.From.Z, w.To.Z)
		}
	}
	return origin
}
