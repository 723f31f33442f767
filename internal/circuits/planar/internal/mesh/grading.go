package mesh

import (
	"cmp"
	"math"
	"slices"
)

// breakpoint asks for a mesh line at a position, with cells of a size beside it.
type breakpoint struct{ at, size float64 }

// gradedLines places the lines strictly between 0 and length. Cells grow by a
// ratio away from each breakpoint, up to largest. Equal intervals between equal
// breakpoints are divided alike, which makes neighbouring pieces' cells meet.
func gradedLines(length float64, wanted []breakpoint, largest, growth float64) (lines []float64) {
	kept := []breakpoint{{0, largest}, {length, largest}}
	slices.SortStableFunc(wanted, func(a, b breakpoint) int { return cmp.Compare(a.size, b.size) })
	for _, b := range wanted {
		b.size = min(b.size, largest)
		nearest := &kept[0]
		for i := range kept {
			if math.Abs(kept[i].at-b.at) < math.Abs(nearest.at-b.at) {
				nearest = &kept[i]
			}
		}
		switch {
		case math.Abs(nearest.at-b.at) < b.size/2:
			nearest.size = min(nearest.size, b.size)
		case b.at > 0 && b.at < length:
			kept = append(kept, b)
		}
	}
	slices.SortFunc(kept, func(a, b breakpoint) int { return cmp.Compare(a.at, b.at) })
	for i := 1; i < len(kept); i++ {
		lines = append(append(lines, divide(kept[i-1], kept[i], largest, growth)...), kept[i].at)
	}
	slices.Sort(lines)
	return lines[:len(lines)-1]
}

// divide takes cells off the finer end, or off both if they are alike, while at least
// as much again remains. The rest is divided evenly.
func divide(low, high breakpoint, largest, growth float64) (lines []float64) {
	const alike = 1.02
	for {
		size := min(low.size, high.size)
		fromLow, fromHigh := low.size <= alike*size, high.size <= alike*size
		needed := 1.9 * size
		if fromLow && fromHigh {
			needed += size
		}
		if size > 0.6*largest || high.at-low.at < needed {
			break
		}
		if fromLow {
			low = breakpoint{low.at + low.size, low.size * growth}
			lines = append(lines, low.at)
		}
		if fromHigh {
			high = breakpoint{high.at - high.size, high.size * growth}
			lines = append(lines, high.at)
		}
	}
	count := math.Ceil((high.at-low.at)/largest - 0.05)
	for i := 1.0; i < count; i++ {
		lines = append(lines, low.at+(high.at-low.at)*i/count)
	}
	return lines
}
