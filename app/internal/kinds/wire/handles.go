package wire

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/plotting"
)

// handles are the parts and then the wires' ends. Of those that coincide, the selected one's is taken.
func (v view) handles() (handles []design.Handle) {
	for _, p := range v.a.Parts {
		if p.To.Wire == "" {
			handles = append(handles, v.partHandle(p))
		} else if p.Kind.Type().Class == wiredoc.TwoPorts {
			middle := r3.Scale(0.5, r3.Add(v.a.Locate(v.scope, p.At), v.a.Locate(v.scope, p.To)))
			handles = append(handles, design.Handle{At: v.project(middle), Label: string(p.Name), Part: design.Part(p.Name), Remove: deletion(p.Name)})
		}
	}
	for i, w := range v.a.Wires {
		for side := range 2 {
			// The ends of a chain of single segments, such as an arc, would hide it.
			if side == 0 && w.Segments != wiredoc.Number(1) || side == 1 && w.Shape != wiredoc.Terminal && (w.Segments != wiredoc.Number(1) || len(v.a.Wires) <= maxDimensioned) {
				handles = append(handles, v.endHandle(wiredoc.End{Wire: i, Side: side}))
			}
		}
	}
	return handles
}

func deletion(name wiredoc.Name) design.Edit {
	return redraw(func(_ *Design, a *wiredoc.Antenna) error { return a.Delete(name) })
}

func (v view) endHandle(e wiredoc.End) design.Handle {
	w, from := v.a.Wires[e.Wire], v.endPoint(e)
	h := design.Handle{At: v.project(from), Part: design.Part(w.Name), Remove: deletion(w.Name),
		Label: string(w.Name) + ": " + v.d.place(from) + " " + v.d.Units.scale().Symbol}
	h.Move = func(to plotting.Point) design.Edit {
		return redraw(func(d *Design, a *wiredoc.Antenna) error {
			meeting, axis := a.Joints(v.scope).Meeting(e), v.depthAxis()
			// An end joins only one that lies about as deep, lest it leap to a wire that is merely seen in line.
			other, joins := v.nearestEnd(to, func(other wiredoc.End, p r3.Vec) bool {
				ownWire := slices.ContainsFunc(meeting, func(m wiredoc.End) bool { return m.Wire == other.Wire })
				return !ownWire && (v.turns || math.Abs(coordinates(p)[axis]-coordinates(from)[axis]) <= 3*snapPixels*v.pixel)
			})
			if joins && w.Shape != wiredoc.Terminal {
				a.PlaceEnd(e, a.Wires[other.Wire].Ends[other.Side])
				return nil
			}
			ignored := meeting
			if !w.Ends[e.Side].IsNumeric() { // its symbols move other ends too
				ignored = everyEnd(a)
			}
			a.DragEnd(e, v.freePoint(to, from, ignored), d.isFree)
			a.Ground.Unjoined = false
			return nil
		})
	}
	return h
}

func everyEnd(a *wiredoc.Antenna) (ends []wiredoc.End) {
	for k := range 2 * len(a.Wires) {
		ends = append(ends, wiredoc.End{Wire: k / 2, Side: k % 2})
	}
	return ends
}

// partHandle slides a part along its wire, or takes it to another that the pointer is on. One on terminals takes them along.
func (v view) partHandle(p wiredoc.Part) design.Handle {
	wire := v.a.WireIndex(p.At.Wire)
	h := design.Handle{At: v.project(v.a.Locate(v.scope, p.At)), Part: design.Part(p.Name), Remove: deletion(p.Name), Label: string(p.Name)}
	if v.a.Wires[wire].Shape == wiredoc.Terminal {
		h.Move = v.endHandle(wiredoc.End{Wire: wire}).Move
		return h
	}
	h.Label += ": " + v.brief(v.scope.Share(p.At, v.a.Wires[wire])*v.courses[wire].Length()) + " along " + string(p.At.Wire)
	h.Fields = []design.Name{fieldOf(p.Name, "at")}
	h.Move = func(to plotting.Point) design.Edit {
		return redraw(func(d *Design, a *wiredoc.Antenna) error {
			share, off := v.shareAt(wire, to)
			place := wiredoc.Along(p.At.Wire, 100*v.snapShare(wire, share))
			if other, ok := v.placeAt(to); ok && off > snapPixels*v.pixel {
				place = other
			}
			if own := &a.Parts[a.PartIndex(p.Name)].At; place.Wire != own.Wire {
				*own = place
			} else {
				a.DragPlace(own, place.Percent.Constant(), d.isFree)
			}
			return nil
		})
	}
	return h
}
