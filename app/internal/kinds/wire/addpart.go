package wire

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/nec"
	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/units"
)

// The reactances of a new trap's coil at resonance, and of a new loading coil in the lowest band, in ohms.
const trapOhms, coilOhms = 250, 100

// addPart adds a part with values that suit the bands. A two-port without a second place gets terminals below its
// first. A source at the first place moves to new terminals, so that it feeds the antenna through the two-port.
func (d *Design) addPart(a *wiredoc.Antenna, kind wiredoc.PartKind, at, to wiredoc.Place) error {
	w, err := a.Wire(at.Wire)
	if err != nil {
		return err
	}
	scope, class := a.Scope(), kind.Type().Class
	if class == wiredoc.Loads && w.Shape == wiredoc.Terminal {
		return fmt.Errorf("a load goes in a wire, and %s is a pair of terminals", w.Name)
	}
	point, size := a.Locate(scope, at), r3.Norm(a.Bounds(scope).Size())
	fed := slices.IndexFunc(a.Parts, func(p wiredoc.Part) bool {
		return isSource(p) && r3.Norm(r3.Sub(a.Locate(scope, p.At), point)) <= 1e-3*size
	})
	if class == wiredoc.Sources && fed >= 0 {
		return fmt.Errorf("%s is there already", a.Parts[fed].Name)
	}
	if class != wiredoc.TwoPorts {
		to = wiredoc.Place{}
	} else if to.Wire == "" {
		to = wiredoc.Along(a.AddTerminal(wiredoc.PointAt(r3.Sub(point, r3.Vec{Z: units.Round(size/12, 1)}))), 50)
	}
	if i := a.WireIndex(to.Wire); i >= 0 && a.Wires[i].Shape == wiredoc.Terminal && fed >= 0 {
		at, a.Parts[fed].At = a.Parts[fed].At, to
	}
	hz, _ := a.Frequencies()
	centres := d.centres(nec.Deck{Hz: hz})
	switch p := a.AddPart(kind, at, to); kind {
	case wiredoc.Trap:
		top := slices.Max(centres)
		if len(centres) == 1 {
			top *= 2
		}
		p.Set("l", wiredoc.Number(units.Round(trapOhms/(2*math.Pi*top), 2)))
		p.TuneTrap(scope, top)
	case wiredoc.Coil:
		p.Set("l", wiredoc.Number(units.Round(coilOhms/(2*math.Pi*slices.Min(centres)), 2)))
		d.suit(p, a)
	}
	return nil
}
