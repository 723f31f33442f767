package surface

import (
	"context"
	"math"
	"sync"

	"stubsmith/internal/freespace"
	"stubsmith/internal/parallel"
)

// fill builds Z = (jη/4π)·(k·⟨f, G f′⟩ − ⟨∇·f, G ∇·f′⟩/k), with G = exp(−jkR)/R.
// This is the mixed-potential equation tested by Galerkin's method, in ohms (Glisson and Wilton, IEEE Trans. AP-28, 1980).
func (m *Model) fill(ctx context.Context, w *workspace, k float64, threads int) {
	n, cells := len(m.basis), len(m.cells)
	w.matrix, w.potentials = resized(w.matrix, n*n), resized(w.potentials, triangle(cells))
	eachRow(ctx, cells, threads, func(i int, _ []complex128) { m.charges.potentials(w.potentials[triangle(i):], i, k) })
	eachRow(ctx, n, threads, func(i int, onCell []complex128) {
		potentialOf(m.basis[i], w.potentials, onCell[:cells])
		for j, function := range m.basis[:i+1] {
			// The last half is where the current ends; the first, if there are two, where it starts.
			sum := onCell[function[len(function)-1].cell]
			if len(function) == 2 {
				sum -= onCell[function[0].cell]
			}
			w.matrix[i*n+j] = timesJ(sum, -freespace.Impedance/(4*math.Pi*k))
		}
	})
	for axis, list := range m.components {
		eachRow(ctx, len(list), threads, func(i int, potentials []complex128) {
			m.currents[axis].potentials(potentials, i, k)
			row, scale := w.matrix[list[i].rooftop*n:], freespace.Impedance*k/(4*math.Pi)*list[i].moment
			for j := range i + 1 {
				row[list[j].rooftop] += timesJ(potentials[j], scale*list[j].moment)
			}
		})
	}
	eachRow(ctx, n, threads, func(i int, _ []complex128) {
		for j := i + 1; j < n; j++ {
			w.matrix[i*n+j] = w.matrix[j*n+i]
		}
	})
}

// potentialOf gives each cell's mean potential from the charges of a rooftop.
func potentialOf(function rooftop, potentials, onCell []complex128) {
	clear(onCell)
	for _, h := range function {
		charge := h.charge()
		for c := range onCell {
			p := potentials[triangle(max(c, h.cell))+min(c, h.cell)]
			onCell[c] += complex(charge*real(p), charge*imag(p))
		}
	}
}

func timesJ(z complex128, scale float64) complex128 { return complex(-scale*imag(z), scale*real(z)) }

// scratchRow is room for a value for every cell or rooftop.
type scratchRow [maxUnknowns]complex128

var scratchRows = sync.Pool{New: func() any { return new(scratchRow) }}

// eachRow shares rows among threads, and gives up when ctx ends.
func eachRow(ctx context.Context, rows, threads int, do func(row int, scratch []complex128)) {
	parallel.Run(max(1, min(threads, rows)), func(first int) {
		scratch := scratchRows.Get().(*scratchRow)
		defer scratchRows.Put(scratch)
		for row := first; row < rows && ctx.Err() == nil; row += threads {
			do(row, scratch[:])
		}
	})
}
