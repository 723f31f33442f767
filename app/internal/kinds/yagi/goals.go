package yagi

import (
	"math"

	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// Measure says how a design is judged.
type Measure string

// The measures.
const (
	// ByLimits holds each figure to its limit all over the band.
	ByLimits Measure = "limits"
	// ByFitness is equation (1) of R. A. Formato, "Six-Element Yagi Array Designs
	// Using Central Force Optimization with Pseudo Random Negative Gravity" (2021).
	ByFitness Measure = "fitness"
)

// Goals are what the antenna should achieve; nil is no goal.
type Goals struct {
	Measure Measure `json:"measure"`
	// Points is how many frequencies of the band the limits are judged on.
	Points        int      `json:"points"`
	GainDBi       *float64 `json:"gain_dbi,omitempty"`
	FrontToBackDB *float64 `json:"front_to_back_db,omitempty"`
	// SideLobesDB is how far every other lobe must lie below the beam.
	SideLobesDB *float64 `json:"side_lobes_db,omitempty"`
	VSWR        *float64 `json:"vswr,omitempty"`
	Fitness     *float64 `json:"fitness,omitempty"`
	Boom        *float64 `json:"boom_m,omitempty"`
}

func (d *Design) goalFields() []design.Field {
	g := &d.Goals
	shownFor := func(m Measure) design.Group {
		if g.Measure == m {
			return design.Goals
		}
		return ""
	}
	limits := shownFor(ByLimits)
	boom := design.Maybe(&g.Boom, units.Metre, shortest, longest).In(d.scale())
	if boom.Max = min(30*d.wavelength(), longest); g.Boom != nil {
		boom.Max = min(max(boom.Max, *g.Boom), longest)
	}
	return []design.Field{
		{Name: "goal", Label: "Judge by", Group: design.Goals,
			Help:  "Formato's fitness is gain in dBi less VSWR, summed over the band's ends and, three times, its centre.",
			Value: design.OneOf(&g.Measure, design.Option[Measure]{ID: ByLimits, Label: "Limits"}, design.Option[Measure]{ID: ByFitness, Label: "Formato's fitness"})},
		{Name: "goal.gain", Label: "Gain at least", Group: limits, Value: design.Maybe(&g.GainDBi, units.DBi, -10, 40), Help: "Forwards, all over the band."},
		{Name: "goal.front_to_back", Label: "F/B at least", Group: limits, Value: design.Maybe(&g.FrontToBackDB, units.Decibel, 0, 60)},
		{Name: "goal.side_lobes", Label: "Side lobes down", Group: limits, Value: design.Maybe(&g.SideLobesDB, units.Decibel, 0, 60),
			Help: "How far every other lobe, the back lobe included, lies below the beam in the E and H planes; over a ground, in azimuth."},
		{Name: "goal.vswr", Label: "VSWR at most", Group: limits, Value: design.Maybe(&g.VSWR, units.None, 1.01, 20)},
		{Name: "goal.fitness", Label: "Fitness at least", Group: shownFor(ByFitness), Value: design.Maybe(&g.Fitness, units.None, -1000, 1000),
			Help: "Solvers make it as high as they can, whatever this says."},
		{Name: "goal.boom", Label: "Boom at most", Group: design.Goals, Value: boom, Help: "From the first element to the last."},
		{Name: "goal.points", Label: "Goal points", Group: limits, Value: design.Whole(&g.Points, 2, 41), Help: "Frequencies of the band at which the limits are judged."},
	}
}

// goalHz are the frequencies at which the design is judged.
func (d *Design) goalHz() []float64 {
	if d.Goals.Measure == ByFitness {
		return d.Band.Points(3)
	}
	return d.Band.Points(d.Goals.Points)
}

// limit is a goal's value while limits are what the design is judged by, and otherwise nil.
func (d *Design) limit(goal *float64) *float64 {
	if d.Goals.Measure != ByLimits {
		return nil
	}
	return goal
}

// fitness takes the figures at the band's ends and centre, or at its one frequency.
func fitness(points []figures, z0 float64) float64 {
	low, middle, high := points[0], points[len(points)/2], points[len(points)-1]
	return low.merit(z0) + 3*middle.merit(z0) + high.merit(z0)
}

// verdicts sets the figures at goalHz against the goals. Without patterns it leaves out those that need them.
func (d *Design) verdicts(points []figures, patterns bool) []design.Goal {
	var goals []design.Goal
	add := func(label string, unit units.Unit, sense design.Sense, limit *float64, value func(figures) float64) {
		if limit == nil {
			return
		}
		worst := value(points[0])
		for _, p := range points[1:] {
			if sense == design.AtMost {
				worst = math.Max(worst, value(p))
			} else {
				worst = math.Min(worst, value(p))
			}
		}
		goals = append(goals, design.Goal{Label: label, Unit: unit, Value: worst, Sense: sense, Limit: *limit})
	}
	g := d.Goals
	if patterns {
		if g.Measure == ByFitness {
			add("Fitness", units.None, design.AtLeast, g.Fitness, func(figures) float64 { return fitness(points, d.Z0) })
		}
		add("Least gain", units.DBi, design.AtLeast, d.limit(g.GainDBi), func(f figures) float64 { return f.gainDBi })
		add("Least F/B", units.Decibel, design.AtLeast, d.limit(g.FrontToBackDB), func(f figures) float64 { return below(f.back) })
		add("Side lobes down", units.Decibel, design.AtLeast, d.limit(g.SideLobesDB), figures.sideLobesDown)
	}
	add("Worst VSWR", units.None, design.AtMost, d.limit(g.VSWR), func(f figures) float64 { return f.vswr(d.Z0) })
	if g.Boom != nil {
		goals = append(goals, design.Goal{Label: "Boom", Unit: units.Metre, Value: units.Round(d.Antenna.BoomLength(), 12), Sense: design.AtMost, Limit: *g.Boom, Size: true})
	}
	return goals
}
