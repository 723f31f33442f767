package farfield

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// Grid is the gain in all directions.
type Grid struct {
	Theta []float64 // 0 to 180, or to 90 above a ground
	Phi   []float64 // 0 to 360, both included
	Gains [][]Gain  // by theta, then phi
}

// Grid samples the pattern about every stepDegrees, from 0.25 to 90.
func (f *Field) Grid(stepDegrees float64) Grid {
	quarter := 360
	if stepDegrees > 0.25 {
		quarter = max(1, int(math.Round(90/stepDegrees)))
	}
	g := Grid{Theta: evenly(90*f.quadrants(), quarter*f.quadrants()), Phi: evenly(360, 4*quarter)}
	all := make([]Gain, len(g.Theta)*len(g.Phi))
	f.gains(all, newMesh(g.Theta, g.Phi).ray)
	g.Gains = make([][]Gain, len(g.Theta))
	for i := range g.Gains {
		g.Gains[i], all = all[:len(g.Phi):len(g.Phi)], all[len(g.Phi):]
	}
	return g
}

// quadrants returns how many right angles of theta lie above the ground.
func (f *Field) quadrants() int {
	if f.ground == FreeSpace {
		return 2
	}
	return 1
}

// evenly returns steps+1 angles from 0 to last.
func evenly(last, steps int) []float64 {
	angles := make([]float64, steps+1)
	for i := range angles {
		angles[i] = float64(last*i) / float64(steps)
	}
	return angles
}

// mesh is the directions of a list of theta by a list of phi, as sines and cosines.
type mesh struct{ theta, phi [][2]float64 }

func newMesh(theta, phi []float64) mesh {
	both := make([][2]float64, 0, len(theta)+len(phi))
	for _, angles := range [2][]float64{theta, phi} {
		for _, a := range angles {
			sin, cos := math.Sincos(a * radians)
			both = append(both, [2]float64{sin, cos})
		}
	}
	return mesh{both[:len(theta)], both[len(theta):]}
}

func (m mesh) size() int { return len(m.theta) * len(m.phi) }

func (m mesh) ray(i int) ray {
	theta, phi := m.theta[i/len(m.phi)], m.phi[i%len(m.phi)]
	return ray{theta[0], theta[1], phi[0], phi[1]}
}

// fit shrinks the counts of theta and phi alike until they make at most half a
// million directions. That binds on antennas over about 50 wavelengths across.
func fit(theta, phi, cells int) (int, int) {
	const maxRays = 1 << 19
	shrink := min(1, math.Sqrt(maxRays/(float64(theta)*float64(phi)*float64(cells))))
	return max(2, int(shrink*float64(theta))), max(2, int(shrink*float64(phi)))
}

// RadiatedWatts integrates the pattern over all directions, or those above a ground.
func (f *Field) RadiatedWatts() float64 { return f.AverageGain() * f.inputWatts }

// AverageGain returns radiated over input power: 1 for a sound lossless model, in free space or over perfect ground.
func (f *Field) AverageGain() float64 {
	// The power pattern holds harmonics up to a little over twice the radius.
	sphere, cylinder := f.size()
	rows, columns := divisions(sphere+2*math.Cbrt(sphere)+2, 1.5), divisions(cylinder+2*math.Cbrt(cylinder)+2, 0.75)
	lowest := -1.0
	if f.ground != FreeSpace {
		lowest = 0
	}
	if f.ground == RealGround || !f.uniform {
		rows += 24 // reflection changes fast near the horizon
	}
	rows, columns = fit(rows, columns, 1)
	theta, weights := make([]float64, rows), make([]float64, rows)
	quad.Legendre{}.FixedLocations(theta, weights, lowest, 1)
	for i, cos := range theta {
		theta[i] = math.Acos(cos) / radians
	}
	m, sum := newMesh(theta, evenly(360, columns)[:columns]), 0.0
	f.trace(m.size(), m.ray, func(i int, theta, phi complex128) { sum += weights[i/columns] * f.gain(theta, phi).Total() })
	return sum / float64(2*columns)
}
