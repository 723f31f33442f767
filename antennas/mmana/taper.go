package mmana

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
)

// taper is a schedule of telescoping tubes. The last one takes whatever length is left.
type taper struct {
	// centred puts the first tube in the middle and the others on both sides; otherwise they run from the wire's start.
	centred bool
	tubes   []tube
}

type tube struct{ length, radius float64 }

const maxTubes = 100

func (f *file) readTapers(r *rows) error {
	// Other things than tapers may follow, so the section is read only where a wire needs it.
	if !slices.ContainsFunc(f.wires, func(w wire.Wire) bool { return w.Radius < 0 }) || r.ended() {
		return nil
	}
	count, _, err := r.count("tapers")
	f.tapers = map[float64]taper{}
	for range count {
		v, err := r.numbers("a taper (its name, type, and a length and radius for each tube)", 4)
		if err != nil {
			return err
		}
		t := taper{centred: whole(v[1])%2 == 0}
		for pair := v[2:]; len(pair) >= 2 && pair[0] > 0 && pair[1] > 0; pair = pair[2:] {
			t.tubes = append(t.tubes, tube{pair[0], pair[1]})
		}
		if len(t.tubes) == 0 || len(t.tubes) > maxTubes {
			return f.fault(r.line, "a taper needs 1 to %d tubes with a positive length and radius", maxTubes)
		}
		f.tapers[v[0]] = t
	}
	return err
}

// cut returns the tubes along a wire of the given length, from its start.
func (t taper) cut(length float64) []tube {
	if t.centred {
		outward := taper{tubes: slices.Clone(t.tubes)}
		outward.tubes[0].length /= 2
		half := outward.cut(length / 2)
		half[0].length *= 2
		all := slices.Clone(half[1:])
		slices.Reverse(all)
		return append(all, half...)
	}
	var cut []tube
	for i, next := range t.tubes {
		// A stub shorter than it is thick cannot be modelled, so the tube before takes it.
		if i == len(t.tubes)-1 || length-next.length < 2*next.radius {
			return append(cut, tube{length, next.radius})
		}
		cut, length = append(cut, next), length-next.length
	}
	return cut
}

func (f *file) tubesOf(w wire.Wire) ([]tube, error) {
	if w.Radius > 0 {
		return []tube{{length(w), w.Radius}}, nil
	}
	t, ok := f.tapers[w.Radius]
	if !ok {
		return nil, f.fault(w.Line, "the radius %g names a taper that the file does not list", w.Radius)
	}
	return t.cut(length(w)), nil
}

func length(w wire.Wire) float64 { return r3.Norm(r3.Sub(w.To, w.From)) }
