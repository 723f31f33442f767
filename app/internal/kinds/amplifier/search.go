package amplifier

import (
	"fmt"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/amplifier"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
)

const searchGroup design.Group = "Synthesis"

// Search is what a synthesis may build with.
type Search struct {
	Parts    ladder.Parts `json:"parts"`
	MaxParts int          `json:"max_parts"`
	// Feedback allows source inductance and shunt feedback.
	Feedback bool         `json:"feedback"`
	LineOhms ladder.Range `json:"line_ohm"`
	// InductorQ and CapacitorQ are zero for lossless parts.
	InductorQ  float64 `json:"inductor_q,omitempty"`
	CapacitorQ float64 `json:"capacitor_q,omitempty"`
	// Libraries is empty for ideal parts.
	Libraries parts.Libraries `json:"libraries,omitempty"`
}

func (s *Search) fields(stages int, library design.Field) []design.Field {
	ideal := searchGroup
	if len(s.Libraries) > 0 {
		ideal = ""
	}
	lines := searchGroup
	if s.Parts == ladder.Lumped {
		lines = ""
	}
	kinds := design.OneOf(&s.Parts,
		design.Option[ladder.Parts]{ID: ladder.Lumped, Label: "L and C"},
		design.Option[ladder.Parts]{ID: ladder.Lines, Label: "Lines and stubs"},
		design.Option[ladder.Parts]{ID: ladder.Mixed, Label: "Both"},
		design.Option[ladder.Parts]{ID: ladder.Microstrip, Label: "Microstrip"},
		design.Option[ladder.Parts]{ID: ladder.MicrostripMixed, Label: "L, C, microstrip"})
	const lossHelp = "Given to new parts of the ladders. Their loss and its noise are counted."
	return []design.Field{
		{Name: "parts", Label: "Match with", Group: searchGroup, Value: kinds, Help: "Stabilising parts are always lumped."},
		library,
		{Name: "max_parts", Label: "Max. parts", Group: searchGroup, Value: design.Whole(&s.MaxParts, 1, stages*amplifier.MostParts),
			Help: "All the ladders' components, feeds and DC blocks included. An R-L or R-C branch is two; locked parts and decoupling are not counted."},
		{Name: "use_feedback", Label: "Use feedback", Group: searchGroup, Value: design.Switch(&s.Feedback),
			Help: "Lets Optimise add source inductance and shunt feedback. Turn it off for a module with a grounded case."},
		{Name: "inductor_q", Label: "Inductor Q", Help: lossHelp, Group: ideal, Value: parts.Quality(&s.InductorQ)},
		{Name: "capacitor_q", Label: "Capacitor Q", Help: lossHelp, Group: ideal, Value: parts.Quality(&s.CapacitorQ)},
		{Name: "line_z.min", Label: "Line Z from", Group: lines, Value: design.Number(&s.LineOhms.Min, units.Ohm, 1, 1e4)},
		{Name: "line_z.max", Label: "Line Z to", Group: lines, Value: design.Number(&s.LineOhms.Max, units.Ohm, 1, 1e4)},
	}
}

func (s Search) check() error {
	if r := s.LineOhms; r.Min > r.Max {
		return fmt.Errorf("line_z.min, %s, is above line_z.max, %s; change the other end first",
			units.Format(r.Min, units.Ohm), units.Format(r.Max, units.Ohm))
	}
	return s.Libraries.Check()
}
