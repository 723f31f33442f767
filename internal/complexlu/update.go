package complexlu

import "context"

// blockTiles is how many tiles of a packed panel stay in a core's second-level cache.
const blockTiles = 20

// updateStrip applies a whole panel to the columns from one index up to another.
func (lu *factors[T]) updateStrip(ctx context.Context, p *panel[T], from, to int) error {
	for j := from; j < to; j += tileColumns {
		lu.solveUpper(p, p.width, j, min(tileColumns, to-j))
	}
	blockRows := blockTiles * tileRows[T]()
	for row := p.end(); row < lu.n; row += blockRows {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j := from; j < to; j += tileColumns {
			lu.updateRows(p, p.width, row, min(row+blockRows, lu.n), j, min(tileColumns, to-j))
		}
	}
	return nil
}

// solveUpper applies the row swaps of a panel's first depth columns to a few
// columns from column j, and turns their top depth rows into rows of U.
func (lu *factors[T]) solveUpper(p *panel[T], depth, j, columns int) {
	n, end := lu.n, p.start+depth
	block := lu.a[j*n : (j+columns)*n]
	for row := p.start; row < end; row++ {
		if pivot := lu.pivots[row]; pivot != row {
			lu.kernels.swap(&block[row], &block[pivot], columns, n)
		}
	}
	for row := p.start; row < end; row += tileRows[T]() {
		rows := min(tileRows[T](), end-row)
		if row > p.start {
			lu.kernels.update(rows, columns, row-p.start, &p.from(row)[0], &block[p.start], &block[row], n)
		}
		lu.kernels.update(rows, columns, rows, &p.inverse(row)[0], &block[row], &block[row], n)
	}
}

// updateRows takes the product of a panel's first depth columns and the matching
// rows of U from a range of rows of a few columns from column j.
func (lu *factors[T]) updateRows(p *panel[T], depth, from, to, j, columns int) {
	block := lu.a[j*lu.n : (j+columns)*lu.n]
	for row := from; row < to && depth > 0; {
		rows := min(tileRows[T]()-(row-p.start)%tileRows[T](), to-row)
		lu.kernels.update(rows, columns, depth, &p.from(row)[0], &block[p.start], &block[row], lu.n)
		row += rows
	}
}
