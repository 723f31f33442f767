package dxf

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"stubsmith/internal/circuits/layout"
)

// addOutline drops repeated corners, and an outline that has too few left to enclose anything.
func (l *Layer) addOutline(outline layout.Polygon) {
	size := r2.Norm(layout.Bounds(outline).Size())
	same := func(a, b layout.Point) bool { return r2.Norm(r2.Sub(a, b)) <= 1e-9*size }
	outline = slices.CompactFunc(outline, same)
	if len(outline) > 1 && same(outline[0], outline[len(outline)-1]) {
		outline = outline[:len(outline)-1]
	}
	if len(outline) > 2 {
		l.Outlines = append(l.Outlines, outline)
	}
}

// closeLoops joins the open paths end to end. Those that close become outlines.
func (l *Layer) closeLoops() {
	paths := l.open
	l.open = nil
	ends, meeting := joints(paths)
	used := make([]bool, len(paths))
	for first := range paths {
		var loop layout.Polygon
		var members []int
		// An end is numbered twice its path, plus one for the path's last point.
		end, closed := 2*first, false
		for !used[end/2] && !closed {
			path := slices.Clone(paths[end/2])
			if end%2 == 1 {
				slices.Reverse(path)
			}
			loop, members, used[end/2] = append(loop, path[:len(path)-1]...), append(members, end/2), true
			joint := ends[end^1]
			closed = joint == ends[2*first] && len(loop) > 2
			if i := slices.IndexFunc(meeting[joint], func(e int) bool { return !used[e/2] }); i >= 0 {
				end, meeting[joint] = meeting[joint][i], meeting[joint][i+1:]
			}
		}
		if closed {
			l.addOutline(loop)
			for _, member := range members {
				paths[member] = nil
			}
		}
	}
	for _, path := range paths {
		if len(path) == 2 && path[0] != path[1] {
			l.Lines = append(l.Lines, Line{path[0], path[1]})
		} else if len(path) > 2 {
			l.leaveUnread("open curve")
		}
	}
}

// joints numbers the places where paths end, taking as one those within a hundred-thousandth of the layer's size.
// It returns the joint of each end, and the ends at each joint.
func joints(paths [][]layout.Point) (ends []int, meeting [][]int) {
	var points layout.Polygon
	bounds := make([]layout.Polygon, len(paths))
	for i, path := range paths {
		points, bounds[i] = append(points, path[0], path[len(path)-1]), path
	}
	extent := layout.Bounds(bounds...)
	cell := max(1e-5*r2.Norm(extent.Size()), 1e-30)
	known := map[[2]int]int{}
	for end, p := range points {
		x, y := int(math.Round((p.X-extent.Min.X)/cell)), int(math.Round((p.Y-extent.Min.Y)/cell))
		joint, found := 0, false
		for k := 0; k < 9 && !found; k++ {
			joint, found = known[[2]int{x + k%3 - 1, y + k/3 - 1}]
		}
		if !found {
			joint, meeting = len(meeting), append(meeting, nil)
			known[[2]int{x, y}] = joint
		}
		ends, meeting[joint] = append(ends, joint), append(meeting[joint], end)
	}
	return ends, meeting
}

// Enclosures gives for each outline the smallest other that holds all its corners, or −1.
func Enclosures(outlines []layout.Polygon) []int {
	bounds, areas := make([]layout.Rect, len(outlines)), make([]float64, len(outlines))
	for i, outline := range outlines {
		bounds[i], areas[i] = layout.Bounds(outline), math.Abs(outline.Area())
	}
	parents := slices.Repeat([]int{-1}, len(outlines))
	for i, inner := range bounds {
		for k, outer := range bounds {
			within := outer.Min.X < inner.Min.X && outer.Min.Y < inner.Min.Y && inner.Max.X < outer.Max.X && inner.Max.Y < outer.Max.Y
			if within && areas[k] > areas[i] && (parents[i] < 0 || areas[k] < areas[parents[i]]) &&
				!slices.ContainsFunc(outlines[i], func(p layout.Point) bool { return !outlines[k].Contains(p) }) {
				parents[i] = k
			}
		}
	}
	return parents
}

// WithHoles takes an outline inside another as a hole in it, and one inside a hole as an island again. A hole is
// joined to its island by a cut of no width, so that each island is still one polygon.
func WithHoles(outlines []layout.Polygon) (islands []layout.Polygon) {
	outlines = slices.DeleteFunc(slices.Clone(outlines), func(p layout.Polygon) bool { return len(p) < 3 })
	parents := Enclosures(outlines)
	isHole := func(i int) (hole bool) {
		for ; parents[i] >= 0; i = parents[i] {
			hole = !hole
		}
		return hole
	}
	for i, outline := range outlines {
		if isHole(i) {
			outlines[parents[i]] = cutHole(outlines[parents[i]], outline)
		}
	}
	for i, outline := range outlines {
		if !isHole(i) {
			islands = append(islands, outline)
		}
	}
	return islands
}

func cutHole(island, hole layout.Polygon) layout.Polygon {
	hole = slices.Clone(hole)
	if (island.Area() > 0) == (hole.Area() > 0) {
		slices.Reverse(hole)
	}
	from, shortest := 0, math.Inf(1)
	for i, p := range island {
		if d := r2.Norm(r2.Sub(p, hole[0])); d < shortest {
			from, shortest = i, d
		}
	}
	to := 0
	for i, p := range hole {
		if d := r2.Norm(r2.Sub(p, island[from])); d < shortest {
			to, shortest = i, d
		}
	}
	return slices.Concat(island[:from+1], hole[to:], hole[:to+1], island[from:])
}
