package sommerfeld

// stencil is how many nodes each interpolating cubic passes through.
const stencil = 4

// axis is rising nodes, ready for Lagrange's interpolation.
type axis struct {
	nodes []float64
	// inverses holds 1/Π(x[i] - x[j]) for the stencil that starts at each node.
	inverses [][stencil]float64
}

func (a *axis) set(nodes []float64) {
	a.nodes, a.inverses = nodes, a.inverses[:0]
	for ; len(nodes) >= stencil; nodes = nodes[1:] {
		inverse := [stencil]float64{1, 1, 1, 1}
		for i := range stencil {
			for j := range stencil {
				if j != i {
					inverse[i] /= nodes[i] - nodes[j]
				}
			}
		}
		a.inverses = append(a.inverses, inverse)
	}
}

// weights returns the first node of the stencil round x, and the weight of each of its nodes.
func (a *axis) weights(x float64) (first int, w [stencil]float64) {
	for count := len(a.inverses); count > 1; {
		half := count / 2
		if a.nodes[first+half+1] <= x {
			first += half
		}
		count -= half
	}
	n, inverse := (*[stencil]float64)(a.nodes[first:]), &a.inverses[first]
	d0, d1, d2, d3 := x-n[0], x-n[1], x-n[2], x-n[3]
	return first, [stencil]float64{d1 * d2 * d3 * inverse[0], d0 * d2 * d3 * inverse[1], d0 * d1 * d3 * inverse[2], d0 * d1 * d2 * inverse[3]}
}
