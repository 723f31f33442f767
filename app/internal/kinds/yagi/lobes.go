package yagi

import (
	"math"
	"slices"

	"stubsmith/antennas/farfield"
)

const (
	// lobeSteps samples half a cut every 2°, a quarter of the narrowest lobe of the longest Yagi.
	lobeSteps = 90
	// lobeSectors splits half a cut, so that lobes which compete are separate terms for a solver.
	lobeSectors = 6
	rearSectors = lobeSectors / 2
	// halfCuts are the E plane, which is symmetrical, and the H plane upwards and downwards.
	halfCuts = 3
)

// lobe is the highest point of one sector of a cut.
type lobe struct {
	gain   float64
	toward farfield.Direction
}

// lobeFinder searches the half cuts, each from front to back, reusing its memory.
type lobeFinder struct {
	forward    farfield.Direction
	directions []farfield.Direction
	gains      []farfield.Gain
}

// toward is the direction so many degrees round a cut. Cut 0 is in azimuth.
func (l *lobeFinder) toward(cut int, degrees float64) farfield.Direction {
	if cut == 0 {
		return farfield.Direction{Theta: l.forward.Theta, Phi: degrees}
	}
	to := farfield.Direction{Theta: math.Abs(90 - degrees)}
	if degrees > 90 {
		to.Phi = 180
	}
	if cut == 2 {
		to.Theta = 180 - to.Theta
	}
	return to
}

func (l *lobeFinder) sample(field *farfield.Field, forward farfield.Direction, cuts int) {
	if count := cuts * (lobeSteps + 1); forward != l.forward || count != len(l.directions) {
		l.forward, l.directions, l.gains = forward, l.directions[:0], slices.Grow(l.gains[:0], count)[:count]
		for i := range count {
			l.directions = append(l.directions, l.toward(i/(lobeSteps+1), 180*float64(i%(lobeSteps+1))/lobeSteps))
		}
	}
	field.Gains(l.directions, l.gains)
}

// beamEnd is the step of a sampled cut at which the beam has its first minimum.
func (l *lobeFinder) beamEnd(cut int) int {
	gains, k := l.gains[cut*(lobeSteps+1):], 1
	for k < lobeSteps && (gains[k+1].Total() < gains[k].Total() || (k < 5 && gains[k].Total() > gains[0].Total()/2)) {
		k++
	}
	return k
}

// highest finds each sector's highest point from a step onward. A summit is taken from the parabola through its samples.
func (l *lobeFinder) highest(cut, from int) (sectors [lobeSectors]lobe) {
	gains := l.gains[cut*(lobeSteps+1):]
	for k := from; k <= lobeSteps; k++ {
		// The cut is taken as symmetrical about the back.
		before, here, after := gains[k-1].Total(), gains[k].Total(), gains[lobeSteps-max(lobeSteps-k-1, k+1-lobeSteps)].Total()
		step := float64(k)
		if bend := 2*here - before - after; here >= before && here >= after && bend > 0 {
			here += (after - before) * (after - before) / (8 * bend)
			step += (after - before) / (2 * bend)
		}
		if sector := &sectors[min(k*lobeSectors/lobeSteps, lobeSectors-1)]; here > sector.gain {
			*sector = lobe{here, l.toward(cut, 180*step/lobeSteps)}
		}
	}
	return sectors
}
