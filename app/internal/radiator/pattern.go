package radiator

import (
	"math"
	"slices"

	"stubsmith/antennas/farfield"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

// Scale is the radial scale of the polar cuts.
type Scale string

// The scales. The zero value is the usual one.
const (
	LinearDB Scale = ""
	ARRL     Scale = "arrl"
)

// Field is the setting "polar_scale".
func (s *Scale) Field(group design.Group) design.Field {
	const linear = "linear"
	return design.Field{
		Name: "polar_scale", Label: "Polar scale", Group: group,
		Help: "Linear shows 40 dB evenly. The ARRL scale stretches the main lobe and squeezes the minor ones.",
		Value: design.Choice{
			Options: []design.Option[string]{{ID: linear, Label: "Linear dB"}, {ID: string(ARRL), Label: "ARRL"}},
			Get: func() string {
				if *s == LinearDB {
					return linear
				}
				return string(*s)
			},
			Set: func(id string) {
				if *s = Scale(id); id == linear {
					*s = LinearDB
				}
			},
		},
	}
}

// Pattern is an antenna's radiation at one frequency.
type Pattern struct {
	Field *farfield.Field
	Hz    float64
	// Toward is the direction that the cuts pass through and the read-outs refer to.
	Toward     farfield.Direction
	OverGround bool
	// EAndH asks for the E and H planes even over a ground, where azimuth and elevation are usual.
	EAndH bool
	Scale Scale
	// Antenna draws what stands inside the 3D pattern; it may be nil.
	Antenna func() plotting.Space
}

type cut struct {
	plane   farfield.Plane
	title   string
	through farfield.Direction
}

func (p Pattern) cuts() []cut {
	if !p.OverGround || p.EAndH {
		return []cut{{farfield.EPlane, "E plane", p.Toward}, {farfield.HPlane, "H plane", p.Toward}}
	}
	// Round the zenith an azimuth cut is a single point.
	round := p.Toward
	if round.Theta < 10 {
		round.Theta = 45
	}
	return []cut{{farfield.Azimuth, "Azimuth", round}, {farfield.Elevation, "Elevation", p.Toward}}
}

// CutPlots are two polar cuts for the left pane: E and H planes, or over a ground, azimuth and elevation.
func (p Pattern) CutPlots() []design.Plot {
	var plots []design.Plot
	for _, c := range p.cuts() {
		plots = append(plots, design.Plot{Title: c.title, Pane: design.Left, View: func() design.View { return design.View{Figure: p.polar(c)} }})
	}
	return plots
}

func (p Pattern) polar(c cut) plotting.Polar {
	const steps = 720
	samples := p.Field.Cut(c.plane, c.through, steps)
	figure := plotting.Polar{Unit: units.DBi, ARRL: p.Scale == ARRL, Rim: farfield.FloorDB}
	trace := plotting.Trace{Name: units.FormatHz(p.Hz, 7)}
	switch {
	case c.plane == farfield.Azimuth:
		trace.Name += ", " + decimals(90-c.through.Theta, 0, "°") + " up"
	case c.plane == farfield.Elevation:
		figure.Half = true
	case p.OverGround:
		figure.Half, figure.FromTop = p.Toward.Theta < 1, true
	}
	for i, gain := range samples.Gains {
		if c.plane != farfield.Elevation || samples.Degrees[i] <= 180 {
			trace.Points = append(trace.Points, plotting.Point{X: samples.Degrees[i], Y: gain.DBi()})
			figure.Rim = max(figure.Rim, gain.DBi())
		}
	}
	figure.Traces = []plotting.Trace{trace}
	return figure
}

// SpacePlot is the shaded pattern in three dimensions, with the antenna inside.
func (p Pattern) SpacePlot() design.Plot {
	return design.Plot{Title: "3D", View: func() design.View {
		const stepDegrees, depthDB = 3, 30
		var figure plotting.Space
		if p.Antenna != nil {
			figure = p.Antenna()
		}
		grid := p.Field.Grid(stepDegrees)
		levels, peak := make([][]float64, len(grid.Gains)), farfield.FloorDB
		for i, row := range grid.Gains {
			levels[i] = make([]float64, len(row)-1) // 360° repeats 0°
			for j := range levels[i] {
				levels[i][j] = row[j].DBi()
			}
			peak = max(peak, slices.Max(levels[i]))
		}
		figure.Marks, figure.Ground = nil, false
		figure.Pattern = &plotting.Pattern{Levels: levels, Half: p.OverGround, Scale: plotting.ColorScale{Unit: units.DBi, Min: peak - depthDB, Max: peak}}
		return design.View{Figure: figure}
	}}
}

// Readouts are the gain and its direction, front to back and to rear, and the two beamwidths.
func (p Pattern) Readouts() []design.Readout {
	ratio := func(db float64) string {
		if db > 100 {
			return "> 100 dB"
		}
		return decimals(db, 1, "dB")
	}
	readouts := []design.Readout{
		{Label: "Gain", Text: decimals(p.Field.Gain(p.Toward).DBi(), 2, "dBi"), Headline: true},
		{Label: "Towards", Text: "az " + decimals(math.Mod(math.Round(p.Toward.Phi), 360), 0, "°") + ", el " + decimals(90-p.Toward.Theta, 0, "°")},
		{Label: "Front to back", Text: ratio(p.Field.FrontToBack(p.Toward))},
		{Label: "Front to rear", Text: ratio(p.Field.FrontToRear(p.Toward))},
	}
	for _, c := range p.cuts() {
		text := "all round"
		if degrees, ok := p.Field.Beamwidth(c.plane, c.through); ok {
			text = decimals(degrees, 1, "°")
		}
		readouts = append(readouts, design.Readout{Label: c.title + " beam", Text: text})
	}
	return readouts
}
