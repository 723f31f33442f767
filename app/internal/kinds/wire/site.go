package wire

import (
	"cmp"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// Site changes the ground and the height that the file gives.
type Site struct {
	Ground Ground `json:"ground,omitempty"`
	// The soil's constants serve RealGround; zero stands for those of the file, or of average soil.
	Permittivity float64 `json:"permittivity,omitempty"`
	Conductivity float64 `json:"conductivity_s_per_m,omitempty"`
	Raise        float64 `json:"raise_m,omitempty"`
}

// Ground is what lies under the antenna; empty is what the file says.
type Ground string

// The grounds.
const (
	FreeSpace     Ground = "free"
	PerfectGround Ground = "perfect"
	RealGround    Ground = "real"
)

var grounds = []Ground{farfield.FreeSpace: FreeSpace, farfield.PerfectGround: PerfectGround, farfield.RealGround: RealGround}

func (s Site) ground(written farfield.Ground) farfield.Ground {
	kind := written.Kind
	if at := slices.Index(grounds, s.Ground); at >= 0 {
		kind = farfield.GroundKind(at)
	}
	if kind != farfield.RealGround {
		return farfield.Ground{Kind: kind}
	}
	if written.Kind != kind {
		written = farfield.Ground{Permittivity: 13, Conductivity: 0.005}
	}
	return farfield.Ground{Kind: kind, Permittivity: cmp.Or(s.Permittivity, written.Permittivity), Conductivity: cmp.Or(s.Conductivity, written.Conductivity)}
}

func (s Site) apply(m wire.Model) wire.Model {
	m.JoinGround = m.JoinGround || (m.Ground.Kind == farfield.FreeSpace && s.Ground != "")
	m.Ground = s.ground(m.Ground)
	if s.Raise != 0 {
		m.Wires = slices.Clone(m.Wires)
		for i := range m.Wires {
			m.Wires[i].From.Z += s.Raise
			m.Wires[i].To.Z += s.Raise
		}
	}
	return m
}

func (d *Design) siteFields(written farfield.Ground) []design.Field {
	s := &d.Site
	const group = design.SetUp
	choice := design.OneOf(&s.Ground, design.Option[Ground]{ID: FreeSpace, Label: "Free space"},
		design.Option[Ground]{ID: PerfectGround, Label: "Perfect"}, design.Option[Ground]{ID: RealGround, Label: "Real"})
	choice.Get = func() string { return string(cmp.Or(s.Ground, grounds[written.Kind])) }
	fields := []design.Field{
		{Name: "ground", Label: "Ground", Group: group, Value: choice},
		{Name: "raise", Label: "Raise by", Value: d.inUnits(design.Number(&s.Raise, units.Metre, -farthest, farthest)),
			Help: "Lifts the whole antenna from where the file puts it."},
	}
	now := s.ground(written)
	if now.Kind != farfield.FreeSpace || s.Raise != 0 {
		fields[1].Group = group
	}
	if now.Kind != farfield.RealGround {
		return fields
	}
	permittivity := design.Number(&s.Permittivity, units.None, 1, max(1000, written.Permittivity))
	permittivity.Get = func() float64 { return s.ground(written).Permittivity }
	conductivity := design.Number(&s.Conductivity, units.SiemensPerMetre, min(1e-9, now.Conductivity), max(1e9, written.Conductivity))
	conductivity.Min = max(conductivity.Min, 0)
	conductivity.Get = func() float64 { return s.ground(written).Conductivity }
	return append(fields,
		design.Field{Name: "ground.permittivity", Aliases: []design.Name{"ground.er"}, Label: "Permittivity", Group: group, Value: permittivity, Help: "Relative; 13 for average soil."},
		design.Field{Name: "ground.conductivity", Aliases: []design.Name{"ground.sigma"}, Label: "Conductivity", Group: group, Value: conductivity, Help: "5 mS/m for average soil."})
}
