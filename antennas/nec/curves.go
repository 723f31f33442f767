package nec

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// helixOrSpiral tells NEC-4's GH card from NEC-2's by its last field: a choice of spiral, 0 or 1, where NEC-2 has the wire's radius.
func (b *builder) helixOrSpiral(a *arguments) error {
	thin := a.v[6] > 0 && max(a.v[6], a.v[7]) <= 0.1*max(a.v[4], a.v[5])
	if !(a.v[8] == 0 && a.v[6] > 0 && a.v[6] < max(a.v[4], a.v[5]) || a.v[8] == 1 && thin) {
		return b.helix(a)
	}
	b.warn(a.line, "GH is read in NEC-4's order: turns, length, two radii of the helix, two of the wire, and 0 for a logarithmic spiral or 1 for Archimedes'.")
	return b.spiral(a)
}

// helix rises along z from the origin. A negative length makes it left-handed.
// With no length it is a flat spiral, whose turns lie the same pitch apart along x.
func (s *structure) helix(a *arguments) error {
	pitch, length := a.v[2], a.v[3]
	x1, y1, x2, y2 := a.v[4], a.v[5], a.v[6], a.v[7]
	w, err := s.begin(a, a.v[8])
	switch {
	case err != nil:
		return err
	case pitch == 0 || length == 0 && x1 == x2 || w.Radius == 0:
		return errors.New("a helix needs a spacing between turns, a length and a wire radius; a flat spiral needs two different radii instead of the length")
	case length == 0:
		y1, y2 = cmp.Or(y1, x1), cmp.Or(y2, x2)
	case x1 == x2:
		if y1 == 0 {
			y1 = x1
		}
		y2 = y1
	case y2 == 0:
		y2 = x2
	}
	s.chain(w, func(i int) r3.Vec {
		share := float64(i) / float64(w.Segments)
		z := share * math.Abs(length)
		sin, cos := sincos(360 * (share * math.Abs(cmp.Or(length, x2-x1))) / pitch)
		x, y := (x1+(x2-x1)*share)*cos, (y1+(y2-y1)*share)*sin
		if length < 0 {
			x, y = y, x
		}
		return r3.Vec{X: x, Y: y, Z: z}
	})
	return nil
}

// spiral is NEC-4's GH. Its radius changes with the angle in proportion (Archimedes') or by a
// constant factor (logarithmic), and its height keeps step with the radius. Negative turns are left-handed.
func (s *structure) spiral(a *arguments) error {
	turns, length, inner, outer := a.v[2], a.v[3], a.v[4], cmp.Or(a.v[5], a.v[4])
	logarithmic := a.v[8] == 0 && inner != outer
	w, err := s.begin(a, a.v[6])
	switch {
	case err != nil:
		return err
	case turns == 0 || a.v[7] < 0 || logarithmic && !(inner > 0 && outer > 0):
		return errors.New("NEC-4's helix needs a number of turns and radii above zero")
	}
	s.chain(w, func(i int) r3.Vec {
		share := float64(i) / float64(w.Segments)
		sin, cos := sincos(360 * turns * share)
		if logarithmic {
			share = inner * (math.Pow(outer/inner, share) - 1) / (outer - inner)
		}
		radius := inner + (outer-inner)*share
		return r3.Vec{X: radius * cos, Y: radius * sin, Z: length * share}
	})
	s.gradeRadii(w.Segments, w.Radius, cmp.Or(a.v[7], w.Radius))
	return nil
}

// gradeRadii makes the radii of the last n wires a geometric series.
func (s *structure) gradeRadii(n int, first, last float64) {
	made := s.wires[len(s.wires)-n:]
	for i := range made {
		made[i].Radius = first * math.Pow(last/first, float64(i)/float64(max(n-1, 1)))
	}
}

// bisect returns where a rising function passes through target, between low and high.
func bisect(low, high, target float64, rising func(float64) float64) float64 {
	for range 100 {
		if middle := (low + high) / 2; rising(middle) < target {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}

// fitTaper serves NEC-4's forms of GC, which give the first segment's length, or the first's and the
// last's and so fix the number of segments too. It returns the ratio of each length to the one before.
func (s *structure) fitTaper(both bool, first, last float64) (ratio float64, err error) {
	w := s.untapered
	length := r3.Norm(r3.Sub(w.To, w.From))
	if !(first > 0 && first < length) || both && !(last > 0 && last < length) {
		return 0, errors.New("the lengths of the end segments must be above zero and less than the wire's")
	}
	if both {
		count := length / first
		if first != last {
			count = 1 + math.Log(last/first)/math.Log((length-first)/(length-last))
		}
		count = max(math.Round(math.Abs(count)), 2)
		if err := s.reserve(count - float64(w.Segments)); err != nil {
			return 0, err
		}
		w.Segments = int(count)
	}
	return bisect(0, length/first, length/first, func(ratio float64) (sum float64) {
		for range w.Segments {
			sum = 1 + ratio*sum
		}
		return sum
	}), nil
}

// catenary is NEC-4's CW: a wire that hangs between two points, cut into equal lengths. Its shape is
// fixed by its height (type 1) or sag (2) at a horizontal distance from the first end, or by its length (3).
func (s *structure) catenary(a *arguments) error {
	w, err := s.begin(a, a.v[8])
	if err != nil {
		return err
	}
	from, to := r3.Vec{X: a.v[2], Y: a.v[3], Z: a.v[4]}, r3.Vec{X: a.v[5], Y: a.v[6], Z: a.v[7]}
	chord := r3.Sub(to, from)
	span, kind, distance := math.Hypot(chord.X, chord.Y), a.whole(9), a.v[10]
	// With curvature c at its lowest point x0, the height is (cosh c(x-x0) - cosh c·x0)/c, and the length to x is the like with sinh.
	lowest := func(c float64) float64 { return span/2 - math.Asinh(c*chord.Z/2/math.Sinh(c*span/2))/c }
	height := func(c, x float64) float64 { return 2 * math.Sinh(c*(x/2-lowest(c))) * math.Sinh(c*x/2) / c }
	length := func(c float64) float64 { return math.Hypot(chord.Z, 2*math.Sinh(c*span/2)/c) }
	sag := func(c float64) float64 { return chord.Z*distance/span - height(c, distance) }
	measure, target, least := sag, a.v[11], 0.0
	switch kind {
	case 1:
		target = from.Z + chord.Z*distance/span - a.v[11]
	case 3:
		measure, target, least = length, cmp.Or(distance, a.v[11]), r3.Norm(chord)
	}
	const steepest = 30 // curvature times span
	if w.Radius == 0 || span == 0 || kind < 1 || kind > 3 || !(target >= least && target < measure(steepest/span)) {
		return errors.New("a catenary needs a wire radius, ends that are not one above the other, a type of 1 to 3, and a shape that hangs below its chord")
	}
	c := bisect(1e-6/span, steepest/span, target, measure)
	s.chain(w, func(i int) r3.Vec {
		if i == w.Segments {
			return to
		}
		x := math.Asinh(c*length(c)*float64(i)/float64(w.Segments)-math.Sinh(c*lowest(c)))/c + lowest(c)
		return r3.Add(from, r3.Vec{X: chord.X * x / span, Y: chord.Y * x / span, Z: height(c, x)})
	})
	return nil
}
