package array

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Position is a position in the first quadrant. It stands for itself and its
// mirror images: four elements, or two on an axis, or one at the centre.
type Position struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Site is the former name of Position.
type Site = Position

// Images lists the position and its mirror images.
func (s Position) Images() []Position {
	images := append(make([]Position, 0, 4), s)
	if s.X != 0 {
		images = append(images, Position{-s.X, s.Y})
	}
	if s.Y != 0 {
		for _, above := range images {
			images = append(images, Position{above.X, -above.Y})
		}
	}
	return images
}

func (s Position) count() int {
	n := 1
	if s.X != 0 {
		n *= 2
	}
	if s.Y != 0 {
		n *= 2
	}
	return n
}

func (s Position) distance(to Position) float64 {
	return math.Sqrt((s.X-to.X)*(s.X-to.X) + (s.Y-to.Y)*(s.Y-to.Y))
}

// Layout is a planar array of isotropic elements with equal weights that is
// symmetric about both axes.
type Layout []Position

// Count is the number of elements in the whole array.
func (l Layout) Count() (n int) {
	for _, s := range l {
		n += s.count()
	}
	return n
}

// Elements lists the whole array.
func (l Layout) Elements() []Element {
	elements := make([]Element, 0, l.Count())
	for _, s := range l {
		for _, image := range s.Images() {
			elements = append(elements, Element{X: image.X, Y: image.Y, Amplitude: 1})
		}
	}
	return elements
}

// Closest is the least distance between two elements, mirror images included;
// +Inf if there is only one.
func (l Layout) Closest() float64 {
	least := math.Inf(1)
	for i, s := range l {
		for _, image := range s.Images()[1:] {
			least = min(least, s.distance(image))
		}
		for _, other := range l[:i] {
			least = min(least, s.distance(other))
		}
	}
	return least
}

// Extent is the width and height of the whole array.
func (l Layout) Extent() (width, height float64) {
	for _, s := range l {
		width, height = max(width, 2*s.X), max(height, 2*s.Y)
	}
	return width, height
}

// LevelDB is the pattern in one direction, relative to broadside.
func (l Layout) LevelDB(u, v float64) float64 { return decibels(l.field(u, v)) }

// field is the array factor, which symmetry makes real; it is 1 at broadside.
func (l Layout) field(u, v float64) float64 {
	var sum, total float64
	for _, s := range l {
		_, cx := phasor(s.X * u)
		_, cy := phasor(s.Y * v)
		n := float64(s.count())
		sum += n * cx * cy
		total += n
	}
	return sum / total
}

// MapDB is the pattern at u = i/steps and v = j/steps in row j, for i and j
// from 0 to steps. The other quadrants are its mirror images.
func (l Layout) MapDB(steps int) [][]float64 {
	grid := l.grid(max(steps, 1), max(steps, 1))
	for _, row := range grid {
		for i, f := range row {
			row[i] = decibels(f)
		}
	}
	return grid
}

// grid is the array factor over the unit square, in rows of equal v.
func (l Layout) grid(uSteps, vSteps int) [][]float64 {
	var us, vs cosines
	us.add(0, 1/float64(uSteps), uSteps+1)
	vs.add(0, 1/float64(vSteps), vSteps+1)
	xy := l.vector()
	us.fill(xy, nil)
	vs.fill(xy[1:], l.shares())
	grid := make([][]float64, vSteps+1)
	for j := range grid {
		grid[j] = make([]float64, uSteps+1)
		for i := range grid[j] {
			grid[j][i] = floats.Dot(us.cosRow(i), vs.cosRow(j))
		}
	}
	return grid
}

// DirectivityDBi is that of isotropic elements, which radiate to both sides of
// the plane: N² / ΣΣ sinc(2π·r) over the distances r of all pairs.
func (l Layout) DirectivityDBi() float64 {
	elements, sum := l.Elements(), 0.0
	for _, s := range l {
		for _, e := range elements {
			coupling := 1.0
			if r := s.distance(Position{e.X, e.Y}); r > 0 {
				sin, _ := phasor(r)
				coupling = sin / (2 * math.Pi * r)
			}
			sum += float64(s.count()) * coupling
		}
	}
	return decibels(float64(len(elements)) / math.Sqrt(sum))
}

// shares is each position's part of the field at broadside.
func (l Layout) shares() []float64 {
	shares, total := make([]float64, len(l)), float64(l.Count())
	for i, s := range l {
		shares[i] = float64(s.count()) / total
	}
	return shares
}

// vector lists x and y of each position in turn.
func (l Layout) vector() []float64 {
	xy := make([]float64, 0, 2*len(l)+1)
	for _, s := range l {
		xy = append(xy, s.X, s.Y)
	}
	return xy
}

func layoutOf(xy []float64) Layout {
	l := make(Layout, len(xy)/2)
	for i := range l {
		l[i] = Position{xy[2*i], xy[2*i+1]}
	}
	return l
}

func (l Layout) sort() {
	slices.SortFunc(l, func(a, b Position) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
}
