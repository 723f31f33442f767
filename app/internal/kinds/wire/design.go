package wire

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
)

// Design is a file, and whatever the user has changed. With no changes it is solved exactly as written.
type Design struct {
	design.Common
	Source Source `json:"source"`
	// Symbols replace the values of SY cards.
	Symbols map[string]float64 `json:"symbols,omitempty"`
	// Wires, by number from 1, and Scale tune a file whose shape has no symbols. A Scale of 0 is 1.
	Wires map[int]WireChange `json:"wires,omitempty"`
	Scale float64            `json:"scale,omitempty"`
	Site  Site               `json:"site,omitzero"`

	// Leeson solves stepped tubing as its plain substitute.
	Leeson bool `json:"leeson,omitempty"`

	// Sweep and Points, unless zero, replace the file's frequencies. A Sweep gives way to a band that
	// leaves it, unless SweepChosen. Without one, FollowBands lays the sweep round the bands.
	Sweep       design.Band `json:"sweep,omitzero"`
	Points      int         `json:"points,omitempty"`
	SweepChosen bool        `json:"sweep_chosen,omitempty"`
	FollowBands bool        `json:"sweep_follows_bands,omitempty"`
	Z0          float64     `json:"z0_ohm"`

	// Band is where the goals are judged, and its centre where the pattern
	// is taken. Zero stands for the middle one of the file's frequencies.
	Band               design.Band `json:"band,omitzero"`
	GoalPoints         int         `json:"goal_points"`
	MostVSWR           *float64    `json:"most_vswr,omitempty"`
	LeastGainDBi       *float64    `json:"least_gain_dbi,omitempty"`
	LeastFrontToBackDB *float64    `json:"least_front_to_back_db,omitempty"`
	MoreBands          []BandGoals `json:"more_bands,omitempty"`
	// MaxSize limits the extent along x, y and z.
	MaxSize [3]*float64 `json:"max_size_m,omitzero"`
	// Keep stops a solver from trading away what the antenna achieves. With GoalsPending
	// it first sets the goals that are off from the antenna's present figures.
	Keep         bool `json:"keep,omitempty"`
	GoalsPending bool `json:"goals_pending,omitempty"`
	// With an azimuth, gain is taken in that direction and not at the peak. An elevation of zero counts only if chosen.
	AzimuthDegrees   *float64 `json:"azimuth_deg,omitempty"`
	ElevationDegrees float64  `json:"elevation_deg,omitempty"`
	ElevationChosen  bool     `json:"elevation_chosen,omitempty"`

	// PatternBand is the index of the band whose pattern is shown.
	PatternBand int            `json:"pattern_band,omitempty"`
	Cuts        radiator.Cuts  `json:"cuts,omitzero"`
	Units       Units          `json:"units,omitempty"`
	PolarScale  radiator.Scale `json:"polar_scale,omitempty"`
	Currents    bool           `json:"show_currents"`
}

// Kind implements design.Design.
func (*Design) Kind() design.KindID { return kindID }

// Clone implements design.Design.
func (d *Design) Clone() design.Design {
	clone := *d
	clone.Common, clone.Symbols, clone.Wires = d.Copy(), maps.Clone(d.Symbols), maps.Clone(d.Wires)
	clone.MoreBands = slices.Clone(d.MoreBands)
	return &clone
}

// load takes another file, and forgets all that belonged to the last one.
func (d *Design) load(file design.File) error {
	source := newSource(file)
	if source.err != nil {
		return source.err
	}
	d.revert()
	d.Source, d.Limits, d.Band = source, nil, design.Band{}
	d.Sweep, d.Points, d.SweepChosen, d.FollowBands = design.Band{}, 0, false, false
	d.MoreBands, d.PatternBand, d.MaxSize, d.Keep, d.GoalsPending = nil, 0, [3]*float64{}, true, true
	d.Z0 = min(max(cmp.Or(source.written.Z0, 50), minZ0), maxZ0)
	d.lockHeights()
	return nil
}

// revert puts the antenna back as the file has it.
func (d *Design) revert() { d.Symbols, d.Wires, d.Scale, d.Site = nil, nil, 0, Site{} }

// Check implements design.Design. Faults of the model itself, such as
// overlapping wires, are left to analysis, so that the antenna can be seen and mended.
func (d *Design) Check() error {
	_, err := d.deck()
	if err == nil && d.Sweep != (design.Band{}) && d.Points == 0 {
		err = errors.New("a sweep needs both its band and its number of points")
	}
	return cmp.Or(err, d.Sweep.Check(), d.checkBands())
}

// deck is the file with every change applied.
func (d *Design) deck() (nec.Deck, error) {
	deck, err := d.Source.build(d.Symbols)
	if err != nil {
		return deck, err
	}
	if len(d.Wires) > 0 || d.Scale != 0 {
		if deck.Model.Wires, err = d.changedWires(); err != nil {
			return deck, err
		}
	}
	deck.Model = d.Site.apply(deck.Model)
	return deck, nil
}

// solveSeconds is a rough cost of one frequency on one core: pattern, fill and factorisation.
// It sizes drafts and budgets, which must not depend on the clock.
func solveSeconds(m wire.Model) float64 {
	n := float64(m.SegmentCount())
	return 2e-4 + 5e-6*n + 2e-8*n*n + 4e-11*n*n*n
}
