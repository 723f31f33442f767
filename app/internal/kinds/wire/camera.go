package wire

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/plotting"
)

// camera is an orthographic view: unit vectors to the right, upward and towards the viewer.
type camera struct {
	title, legend     string
	right, up, toward r3.Vec
	// turns marks the view that can be looked at from any side.
	turns bool
}

// The fixed views. Antennas lie along y and beam along x, so y runs across the screen where it can.
var (
	sideView = camera{title: "Side", legend: "y to the right, z up", right: r3.Vec{Y: 1}, up: r3.Vec{Z: 1}, toward: r3.Vec{X: 1}}
	endView  = camera{title: "End", legend: "x to the right, z up", right: r3.Vec{X: 1}, up: r3.Vec{Z: 1}, toward: r3.Vec{Y: -1}}
	planView = camera{title: "Plan", legend: "y to the right, x down", right: r3.Vec{Y: 1}, up: r3.Vec{X: -1}, toward: r3.Vec{Z: 1}}
)

// The angles of the 3D view until it is turned, in degrees.
const firstAzimuth, firstElevation = 35, 20

// turnedView looks from an azimuth and an elevation in degrees.
func turnedView(azimuth, elevation float64) camera {
	sinA, cosA := math.Sincos(azimuth * math.Pi / 180)
	sinE, cosE := math.Sincos(min(max(elevation, -90), 90) * math.Pi / 180)
	return camera{title: "3D", turns: true,
		right: r3.Vec{X: -sinA, Y: cosA}, up: r3.Vec{X: -sinE * cosA, Y: -sinE * sinA, Z: cosE}, toward: r3.Vec{X: cosE * cosA, Y: cosE * sinA, Z: sinE}}
}

func (c camera) project(v r3.Vec) plotting.Point {
	return plotting.Point{X: r3.Dot(v, c.right), Y: r3.Dot(v, c.up)}
}

// depthAxis is the axis nearest the line of sight. Drawing and dragging leave that coordinate alone.
func (c camera) depthAxis() int {
	toward, axis := coordinates(c.toward), 0
	for i, v := range toward {
		if math.Abs(v) > math.Abs(toward[axis]) {
			axis = i
		}
	}
	return axis
}

// unproject is the point that is seen at a place, and lies as deep as another.
func (c camera) unproject(at plotting.Point, asDeepAs r3.Vec) r3.Vec {
	p, axis := r3.Add(r3.Scale(at.X, c.right), r3.Scale(at.Y, c.up)), c.depthAxis()
	depth := coordinates(asDeepAs)[axis]
	found := coordinates(r3.Add(p, r3.Scale((depth-coordinates(p)[axis])/coordinates(c.toward)[axis], c.toward)))
	found[axis] = depth
	return vector(found)
}

func distance(p, q plotting.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }
