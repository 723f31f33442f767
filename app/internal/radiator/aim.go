package radiator

import (
	"math"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
)

// Aim is the direction in which gain is taken, in degrees. An angle that is nil is chosen for the most gain.
type Aim struct{ Azimuth, Elevation *float64 }

// Toward resolves the aim for a field.
func (a Aim) Toward(field *farfield.Field, overGround bool) farfield.Direction {
	switch {
	case a.Azimuth == nil && a.Elevation == nil:
		peak, _ := field.Peak()
		return peak
	case a.Azimuth == nil:
		return strongest(field, 0, 360, func(phi float64) farfield.Direction { return farfield.Direction{Theta: 90 - *a.Elevation, Phi: phi} })
	case a.Elevation != nil:
		return farfield.Direction{Theta: 90 - *a.Elevation, Phi: *a.Azimuth}
	case overGround:
		return strongest(field, 90, 0, func(theta float64) farfield.Direction { return farfield.Direction{Theta: theta, Phi: *a.Azimuth} })
	}
	return farfield.Direction{Theta: 90, Phi: *a.Azimuth}
}

// strongest searches one angle in steps of half a degree, then of a fortieth round the best. Of equal lobes it takes
// the one nearest from.
func strongest(field *farfield.Field, from, to float64, direction func(degrees float64) farfield.Direction) farfield.Direction {
	search := func(from, to float64, steps int) float64 {
		angle := func(i int) float64 { return from + (to-from)*float64(i)/float64(steps) }
		directions, gains := make([]farfield.Direction, steps+1), make([]farfield.Gain, steps+1)
		for i := range directions {
			directions[i] = direction(angle(i))
		}
		field.Gains(directions, gains)
		best := 0
		for i, g := range gains {
			if g.Total() > gains[best].Total()*(1+1e-6) {
				best = i
			}
		}
		return angle(best)
	}
	coarse, step := search(from, to, int(2*math.Abs(to-from))), math.Copysign(0.5, to-from)
	within := func(v float64) float64 { return min(max(v, min(from, to)), max(from, to)) }
	return direction(search(within(coarse-step), within(coarse+step), 40))
}

// Meter reads the solutions of one model.
type Meter struct {
	Feeds      FeedPoints
	Aim        Aim
	OverGround bool
}

// NewMeter returns the meter for a model.
func NewMeter(m wire.Model, aim Aim) Meter {
	return Meter{Feeds: FindFeedPoints(m), Aim: aim, OverGround: m.Ground.Kind != farfield.FreeSpace}
}

// Impedances reads the feed points alone, which needs no far field.
func (m Meter) Impedances(s *wire.Solution) Point {
	ohms := m.Feeds.Ohms(s)
	p := Point{Ohms: ohms[0], OtherOhms: ohms[1:]}
	if first := m.Feeds[0]; len(first) > 1 {
		p.SourceOhms = s.Feeds[first[0]].Impedance
	}
	return p
}

// Measure also reads the gain along the aim. PeakDBi is that gain too, since no other direction is searched.
func (m Meter) Measure(s *wire.Solution) Point {
	p, field := m.Impedances(s), s.Field()
	p.Toward = m.Aim.Toward(field, m.OverGround)
	p.ForwardDBi, p.FrontToBackDB = field.Gain(p.Toward).DBi(), field.FrontToBack(p.Toward)
	p.PeakDBi = p.ForwardDBi
	return p
}

func (j Job) aim() Aim {
	if j.Forward == nil {
		return j.Aim
	}
	elevation := 90 - j.Forward.Theta
	return Aim{Azimuth: &j.Forward.Phi, Elevation: &elevation}
}
