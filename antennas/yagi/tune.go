package yagi

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"stubsmith/antennas/wire"
	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

// Resonate returns a with the driven element cut so that the feed has no reactance at hz.
func (a Antenna) Resonate(ctx context.Context, hz float64) (Antenna, error) {
	if err := a.checkAt(hz); err != nil {
		return Antenna{}, err
	}
	a = a.Clone()
	_, err := a.trimDriver(ctx, hz, func(s *wire.Solution) float64 { return cmplx.Phase(s.Feeds[0].Impedance) })
	return a, err
}

// MatchHairpin returns a with a hairpin, and the driven element shortened, so
// that the feed is z0 ohms at hz. A hairpin that is there keeps its rods.
func (a Antenna) MatchHairpin(ctx context.Context, hz, z0 float64) (Antenna, error) {
	if err := a.checkAt(hz); err != nil {
		return Antenna{}, err
	}
	a = a.Clone()
	pin := a.Hairpin
	if pin == (Hairpin{}) {
		pin = UsualHairpin(hz)
	}
	a.Hairpin, a.RodMatch = Hairpin{}, RodMatch{}
	// R + jX in parallel with an inductance is z0 where X = −√(R·(z0 − R)).
	s, err := a.trimDriver(ctx, hz, func(s *wire.Solution) float64 {
		z := s.Feeds[0].Impedance
		return imag(z) + math.Sqrt(max(0, real(z)*(z0-real(z))))
	})
	if err != nil {
		return Antenna{}, err
	}
	z := s.Feeds[0].Impedance
	if !(real(z) < 0.98*z0) {
		return Antenna{}, fmt.Errorf("a hairpin only steps resistance up, and at resonance the feed has %s against a Z0 of %s; resonate the driver instead, or raise Z0",
			units.Format(real(z), units.Ohm), units.Format(z0, units.Ohm))
	}
	pin.Length = math.Atan(1/(imag(1/z)*pin.Ohms()))*freespace.LightSpeed/(2*math.Pi*hz) - pin.Spacing/2
	if !(pin.Length > 0) {
		return Antenna{}, errors.New("the hairpin's bar alone has too much inductance; bring its rods closer together")
	}
	a.Hairpin = pin
	return a, nil
}

// UsualHairpin is a hairpin of about 300 Ω in proportion to the wavelength.
func UsualHairpin(hz float64) Hairpin {
	wavelength := freespace.LightSpeed / hz
	diameter := units.Round(min(wavelength/700, 0.006), 1)
	return Hairpin{Length: units.Round(0.025*wavelength, 2), Spacing: units.Round(6*diameter, 2), Diameter: diameter}
}

func (a Antenna) checkAt(hz float64) error {
	if !positive(hz) {
		return errors.New("the frequency must be positive")
	}
	return a.Check()
}

// trimDriver finds, by secant steps, the driven length at which residual is zero.
func (a Antenna) trimDriver(ctx context.Context, hz float64, residual func(*wire.Solution) float64) (*wire.Solution, error) {
	wavelength := freespace.LightSpeed / hz
	length := &a.Elements[a.Driven].Length
	var workspace wire.Workspace
	step, previous := 0.0, 0.0
	for range 40 {
		if *length < max(0.25*wavelength, a.LeastLength(a.Driven)) || *length > 0.75*wavelength {
			break
		}
		if err := workspace.Load(a.Model()); err != nil {
			return nil, err
		}
		s, err := workspace.Solve(ctx, hz)
		if err != nil {
			return nil, err
		}
		r := residual(s)
		switch {
		case step == 0:
			step = -0.002 * wavelength
		case r == 0 || math.Abs(step) < 1e-7*wavelength:
			return s, nil
		default:
			step = min(max(step*r/(previous-r), -0.015*wavelength), 0.015*wavelength)
		}
		*length, previous = *length+step, r
	}
	return nil, fmt.Errorf("no length near half a wavelength tunes the element at %s; check the frequency, or rescale first", units.Format(hz, units.Hertz))
}
