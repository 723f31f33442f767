package ladder

import "strconv"

// The branches: a resistor and one reactive part, to which Q and SRFHz apply.
// In a shunt branch the two are in series to ground; in the through path they
// are side by side.
const (
	ShuntRL          Kind = "shunt-rl"
	ShuntRC          Kind = "shunt-rc"
	SeriesParallelRL Kind = "series-parallel-rl"
	SeriesParallelRC Kind = "series-parallel-rc"
)

// IsBranch reports whether the kind is a resistor with an inductor or a capacitor.
func (k Kind) IsBranch() bool {
	return k == ShuntRL || k == ShuntRC || k == SeriesParallelRL || k == SeriesParallelRC
}

// reactivePart is a branch's inductor or capacitor, as a series element.
func (e Element) reactivePart() Element {
	if e.Kind == ShuntRL || e.Kind == SeriesParallelRL {
		e.Kind = SeriesL
	} else {
		e.Kind = SeriesC
	}
	return e
}

func (n *netlist) branch(id int, e Element, near, far string) {
	resistorEnd := far
	if e.Kind.IsShunt() {
		resistorEnd = "b" + strconv.Itoa(id)
	}
	n.line("R%d %s %s %.12g", id, near, resistorEnd, e.Ohm)
	if e.Kind.IsShunt() {
		near = resistorEnd
	}
	n.element(id, e.reactivePart(), near, far)
}
