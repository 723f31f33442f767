package ladder

import (
	"cmp"
	"fmt"
	"slices"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
)

const searchGroup design.Group = "Synthesis"

// Search is what a synthesis may build with.
type Search struct {
	Parts ladder.Parts `json:"parts"`
	// MaxParts does not count the locked parts and two-ports that are kept.
	MaxParts int          `json:"max_parts"`
	LineOhms ladder.Range `json:"line_ohm"`
	// LineDegrees holds midway between the lowest and highest frequency of the bands.
	LineDegrees ladder.Range `json:"line_degrees"`
	// InductorQ and CapacitorQ are zero for lossless parts.
	InductorQ  float64 `json:"inductor_q,omitempty"`
	CapacitorQ float64 `json:"capacitor_q,omitempty"`
	// These are as in ladder.Spec.
	InductorQHz  float64 `json:"inductor_q_hz,omitempty"`
	CapacitorQHz float64 `json:"capacitor_q_hz,omitempty"`
	CapacitorESR float64 `json:"capacitor_esr_ohm,omitempty"`
	// Libraries, if there are any, supply the inductors and capacitors, and the losses above do not apply. The slice is never changed in place.
	Libraries parts.Libraries `json:"libraries,omitempty"`
	// AnyShape lets microstrip take shapes that the junction models do not cover, or that etching would spoil.
	AnyShape bool `json:"any_shape,omitempty"`
	Rules
}

// etching is ladder.Spec's.
func (s Search) etching() float64 {
	if s.AnyShape {
		return 0
	}
	return board.Etching.Absolute
}

func (s *Search) shapesField() design.Field {
	f := design.Field{Name: "shapes", Label: "Shapes", Help: "Buildable copper keeps to what the junction models cover, and survives etching. Any shape may promise more: check it in the field solver.",
		Value: design.Choice{
			Options: []design.Option[string]{{ID: "buildable", Label: "Buildable"}, {ID: "any", Label: "Any"}},
			Get:     func() string { return map[bool]string{false: "buildable", true: "any"}[s.AnyShape] },
			Set:     func(id string) { s.AnyShape = id == "any" },
		}}
	if s.Parts.IsMicrostrip() {
		f.Group = searchGroup
	}
	return f
}

func (s Search) addsLumped() bool { return s.Parts != ladder.Lines && s.Parts != ladder.Microstrip }

func (s Search) addsStock() bool { return s.addsLumped() && len(s.Libraries) > 0 }

func (s Search) addsLoss() bool {
	return s.Parts.IsMicrostrip() || s.addsStock() || s.addsLumped() && s.InductorQ+s.CapacitorQ+s.CapacitorESR > 0
}

// fields keeps out of the inspector what bears on neither the search nor the drawn parts.
func (s *Search) fields(drawn parts.Chain, library []design.Field) []design.Field {
	lumped, lines := searchGroup, searchGroup
	if !s.addsLumped() || s.addsStock() {
		lumped = ""
	}
	if s.Parts == ladder.Lumped && !drawn.HasIdealLines() && !drawn.HasMicrostrip() {
		lines = ""
	}
	kinds := design.OneOf(&s.Parts,
		design.Option[ladder.Parts]{ID: ladder.Lumped, Label: "L and C"},
		design.Option[ladder.Parts]{ID: ladder.Lines, Label: "Lines and stubs"},
		design.Option[ladder.Parts]{ID: ladder.Mixed, Label: "L, C and lines"},
		design.Option[ladder.Parts]{ID: ladder.Microstrip, Label: "Microstrip"},
		design.Option[ladder.Parts]{ID: ladder.MicrostripMixed, Label: "L, C, microstrip"})
	const lossHelp = "Given to new parts."
	once := func(q float64) design.Group {
		if q == 0 {
			return ""
		}
		return lumped
	}
	return slices.Concat(
		[]design.Field{{Name: "parts", Label: "Parts to use", Group: searchGroup, Value: kinds}, s.shapesField()},
		library,
		[]design.Field{
			{Name: "max_parts", Label: "Max. parts", Group: searchGroup, Value: design.Whole(&s.MaxParts, 1, ladder.MostElements),
				Help: "Optimise finds the best ladder of each length up to this. Locked parts, cables and two-ports are not counted."},
			{Name: "inductor_q", Label: "Inductor Q", Help: lossHelp, Group: lumped, Value: parts.Quality(&s.InductorQ)},
			{Name: "inductor_q_at", Label: "Inductor Q at", Help: parts.QFrequencyHelp, Group: once(s.InductorQ), Value: parts.QFrequency(&s.InductorQHz)},
			{Name: "capacitor_q", Label: "Capacitor Q", Help: lossHelp, Group: lumped, Value: parts.Quality(&s.CapacitorQ)},
			{Name: "capacitor_q_at", Label: "Capacitor Q at", Help: parts.QFrequencyHelp, Group: once(s.CapacitorQ), Value: parts.QFrequency(&s.CapacitorQHz)},
			{Name: "capacitor_esr", Label: "Capacitor ESR", Help: lossHelp, Group: lumped, Value: parts.ESR(&s.CapacitorESR)},
		},
		rangeFields(&s.LineOhms, design.Field{Name: "line_z", Label: "Line Z", Group: lines,
			Help: "The characteristic impedance of lines and stubs."}, units.Ohm, ladder.Range{Min: 1, Max: 1e4}),
		rangeFields(&s.LineDegrees, design.Field{Name: "line_degrees", Label: "Length", Group: lines,
			Help: "The electrical length of lines and stubs at band centre."}, units.Degree, ladder.Range{Min: 0.01, Max: 3600}),
		s.Rules.fields(),
	)
}

// rangeFields gives NAME.min and NAME.max.
func rangeFields(r *ladder.Range, field design.Field, unit units.Unit, within ladder.Range) []design.Field {
	end := func(suffix design.Name, word string, p *float64) design.Field {
		f := field
		f.Name, f.Label, f.Value = f.Name+suffix, f.Label+word, design.Number(p, unit, within.Min, within.Max)
		return f
	}
	return []design.Field{end(".min", " from", &r.Min), end(".max", " to", &r.Max)}
}

func (s Search) check() error {
	downwards := func(name string, r ladder.Range, unit units.Unit) error {
		return fmt.Errorf("%s.min, %s, is above %s.max, %s; change the other end first",
			name, units.Format(r.Min, unit), name, units.Format(r.Max, unit))
	}
	if s.LineOhms.Min > s.LineOhms.Max {
		return downwards("line_z", s.LineOhms, units.Ohm)
	}
	if s.LineDegrees.Min > s.LineDegrees.Max {
		return downwards("line_degrees", s.LineDegrees, units.Degree)
	}
	return cmp.Or(s.Rules.check(), s.Libraries.Check())
}
