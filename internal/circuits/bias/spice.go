package bias

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"stubsmith/circuits/ladder"
	"stubsmith/internal/textfile"
)

// deck gathers a subcircuit. Its elements are numbered as they come, each under a comment with the design's name for it.
type deck struct {
	strings.Builder
	count int
	err   error
}

func (d *deck) line(format string, args ...any) { _, _ = fmt.Fprintf(d, format+"\n", args...) }

// node makes one, with a leak that gives it a DC voltage even between two capacitors.
func (d *deck) node() string {
	d.count++
	d.line("Rleak%d n%d 0 1e10", d.count, d.count)
	return "n" + strconv.Itoa(d.count)
}

func (d *deck) element(name string, e ladder.Element, near, far string) {
	d.count++
	text, err := e.SPICE(d.count, near, far)
	if err != nil {
		d.err = cmp.Or(d.err, fmt.Errorf("%s: %w", name, err))
	}
	d.line("* %s", textfile.OneLine(name))
	d.WriteString(text)
}

func (d *deck) wire(from, to string) {
	d.count++
	d.line("Vwire%d %s %s 0", d.count, from, to)
}

// pin names a device's terminal, or its supply: "gate", "gate2_supply".
func pin(terminal string, device int) string {
	if device > 0 {
		terminal += strconv.Itoa(device + 1)
	}
	return terminal
}

// WriteSPICE writes one subcircuit of everything but the devices, with the pins in, out, gate, drain,
// source, gate_supply and drain_supply; a second device adds its own five, with a 2 after the terminal.
// A bipolar's base resistor is left outside. Nothing is written if a part has no SPICE form.
func (c Circuit) WriteSPICE(w io.Writer, title string) error {
	var d deck
	pins := []string{"in", "out"}
	for i := range c.Devices {
		gate, drain := pin("gate", i), pin("drain", i)
		pins = append(pins, gate, drain, pin("source", i), gate+"_supply", drain+"_supply")
	}
	d.line("* %s", textfile.OneLine(title))
	d.line("* An amplifier from Stubsmith, without its transistor. Ground is node 0.")
	d.line(".subckt %s %s", subcircuitName(title), strings.Join(pins, " "))
	for _, name := range pins[2:] {
		d.line("Rleak_%s %s 0 1e10", name, name)
	}
	for i := range c.Ladders {
		c.writeLadder(&d, i)
	}
	for i, device := range c.Devices {
		node := pin("gate", i)
		for _, e := range device.Feedback {
			if e.Stock != nil { // as it is modelled, with no strays to ground
				bare := *e.Stock
				bare.Circuit.GroundFarad, e.Stock = 0, &bare
			}
			next := d.node()
			d.element(device.FeedbackName, e, node, next)
			node = next
		}
		if len(device.Feedback) > 0 {
			d.wire(node, pin("drain", i))
		}
		node = pin("source", i)
		for j, henry := range []float64{device.SourceHenry, c.GroundHenry} {
			if henry > 0 {
				next := d.node()
				d.line("L%s%d %s %s %.12g", [...]string{"source", "ground"}[j], i+1, node, next, henry)
				node = next
			}
		}
		d.wire(node, "0")
	}
	d.line(".ends %s", subcircuitName(title))
	if d.err != nil {
		return d.err
	}
	_, err := io.WriteString(w, d.String())
	return err
}

// subcircuitName keeps a title's ASCII letters and digits.
func subcircuitName(title string) string {
	words := strings.FieldsFunc(title, func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') })
	if len(words) == 0 || words[0][0] <= '9' {
		words = slices.Insert(words, 0, "amplifier")
	}
	return strings.Join(words, "_")
}

// writeLadder goes from the ladder's load end to its source end.
func (c Circuit) writeLadder(d *deck, i int) {
	node, end := "out", "in"
	if i < len(c.Devices) {
		node = pin("gate", i)
	}
	if i > 0 {
		end = pin("drain", i-1)
	}
	for j, e := range c.Ladders[i] {
		name, far := c.Names[i][j], "0"
		if !e.Kind.IsShunt() || IsFeed(e) {
			far = d.node()
		}
		d.element(name, e, node, far)
		if decoupling, ok := e.Return.(*Decoupling); ok && IsFeed(e) {
			supply := ""
			if device, isOutput, ok := c.Fed(i, j); ok {
				supply = pin(map[bool]string{false: "gate", true: "drain"}[isOutput], device) + "_supply"
			}
			d.decoupling(decoupling, name, far, supply)
		} else if !e.Kind.IsShunt() {
			node = far
		}
	}
	d.wire(node, end)
}

func (d *deck) decoupling(c *Decoupling, feed, node, supply string) {
	bypass, ground := c.Bypass, "0"
	if via := bypass.Pads.Via; bypass.Stock == nil && via.Henry > 0 {
		ground = d.node()
		d.line("Lvia%d %s 0 %.12g", d.count, ground, via.Henry)
	}
	d.element("The bypass of "+feed, bypass, node, ground)
	switch {
	case supply == "":
	case c.Resistor != nil:
		d.line("R%s%d %s %s %.12g", supply, d.count, node, supply, c.Resistor.Value)
	default:
		d.line("* The wiring to the supply, whose impedance is taken to be high")
		d.line("L%s%d %s %s 1e-3", supply, d.count, node, supply)
	}
}
