package array

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// The largest planar array: its elements, and its side in wavelengths.
const (
	MaxPlanarElements = 2048
	MaxAperture       = 40.0
)

// roundoff, in wavelengths, lets 0.9 − 0.3 pass for 0.6.
const roundoff = 1e-12

// Aperture is the rectangle about the origin that holds the centres of the
// elements, and the least distance between any two of them.
type Aperture struct {
	Width   float64 `json:"width"`
	Height  float64 `json:"height"`
	Spacing float64 `json:"spacing"`
}

// Box is where one position may be.
type Box struct{ X, Y Range }

func (b Box) clamp(s Position) Position { return Position{b.X.clamp(s.X), b.Y.clamp(s.Y)} }

// Box is where a position stays inside the aperture and clear of its own images.
// A position on an axis stays on it.
func (a Aperture) Box(s Position) (b Box) {
	if s.X != 0 {
		b.X = Range{a.Spacing / 2, a.Width / 2}
	}
	if s.Y != 0 {
		b.Y = Range{a.Spacing / 2, a.Height / 2}
	}
	return b
}

func (a Aperture) check() error {
	if !(a.Spacing > 0 && min(a.Width, a.Height) >= a.Spacing && max(a.Width, a.Height) <= MaxAperture) {
		return fmt.Errorf("the aperture is %g λ by %g λ with a spacing of %g λ; each side must be from the spacing up to %g λ", a.Width, a.Height, a.Spacing, MaxAperture)
	}
	return nil
}

// Check reports the first position, counted from 1, that is outside the aperture or
// too close to another element.
func (a Aperture) Check(l Layout) error {
	if err := a.check(); err != nil {
		return err
	}
	if n := l.Count(); n == 0 || n > MaxPlanarElements {
		return fmt.Errorf("there are %d elements; a thinned array has 1 to %d", n, MaxPlanarElements)
	}
	for i, s := range l {
		if !(s.X >= 0 && s.X <= a.Width/2 && s.Y >= 0 && s.Y <= a.Height/2) {
			return fmt.Errorf("element %d at (%g, %g) is outside the first quadrant of the aperture; keep x from 0 to %g and y from 0 to %g", i+1, s.X, s.Y, a.Width/2, a.Height/2)
		}
		if a.Box(s).clamp(s) != s {
			return fmt.Errorf("element %d is closer than %g λ to its mirror image; put it on the axis or at least %g λ from it", i+1, a.Spacing, a.Spacing/2)
		}
		if j := a.crowding(l[:i], s); j >= 0 {
			return fmt.Errorf("elements %d and %d are %.6g λ apart; keep them at least %g λ apart or lower the spacing", j+1, i+1, s.distance(l[j]), a.Spacing)
		}
	}
	return nil
}

// crowding is the first position that is too close to s, or −1.
func (a Aperture) crowding(l Layout, s Position) int {
	least := (a.Spacing - roundoff) * (a.Spacing - roundoff)
	for i, other := range l {
		if dx, dy := s.X-other.X, s.Y-other.Y; dx*dx+dy*dy < least {
			return i
		}
	}
	return -1
}

// snap brings a position inside, and onto an axis or clear of it, whichever is nearer.
func (a Aperture) snap(s Position) Position {
	if s.X < a.Spacing/4 {
		s.X = 0
	}
	if s.Y < a.Spacing/4 {
		s.Y = 0
	}
	return a.Box(s).clamp(s)
}

// Place finds the free place nearest to a wanted one, within one spacing of it.
func (a Aperture) Place(others Layout, wanted Position) (Position, bool) {
	const rings, bearings = 50, 72
	wanted = a.snap(wanted)
	if a.crowding(others, wanted) < 0 {
		return wanted, true
	}
	near := slices.DeleteFunc(slices.Clone(others), func(s Position) bool { return s.distance(wanted) > 2*a.Spacing })
	for ring := 1; ring <= rings; ring++ {
		for k := range bearings {
			sin, cos := phasor(float64(k) / bearings)
			r := a.Spacing * float64(ring) / rings
			if s := a.Box(wanted).clamp(Position{wanted.X + r*cos, wanted.Y + r*sin}); a.crowding(near, s) < 0 {
				return s, true
			}
		}
	}
	return Position{}, false
}

// Fit moves the positions as little as it can to suit the aperture, and leaves out
// those that find no room. kept lists the indexes of the others.
func (a Aperture) Fit(l Layout) (fitted Layout, kept []int) {
	if a.check() != nil || a.Check(l) == nil {
		for i := range l {
			kept = append(kept, i)
		}
		return l, kept
	}
	moved, boxes := slices.Clone(l), make([]Box, len(l))
	for i, s := range l {
		boxes[i] = a.Box(s)
	}
	a.separate(moved, boxes, 1e-4, 60)
	for i, s := range moved {
		if a.crowding(fitted, s) < 0 {
			fitted, kept = append(fitted, s), append(kept, i)
		}
	}
	return fitted, kept
}

// separate pushes crowded positions apart within their boxes and reports whether
// none is left. Each push overshoots by a margin that grows from sweep to
// sweep, so that it ends in a finite number of them.
func (a Aperture) separate(l Layout, boxes []Box, margin float64, sweeps int) bool {
	for i, s := range l {
		l[i] = boxes[i].clamp(s)
	}
	for range sweeps {
		crowded := false
		for i := range l {
			for j := range i {
				dx, dy := l[i].X-l[j].X, l[i].Y-l[j].Y
				if dx*dx+dy*dy >= a.Spacing*a.Spacing {
					continue
				}
				d := math.Sqrt(dx*dx + dy*dy)
				crowded = crowded || d < a.Spacing-roundoff
				push := (a.Spacing + margin - d) / 2
				if d == 0 {
					dx, dy, d = 0.8, 0.6, 1
				}
				dx, dy = dx*push/d, dy*push/d
				l[i] = boxes[i].clamp(Position{l[i].X + dx, l[i].Y + dy})
				l[j] = boxes[j].clamp(Position{l[j].X - dx, l[j].Y - dy})
			}
		}
		if !crowded {
			return true
		}
		margin = min(1.2*margin, a.Spacing/25)
	}
	return false
}

// Regular is the rectangular grid of at most count elements that fills the
// aperture most evenly.
func (a Aperture) Regular(count int) Layout {
	if a.check() != nil {
		return nil
	}
	count = min(count, MaxPlanarElements)
	columns, rows, best := 1, 1, 0.0
	for nx := 1; nx <= count && float64(nx-1)*a.Spacing <= a.Width; nx++ {
		ny := min(count/nx, int(a.Height/a.Spacing)+1)
		px, py := a.Width/float64(nx), a.Height/float64(ny)
		if merit := float64(nx*ny) * math.Pow(min(px/py, py/px), 0.25); merit > best {
			columns, rows, best = nx, ny, merit
		}
	}
	along := func(n int, side float64) (at []float64) {
		pitch := max(math.Floor(side/float64(n)*100)/100, a.Spacing)
		for k := n / 2; k < n; k++ {
			at = append(at, min(tidy((float64(k)-float64(n-1)/2)*pitch), side/2))
		}
		return at
	}
	var l Layout
	for _, x := range along(columns, a.Width) {
		for _, y := range along(rows, a.Height) {
			l = append(l, Position{x, y})
		}
	}
	l, _ = a.Fit(l)
	return l
}

// tidy removes the binary noise of a product of short decimals.
func tidy(v float64) float64 { return math.Round(v*1e12) / 1e12 }

// Random scatters at most count elements over the aperture, fewer if it fills up.
func (a Aperture) Random(count int, seed uint64) Layout {
	if a.check() != nil {
		return nil
	}
	l := a.scatter(nil, min(count, MaxPlanarElements), rand.New(rand.NewPCG(seed, 0)))
	if len(l) == 0 {
		return Layout{{}}
	}
	l.sort()
	return l
}

// scatter adds positions off the axes, wherever there is room, up to count elements.
func (a Aperture) scatter(l Layout, count int, rng *rand.Rand) Layout {
	box := a.Box(Position{1, 1})
	for misses := 0; l.Count()+4 <= count && misses < 200; misses++ {
		if s := box.random(rng); a.crowding(l, s) < 0 {
			l, misses = append(l, s), 0
		}
	}
	return l
}

func (b Box) random(rng *rand.Rand) Position {
	return Position{b.X.Min + rng.Float64()*(b.X.Max-b.X.Min), b.Y.Min + rng.Float64()*(b.Y.Max-b.Y.Min)}
}

// trim drops the outermost positions, other than the first keep, down to count elements.
func (a Aperture) trim(l Layout, keep, count int) Layout {
	l = slices.Clone(l)
	if l.Count() <= count {
		return l
	}
	out := func(s Position) float64 { return math.Hypot(s.X/a.Width, s.Y/a.Height) }
	slices.SortStableFunc(l[keep:], func(p, q Position) int { return cmp.Compare(out(p), out(q)) })
	for l.Count() > count && len(l) > keep {
		l = l[:len(l)-1]
	}
	return l
}
