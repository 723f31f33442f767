package nec

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
	"stubsmith/internal/units"
)

// structure is the geometry so far.
type structure struct {
	wires    []wire.Wire
	segments int
	// untapered is a wire of no radius that waits for its GC card.
	untapered *wire.Wire
	symmetry  symmetry
	moved     int // wires that GM and GS cards have gone over
}

func (b *builder) geometry(mnemonic string, a *arguments) error {
	switch mnemonic {
	case "GW":
		return b.straight(a)
	case "GC":
		return b.taper(a)
	case "GA":
		return b.arc(a)
	case "GH":
		return b.helixOrSpiral(a)
	case "CW":
		return b.catenary(a)
	case "GM":
		return b.move(a)
	case "GX":
		return b.reflect(a)
	case "GR":
		return b.rotate(a)
	case "GS":
		if kind := a.whole(0); a.v[2] == 0 && (kind == 1 || kind == 2) {
			return b.scale([]float64{1: units.Foot, 2: units.Inch}[kind]) // NEC-4's shorthand
		}
		if a.whole(0) != 0 && a.whole(1) != 0 {
			b.warn(a.line, "GS scales every wire so far, as in NEC-2; its range of tags is passed over.")
		}
		return b.scale(a.v[2])
	}
	b.ge, b.deck.Model.JoinGround = *a, a.whole(0) > 0
	if a.whole(0) != 0 {
		b.symmetry.meetGround()
	}
	b.endGeometry()
	return nil
}

// reserve counts segments before they are made, so that a huge model costs nothing to refuse.
func (s *structure) reserve(segments float64) error {
	if total := float64(s.segments) + segments; total > wire.MaxSegments {
		return fmt.Errorf("this brings the model to %.0f segments, whose matrix would take %.3g GB; the limit is %d, so use fewer segments",
			total, 16*total*total/1e9, wire.MaxSegments)
	}
	s.segments += int(segments)
	s.symmetry = symmetry{}
	return nil
}

// begin checks the tag, segments and radius that GW, GA and GH share.
func (s *structure) begin(a *arguments, radius float64) (wire.Wire, error) {
	w := wire.Wire{Tag: a.whole(0), Segments: a.whole(1), Radius: radius, Line: a.line}
	switch {
	case w.Segments < 1:
		return w, fmt.Errorf("a wire needs at least one segment, not %d", w.Segments)
	case radius < 0:
		return w, fmt.Errorf("the wire's radius is %g; it must be positive", radius)
	}
	return w, s.reserve(math.Round(a.v[1]))
}

func (s *structure) straight(a *arguments) error {
	w, err := s.begin(a, a.v[8])
	w.From, w.To = r3.Vec{X: a.v[2], Y: a.v[3], Z: a.v[4]}, r3.Vec{X: a.v[5], Y: a.v[6], Z: a.v[7]}
	switch {
	case err != nil:
		return err
	case w.From == w.To:
		return errors.New("both ends of the wire are at the same point")
	case w.Radius == 0:
		waiting := w
		s.untapered = &waiting
	default:
		s.wires = append(s.wires, w)
	}
	return nil
}

// chain adds a wire of one segment between each point and the next.
func (s *structure) chain(w wire.Wire, point func(i int) r3.Vec) {
	n := w.Segments
	w.Segments, w.To = 1, point(0)
	for i := range n {
		w.From, w.To = w.To, point(i+1)
		s.wires = append(s.wires, w)
	}
}

// taper makes the lengths and the radii of the waiting wire's segments geometric series.
func (s *structure) taper(a *arguments) error {
	ratio, first, last := a.v[2], a.v[3], a.v[4]
	if s.untapered == nil {
		return errors.New("the card must follow a GW card whose radius is 0")
	}
	if kind := a.whole(0); (kind == 1 || kind == 2) && a.v[5] != 0 {
		var err error
		if ratio, err = s.fitTaper(kind == 2, a.v[5], a.v[6]); err != nil {
			return err
		}
	}
	if ratio <= 0 || first <= 0 || last <= 0 {
		return errors.New("the ratio of lengths and both radii must be positive")
	}
	w, n := *s.untapered, float64(s.untapered.Segments)
	s.untapered = nil
	s.chain(w, func(i int) r3.Vec {
		share := float64(i) / n
		if math.Abs(ratio-1) > 1e-9 {
			share = (1 - math.Pow(ratio, float64(i))) / (1 - math.Pow(ratio, n))
		}
		return r3.Add(r3.Scale(1-share, w.From), r3.Scale(share, w.To))
	})
	s.gradeRadii(w.Segments, first, last)
	return nil
}

// arc lies in the plane y = 0 about the origin, with angles from +x towards +z.
func (s *structure) arc(a *arguments) error {
	radius, from, to := a.v[2], a.v[3], a.v[4]
	w, err := s.begin(a, a.v[5])
	switch {
	case err != nil:
		return err
	case w.Radius == 0 || radius == 0 || from == to:
		return errors.New("an arc needs a radius, two different angles and a wire radius")
	case math.Abs(to-from) > 360.00001:
		return errors.New("an arc may span at most 360°")
	}
	s.chain(w, func(i int) r3.Vec {
		sin, cos := sincos(from + (to-from)*float64(i)/float64(w.Segments))
		return r3.Vec{X: radius * cos, Z: radius * sin}
	})
	return nil
}
