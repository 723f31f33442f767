package layout

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Union merges polygons that touch into one outline for each island, so that a milling program finds no cut between
// them. Islands run anticlockwise, and the holes in them clockwise.
//
// Each edge is cut wherever another meets it, and a piece is kept if it has metal on one side only.
func Union(polygons []Polygon) []Polygon {
	var edges []edge
	for _, p := range polygons {
		for i := range p {
			if e := (edge{snap(p[i]), snap(p[(i+1)%len(p)])}); e.from != e.to {
				edges = append(edges, e)
			}
		}
	}
	isMetal := func(at Point) bool {
		return slices.ContainsFunc(polygons, func(p Polygon) bool { return p.Contains(at) })
	}
	var boundary []edge
	for _, e := range edges {
		for _, piece := range e.cutBy(edges) {
			middle, side := r2.Scale(0.5, r2.Add(piece.from, piece.to)), Left(e.direction())
			left, right := isMetal(Along(middle, side, tolerance)), isMetal(Along(middle, side, -tolerance))
			if right {
				piece = edge{piece.to, piece.from}
			}
			if left != right && !slices.ContainsFunc(boundary, piece.same) {
				boundary = append(boundary, piece)
			}
		}
	}
	return chain(boundary)
}

// tolerance covers the rounding of both ends of an edge.
const tolerance = 4 * Resolution

// snap rounds to the resolution, so that edges which were meant to meet do.
func snap(p Point) Point { return Pt(math.Round(p.X*1e9)/1e9, math.Round(p.Y*1e9)/1e9) }

func near(a, b Point) bool { return math.Abs(a.X-b.X) < tolerance && math.Abs(a.Y-b.Y) < tolerance }

type edge struct{ from, to Point }

func (e edge) direction() Point { return r2.Unit(r2.Sub(e.to, e.from)) }

func (e edge) same(other edge) bool { return near(e.from, other.from) && near(e.to, other.to) }

// cutBy returns the pieces between the points where other edges start on this one or cross it.
func (e edge) cutBy(others []edge) (pieces []edge) {
	direction, length := e.direction(), r2.Norm(r2.Sub(e.to, e.from))
	along := func(p Point) float64 { return r2.Dot(direction, r2.Sub(p, e.from)) }
	cuts := []Point{e.to}
	for _, o := range others {
		at := o.from
		a, b := r2.Cross(direction, r2.Sub(o.from, e.from)), r2.Cross(direction, r2.Sub(o.to, e.from))
		if math.Abs(a) >= tolerance {
			if math.Abs(b) < tolerance || a*b > 0 {
				continue
			}
			at = snap(Along(o.from, r2.Sub(o.to, o.from), a/(a-b)))
		}
		if t := along(at); t > tolerance && t < length-tolerance {
			cuts = append(cuts, at)
		}
	}
	slices.SortFunc(cuts, func(a, b Point) int { return cmp.Compare(along(a), along(b)) })
	from := e.from
	for _, to := range cuts {
		if !near(from, to) {
			pieces, from = append(pieces, edge{from, to}), to
		}
	}
	return pieces
}

// chain joins edges into outlines. It turns left where it has the choice, which parts islands that meet at a corner.
func chain(edges []edge) (outlines []Polygon) {
	for len(edges) > 0 {
		var outline Polygon
		for e := edges[0]; ; {
			next, sharpest := -1, math.Inf(-1)
			for i, o := range edges {
				if !near(o.from, e.to) {
					continue
				}
				if turn := math.Atan2(r2.Cross(e.direction(), o.direction()), r2.Dot(e.direction(), o.direction())); turn > sharpest {
					next, sharpest = i, turn
				}
			}
			if math.Abs(sharpest) > 1e-6 {
				outline = append(outline, e.to)
			}
			if next <= 0 {
				break
			}
			e = edges[next]
			edges = slices.Delete(edges, next, next+1)
		}
		edges = edges[1:]
		if len(outline) > 2 {
			outlines = append(outlines, outline)
		}
	}
	return outlines
}

// Island is a connected piece of metal.
type Island struct {
	Outline Polygon
	Holes   []Polygon
}

// Islands is Union with each hole given to the smallest island round it.
func Islands(polygons []Polygon) (islands []Island) {
	outlines := Union(polygons)
	slices.SortStableFunc(outlines, func(a, b Polygon) int { return cmp.Compare(b.Area(), a.Area()) })
	for _, outline := range outlines {
		if outline.Area() > 0 {
			islands = append(islands, Island{Outline: outline})
			continue
		}
		for i, island := range slices.Backward(islands) {
			if island.Outline.Area() > -outline.Area() && island.Outline.Contains(outline[0]) {
				islands[i].Holes = append(islands[i].Holes, outline)
				break
			}
		}
	}
	return islands
}

// Merge is Union for files whose metal is the union of their outlines, and so can have no holes: a ring stays in pieces.
func Merge(polygons []Polygon) []Polygon {
	outlines := Union(polygons)
	if len(polygons) < 2 || !slices.ContainsFunc(outlines, func(p Polygon) bool { return p.Area() < 0 }) {
		return outlines
	}
	return append(Merge(polygons[:len(polygons)/2]), Merge(polygons[len(polygons)/2:])...)
}
