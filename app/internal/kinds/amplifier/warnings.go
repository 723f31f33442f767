package amplifier

import (
	"fmt"
	"slices"

	"stubsmith/app/internal/parts"
	"stubsmith/circuits/amplifier"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
)

// leansOnQ reports whether the stage would be unstable with ideal inductors and capacitors.
func (a *analysis) leansOnQ() bool {
	stage, changed := a.design.stage(), false
	for _, elements := range [][]ladder.Element{stage.Input, stage.Output} {
		for i := range elements {
			changed, elements[i].Q = changed || elements[i].Q != 0, 0
		}
	}
	if !changed {
		return false
	}
	s, err := amplifier.CheckStability(a.problem.Device, stage)
	return err == nil && !s.Stable()
}

func (a *analysis) warnings() []string {
	d, s := a.design, a.stability
	var warnings []string
	add := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if s.OscillatesHz != 0 {
		add("The loop round the device oscillates near %s even between 50 Ω, so the figures shown do not hold. Put loss next to the device, or press Optimise.", units.FormatHz(s.OscillatesHz, 3))
	}
	if s.Mu < 1 {
		add("The stage is only conditionally stable at %s: μ falls to %s at %s, so some sources or loads make it oscillate. Optimise stabilises it.",
			stretches(s.Conditional), plain(s.Mu), units.FormatHz(s.MuHz, 3))
	}
	if s.Stable() && a.leansOnQ() {
		add("The stage is stable only through the loss of its inductors and capacitors; parts of a higher Q could make it oscillate.")
	}
	if f := d.Feedback; f != (amplifier.Feedback{}) && f.Farad == 0 {
		add("The feedback passes direct current from the output to the input. Give it a capacitance large enough not to matter, or it upsets the bias.")
	}
	warnings = append(warnings, a.limits.Passed(d.Goals)...)
	if r := s.Range; r.HighHz < 3*r.LowHz {
		add("Stability is known only for %s, where there are data. A transistor is most prone to oscillate well below its band.", r)
	}
	if noise, ok := amplifier.NoiseRange(a.problem.Device); ok && slices.ContainsFunc(a.sweep, func(p amplifier.Point) bool { return !p.HasNoise }) {
		add("The device's noise data cover %s; no noise figure is given outside that.", noise)
	}
	if p := a.bare; p.HasNoise && !amplifier.Physical(p.Noise) {
		add("The device's noise parameters at %s are not those of any real two-port: Rn is too small for NFmin. Check that Rn is in the right unit.", units.FormatHz(p.Hz, 3))
	}
	if d.Sweep == allOfData && d.ends().HasAntenna() {
		add("The sweep stays near the band, since an antenna's model does not hold over all of the device's data.")
	}
	if d.hasCopper() {
		warnings = append(warnings, d.copper().CopperWarnings(d.band())...)
	}
	if d.Device.Form == fromFile {
		warnings = append(warnings, d.Device.File.Warnings...)
	}
	return slices.Concat(warnings, d.Source.Warnings(parts.Source), d.chain().Warnings(), d.Load.Warnings(parts.Load), d.ends().AntennaWarnings(d.band()))
}
