package hybrid

import (
	"fmt"
	"math"

	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/units"
)

// Warnings says where the coupler cannot be built as it is modelled, or leaves its models' ranges.
func (b *Built) Warnings() (warnings []string) {
	c, s := b.c, b.s
	if c.Medium == Ideal {
		return nil
	}
	add := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if b.Overlap > layout.Resolution {
		add("The lines are %s too short for their junctions and bends, so the copper is not as modelled; use a thinner board, or lengthen them.", units.FormatDigits(b.Overlap, units.Metre, 2))
	}
	// Up to these sizes the model was compared with the field solver.
	const highestHzMetres, shortestInWidths = 12e6, 4
	if c.Medium == Microstrip && (s.Hz()*s.Height*math.Sqrt(s.Permittivity) > highestHzMetres || s.quarterWave() < shortestInWidths*b.feed) {
		add("The junctions are large beside the lines, so the model may be some per cent out; tune in the field solver, or use a thinner board.")
	}
	if c.Fold && c.Medium == Microstrip && (c.Type == Coupled || b.hairpins() == 0) {
		add("These lines are left straight: coupled lines are never folded, and others need room for a hairpin.")
	}
	for _, e := range c.Elements {
		const rounding = 1 - 1e-9
		if !e.Kind.IsChip() && e.Width < s.SmallestWidth*rounding || e.Kind == Pair && e.Gap < s.SmallestGap*rounding {
			add("%s is finer than the smallest width or gap that can be etched.", e.Name)
		}
		if p := e.Part; p != nil && math.Abs(e.Value/p.Value-1) > p.Tolerance+1e-9 {
			add("%s needs %s, and the library's nearest is %s; find a part of that value, since that is what is modelled.", e.Name, units.FormatDigits(e.Value, p.Kind.Unit(), 2), p.ValueText())
		}
		if e.Part != nil && !e.Part.Covers(s.LowHz, s.HighHz) {
			add("The data of %s, %s, do not cover the band; its equivalent circuit stands in.", e.Name, e.Part.Number)
		}
	}
	return append(warnings, b.Board.Warnings(s.LowHz, s.HighHz)...)
}

// Advice says what keeps a coupler from its goals, where that is no matter of tuning.
func (c *Coupler) Advice(s Setting, verdicts []Verdict) (advice []string) {
	missed := map[Measure]bool{}
	for _, v := range verdicts {
		if v.Cost() > 1 {
			missed[v.Measure] = true
		}
	}
	if len(missed) == 0 {
		return nil
	}
	if err := c.Unreachable(s); err != nil {
		advice = append(advice, err.Error()+".")
	}
	if c.Type == Coupled && c.Medium == Microstrip && !c.Capacitors && (missed[Isolation] || missed[Directivity]) {
		advice = append(advice, "In microstrip the odd mode outruns the even one, which limits the isolation, the more so the more sections; capacitors across the ends restore it.")
	}
	return advice
}

// Electrical is an element's impedance and angle at mid-band, and for a pair its coupling, whatever it is made of.
func (c *Coupler) Electrical(e Element, s Setting) Element {
	switch {
	case c.Medium == Ideal:
	case e.Kind == Line:
		line := s.Line(e.Width, s.Hz())
		e.Ohm, e.Degrees = line.Ohm, line.Degrees(e.Length)
	case e.Kind == Pair:
		pair := s.Pair(e.Width, e.Gap, s.Hz())
		e.Ohm, e.CouplingDB, e.Degrees = pair.Ohm(), pair.CouplingDB(), 90*e.Length/pair.QuarterWave()
	}
	return e
}
