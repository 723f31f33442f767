package ladder

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"stubsmith/internal/textfile"
)

// WriteSPICE writes the ladder as a subcircuit with the pins source and load,
// over the global ground. The name is kept in a comment, and reduced to letters,
// digits and underscores for the subcircuit. A part with a Q gets a resistor
// that follows ngspice's hertz variable, which is exact in AC analysis. A library part is its
// equivalent circuit. A Touchstone two-port, coax and microstrip have no SPICE form and are refused; nothing is then written.
func WriteSPICE(w io.Writer, name string, elements []Element) error {
	if err := Validate(elements); err != nil {
		return err
	}
	var n netlist
	n.line("* %s", strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }), " "))
	n.line("* A ladder from Stubsmith. Its parts are numbered from the load.")
	n.line(".subckt %s source load", spiceName(name))
	node := "load"
	for i, e := range elements {
		if e.Kind.IsData() {
			return elementError(i, e, errors.New("SPICE cannot hold measured S-parameters; export a Touchstone file instead"))
		}
		if e.Kind.IsMicrostrip() {
			return elementError(i, e, errors.New("SPICE has no model of microstrip's dispersion and junctions; export a Touchstone file instead"))
		}
		if e.Kind == Coax {
			return elementError(i, e, errors.New("SPICE has no model of a cable's skin effect; export a Touchstone file instead"))
		}
		far := "0"
		if !e.Kind.IsShunt() {
			far = fmt.Sprintf("n%d", i+1)
		}
		n.element(i+1, e, node, far)
		if !e.Kind.IsShunt() {
			node = far
		}
	}
	n.line("Vwire source %s 0", node)
	n.line(".ends %s", spiceName(name))
	_, err := io.WriteString(w, n.String())
	return err
}

func spiceName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = append([]string{"ladder"}, words...)
	}
	return strings.Join(words, "_")
}

type netlist struct{ strings.Builder }

func (n *netlist) line(format string, args ...any) { _, _ = fmt.Fprintf(n, format+"\n", args...) }

// element writes part number id from node near, on its load side, to node far.
func (n *netlist) element(id int, e Element, near, far string) {
	if e.Stock != nil && e.Kind.IsBranch() {
		n.stockBranch(id, e, near, far)
		return
	}
	if e.Stock != nil || e.Unfitted {
		n.stock(id, e, near, far)
		return
	}
	if e.ESR > 0 && (e.Kind == SeriesL || e.Kind == ShuntL || e.Kind == SeriesC || e.Kind == ShuntC) {
		n.line("Resr%d %s e%d %.12g", id, near, id, e.ESR)
		near = fmt.Sprintf("e%d", id)
	}
	switch e.Kind {
	case SeriesR, ShuntR:
		n.line("R%d %s %s %.12g", id, near, far, e.Ohm)
	case SeriesL, ShuntL:
		n.inductor(id, e, near, far)
	case SeriesC, ShuntC:
		n.capacitor(id, e, near, far)
	case ShuntRL, ShuntRC, SeriesParallelRL, SeriesParallelRC:
		n.branch(id, e, near, far)
	case Transformer:
		n.line("E%d t%d 0 %s 0 %.12g", id, id, near, e.Ratio)
		n.line("V%d %s t%d 0", id, far, id)
		n.line("F%d 0 %s V%d %.12g", id, near, id, e.Ratio)
	default:
		if e.Kind == OpenStub {
			far = fmt.Sprintf("open%d", id)
		}
		n.line("T%d %s 0 %s 0 Z0=%.12g TD=%.12g", id, near, far, e.Ohm, e.Degrees/360/e.AtHz)
	}
}

func (n *netlist) inductor(id int, e Element, near, far string) {
	if omega := 2 * math.Pi * e.SRFHz; omega > 0 {
		n.line("Cself%d %s %s %.12g", id, near, far, 1/(omega*omega*e.Henry))
	}
	if e.Q > 0 {
		n.loss(id, near, 2*math.Pi*e.Henry/e.Q, "*", e.QHz)
		near = fmt.Sprintf("q%d", id)
	}
	n.line("L%d %s %s %.12g", id, near, far, e.Henry)
}

func (n *netlist) capacitor(id int, e Element, near, far string) {
	if omega := 2 * math.Pi * e.SRFHz; omega > 0 {
		n.line("Lself%d %s s%d %.12g", id, near, id, 1/(omega*omega*e.Farad))
		near = fmt.Sprintf("s%d", id)
	}
	if e.Q > 0 {
		n.loss(id, near, 1/(2*math.Pi*e.Farad*e.Q), "/", e.QHz)
		near = fmt.Sprintf("q%d", id)
	}
	n.line("C%d %s %s %.12g", id, near, far, e.Farad)
}

// loss writes a resistance that is a factor times, or over, the frequency, or that at fixedHz unless this is zero.
func (n *netlist) loss(id int, near string, factor float64, operator string, fixedHz float64) {
	switch {
	case fixedHz == 0:
		n.line("Rloss%d %s q%d R={%.12g%smax(hertz,1)}", id, near, id, factor, operator)
	case operator == "*":
		n.line("Rloss%d %s q%d %.12g", id, near, id, factor*fixedHz)
	default:
		n.line("Rloss%d %s q%d %.12g", id, near, id, factor/fixedHz)
	}
}

// stock writes a library part's equivalent circuit with its pads and via.
func (n *netlist) stock(id int, e Element, near, far string) {
	if via := e.Pads.Via; e.Kind.IsShunt() && via.Henry > 0 && !e.Unfitted {
		n.line("Lvia%d v%d w%d %.12g", id, id, id, via.Henry)
		n.line("Rvia%d w%d %s R={%.12g*sqrt(1+hertz/%.12g)}", id, id, far, max(via.Ohm, 1e-9), via.SkinHz)
		far = fmt.Sprintf("v%d", id)
	}
	for i, node := range []string{near, far} {
		if e.Pads.Farad > 0 && node != "0" {
			n.line("Cpad%d_%d %s 0 %.12g", id, i+1, node, e.Pads.Farad)
		}
	}
	if !e.Unfitted {
		n.line("* %s", textfile.OneLine(e.Stock.Number))
		n.WriteString(e.Stock.SPICE(strconv.Itoa(id), near, far, e.values()[0]))
	}
}
