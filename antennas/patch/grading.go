package patch

import (
	"math"
	"sort"
)

// spot asks for cells of a size at a place; they may grow with distance from it.
type spot struct{ at, size float64 }

// stretch is a length between two edges, to be divided into cells.
type stretch struct {
	from, to float64
	// largest bounds the cells, and growth is the size that they gain per unit
	// of distance from a spot.
	largest, growth float64
	spots           []spot
}

func (s stretch) sizeAt(x float64) float64 {
	size := s.largest
	for _, p := range s.spots {
		size = min(size, p.size+s.growth*math.Abs(x-p.at))
	}
	return size
}

// tally integrates 1/size along the stretch: cells[i] of them fit before xs[i].
// It stops once there are more than any mesh may have.
func (s stretch) tally() (xs, cells []float64) {
	const stepsPerCell = 16
	xs, cells = []float64{s.from}, []float64{0}
	for x, sum := s.from, 0.0; x < s.to && sum <= maxCellsInLine; {
		next := min(x+s.sizeAt(x)/stepsPerCell, s.to)
		sum += (next - x) / s.sizeAt((x+next)/2)
		x = next
		xs, cells = append(xs, x), append(cells, sum)
	}
	return xs, cells
}

const maxCellsInLine = 200

// count is how many cells the stretch wants.
func (s stretch) count() int {
	_, cells := s.tally()
	return max(1, int(math.Ceil(cells[len(cells)-1]-0.25)))
}

// divide gives the far ends of n cells, which move smoothly with the stretch.
func (s stretch) divide(n int) []float64 {
	xs, cells := s.tally()
	ends := make([]float64, n)
	for i := range n - 1 {
		want := cells[len(cells)-1] * float64(i+1) / float64(n)
		j := sort.SearchFloat64s(cells, want)
		ends[i] = xs[j-1] + (xs[j]-xs[j-1])*(want-cells[j-1])/(cells[j]-cells[j-1])
	}
	ends[n-1] = s.to
	return ends
}
