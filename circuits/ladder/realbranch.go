package ladder

import (
	"errors"
	"fmt"
	"strconv"

	"stubsmith/internal/circuits/cascade"
	"stubsmith/internal/circuits/partlib"
	"stubsmith/internal/numeric"
)

// specimen is a library part at a value near its own, without its strays to ground.
type specimen struct{ *partlib.Part }

// Immittance implements cascade.OnePort. Its derivative is a finite difference.
func (p specimen) Immittance(w, slope []complex128, value float64, admittance bool, g *cascade.Grid) {
	for k, hz := range g.Hz {
		at := p.ABCDWith(value, hz).B
		next := at
		if !g.NoSlopes {
			next = p.ABCDWith(value*(1+nudge), hz).B
		}
		if admittance {
			at, next = numeric.Inverse(at), numeric.Inverse(next)
		}
		w[k], slope[k] = at, numeric.Scaled(1/nudge, next-at)
	}
}

// stockBranch models a branch of library parts. They share the pads of the inductor or capacitor.
func (e Element) stockBranch(shunt bool) cascade.Part {
	m := &cascade.Mounted{PadFarad: e.Pads.Farad + e.Stock.Circuit.GroundFarad}
	m.Arm = cascade.Arm{Shunt: shunt, Parallel: !shunt, OnePorts: []cascade.OnePort{cascade.Lumped{}, specimen{e.Stock}}}
	if e.Resistor != nil {
		m.OnePorts[0] = specimen{e.Resistor}
	}
	if shunt {
		m.Return = func(g *cascade.Grid, k int) complex128 {
			if e.Pads.Via.Henry > 0 {
				return e.ground(g.Hz[k]) + e.Pads.Via.Impedance(g.Hz[k])
			}
			return e.ground(g.Hz[k])
		}
	}
	return m
}

func (e Element) validateStockBranch() error {
	if e.Resistor != nil {
		if e.Stock == nil || e.Resistor.Kind != partlib.Resistor {
			return fmt.Errorf("the library part %s can only be the resistor beside a library inductor or capacitor", e.Resistor.Number)
		}
		if err := e.Resistor.Validate(); err != nil {
			return err
		}
	}
	return e.reactivePart().validateReal()
}

// stockBranch writes the circuit that Element.stockBranch models.
func (n *netlist) stockBranch(id int, e Element, near, far string) {
	reactive, from, middle := e.reactivePart(), near, far
	if e.Kind.IsShunt() {
		from, middle = fmt.Sprintf("b%d", id), fmt.Sprintf("b%d", id)
		if via := e.Pads.Via; via.Henry > 0 {
			n.line("Lvia%d v%d w%d %.12g", id, id, id, via.Henry)
			n.line("Rvia%d w%d %s R={%.12g*sqrt(1+hertz/%.12g)}", id, id, far, max(via.Ohm, 1e-9), via.SkinHz)
			far = fmt.Sprintf("v%d", id)
		}
	}
	n.stock(id, reactive, near, middle)
	if e.Resistor == nil {
		n.line("R%db %s %s %.12g", id, from, far, e.Ohm)
		return
	}
	bare := *e.Resistor
	bare.Circuit.GroundFarad = 0
	n.WriteString(bare.SPICE(strconv.Itoa(id)+"b", from, far, e.Ohm))
}

// SPICE gives the netlist lines of a valid element from node near, on its load side, to node far, which for
// one in shunt is its cold end. Its Return is left out. The names of its inner nodes and its elements hold id.
func (e Element) SPICE(id int, near, far string) (string, error) {
	if e.Kind.IsData() || e.Kind == Coax || e.Kind.IsMicrostrip() {
		return "", errors.New("SPICE has no model of measured data, of coax or of microstrip; export a Touchstone file instead")
	}
	var n netlist
	n.element(id, e, near, far)
	return n.String(), nil
}
