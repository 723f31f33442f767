package wiredoc

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
)

// loadKinds gives the solver's kind of each load. A Coil is a SeriesLoad there.
var loadKinds = map[PartKind]wire.LoadKind{
	SeriesLoad: wire.SeriesRLC, ParallelLoad: wire.ParallelRLC, SeriesPerMetre: wire.SeriesPerMetre, ParallelPerMetre: wire.ParallelPerMetre,
	ImpedanceLoad: wire.FixedImpedance, Metal: wire.Conductivity, Trap: wire.Trap, Sleeve: wire.Insulation,
}

// reduced is the part as one of the kinds that NEC has cards for.
func (p Part) reduced() Part {
	v := p.Values
	switch p.Kind {
	case Coil:
		// R = ωL/Q; a Q of zero is no loss.
		p.Kind, p.Values = SeriesLoad, map[Key]Formula{"l": v["l"]}
		if !v["q"].IsZero() {
			p.Values["r"] = v["l"].Times(v["q_hz"]).Times(v["q"].reciprocal()).Scaled(2 * math.Pi)
		}
	case Transformer:
		// With n² the ratio and R in series with port 2, I₂ = (V₂ − V₁/n)/R and I₁ = −I₂/n.
		g := v["r"].reciprocal()
		p.Kind, p.Values = Network, map[Key]Formula{"g11": g.Times(v["ratio"].reciprocal()), "g12": g.Times(v["ratio"].apply("sqr").reciprocal()).Scaled(-1), "g22": g}
	}
	return p
}

func (f Formula) reciprocal() Formula {
	if f.IsNumber() {
		return Number(1 / f.number)
	}
	return derived("1/" + f.bracketed())
}

func (b *Built) addPart(whole *Part, refine int) error {
	at, err := b.segment(whole, whole.At)
	to := at
	if err == nil && whole.To.Wire != "" {
		to, err = b.segment(whole, whole.To)
	}
	p, m := whole.reduced(), &b.Model
	value := func(key Key) float64 { return b.scope.Value(p.Values[key]) }
	admittance := func(port Key) complex128 { return complex(value("g"+port), value("b"+port)) }
	switch p.Kind {
	case VoltageSource, CurrentSource:
		s := wire.Source{Segment: at, Value: complex(value("amplitude"), value("quadrature")), Line: p.Line}
		if phase := value("phase"); phase != 0 {
			s.Value *= cmplx.Rect(1, phase*math.Pi/180)
		}
		if p.Kind == CurrentSource {
			s.Kind = wire.CurrentSource
		}
		m.Sources = append(m.Sources, s)
	case TransmissionLine:
		// The solver's line is in air, so its length is the electrical one.
		m.Lines = append(m.Lines, wire.TransmissionLine{From: at, To: to, Z0: value("z0"), Length: b.lineLength(p) / value("velocity_factor"),
			Crossed: p.Crossed, ShuntFrom: admittance("1"), ShuntTo: admittance("2"), Line: p.Line})
	case Network:
		m.Networks = append(m.Networks, wire.Network{From: at, To: to, Y11: admittance("11"), Y12: admittance("12"), Y22: admittance("22"), Line: p.Line})
	default:
		l := wire.Load{Kind: loadKinds[p.Kind], First: min(at, to), Last: max(at, to), Line: p.Line,
			R: value("r"), L: value("l"), C: value("c"), X: value("x"), Sigma: value("conductivity"),
			Q: value("q"), QHz: value("q_hz"), Permittivity: value("permittivity"), CoatRadius: value("outer_diameter") / 2}
		if refine > 1 && !b.antenna.Wires[b.wireOf(p.At)].Segments.IsZero() {
			m.Loads = append(m.Loads, refined(l, refine)...)
		} else {
			m.Loads = append(m.Loads, l)
		}
	}
	return err
}

// refined keeps a load's total the same on a wire whose given segments are each cut into several.
func refined(l wire.Load, refine int) (loads []wire.Load) {
	if l.Kind != wire.SeriesRLC && l.Kind != wire.ParallelRLC && l.Kind != wire.FixedImpedance && l.Kind != wire.Trap {
		l.First, l.Last = l.First-(refine-1)/2, l.Last+refine/2
		return []wire.Load{l}
	}
	for segment, last := l.First, l.Last; segment <= last; segment += refine {
		l.First, l.Last = segment, segment
		loads = append(loads, l)
	}
	return loads
}

// lineLength is the physical length of a line. It stays zero, which the solver takes as the distance between the ends,
// for a line in air.
func (b *Built) lineLength(p Part) float64 {
	length := b.scope.Value(p.Values["length"])
	if length == 0 && b.scope.Value(p.Values["velocity_factor"]) != 1 {
		return b.antenna.LineLength(b.scope, p)
	}
	return length
}

// LineLength is the length to which a transmission line is cut, in metres.
func (a *Antenna) LineLength(scope Scope, p Part) float64 {
	if length := scope.Value(p.Values["length"]); length != 0 {
		return length
	}
	return r3.Norm(r3.Sub(a.Locate(scope, p.At), a.Locate(scope, p.To)))
}
