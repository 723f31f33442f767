package nec

import "gonum.org/v1/gonum/spatial/r3"

// maxNearPoints limits the points of all a deck's near-field cards together.
const maxNearPoints = 1 << 18

// NearFieldGrid is the points of an NE or NH card, or of NEC-4's LE or LH.
type NearFieldGrid struct {
	Magnetic bool
	// Spherical makes the three coordinates r, phi and theta, in metres and degrees; otherwise they are x, y and z.
	Spherical   bool
	Counts      [3]int
	Start, Step [3]float64
	// Line says that the grid is Counts[0] points along a line, each a whole Step from the last.
	Line bool
}

func (g NearFieldGrid) size() float64 {
	return float64(max(g.Counts[0], 0)) * float64(max(g.Counts[1], 0)) * float64(max(g.Counts[2], 0))
}

// Points lists the grid with its first coordinate changing fastest. It returns nil for more than 262,144 points.
func (g NearFieldGrid) Points() (points []r3.Vec) {
	if g.size() > maxNearPoints {
		return nil
	}
	for n := range int(g.size()) {
		places := [3]int{n % g.Counts[0], n / g.Counts[0] % g.Counts[1], n / g.Counts[0] / g.Counts[1]}
		if g.Line {
			places = [3]int{n, n, n}
		}
		var c [3]float64
		for i, place := range places {
			c[i] = g.Start[i] + float64(place)*g.Step[i]
		}
		if g.Spherical {
			sinPhi, cosPhi := sincos(c[1])
			sinTheta, cosTheta := sincos(c[2])
			c = [3]float64{c[0] * sinTheta * cosPhi, c[0] * sinTheta * sinPhi, c[0] * cosTheta}
		}
		points = append(points, r3.Vec{X: c[0], Y: c[1], Z: c[2]})
	}
	return points
}

func (b *builder) nearField(mnemonic string, a *arguments) {
	g := NearFieldGrid{
		Magnetic: mnemonic[1] == 'H', Spherical: a.whole(0) == 1, Counts: [3]int{a.whole(1), a.whole(2), a.whole(3)},
		Start: [3]float64(a.v[4:]), Step: [3]float64(a.v[7:]),
	}
	if mnemonic[0] == 'L' { // from one point to another
		g.Line, g.Spherical, g.Counts[1], g.Counts[2] = true, false, 1, 1
		for i := range g.Step {
			g.Step[i] = (g.Step[i] - g.Start[i]) / float64(max(g.Counts[0]-1, 1))
		}
	}
	const maxGrids = 100
	total := g.size()
	for _, earlier := range b.deck.NearFields {
		if earlier == g {
			return // asked for again at another frequency
		}
		total += earlier.size()
	}
	switch {
	case total > maxNearPoints || len(b.deck.NearFields) == maxGrids:
		b.warn(a.line, "%s is passed over: a deck may ask for the near field on at most %d cards and at %d points.", mnemonic, maxGrids, maxNearPoints)
	case g.size() > 0:
		b.deck.NearFields = append(b.deck.NearFields, g)
	}
}

func (w *writer) nearField(g NearFieldGrid) {
	mnemonic, kind := "NE", 0.0
	if g.Magnetic {
		mnemonic = "NH"
	}
	if g.Spherical {
		kind = 1
	}
	if g.Line { // which NEC-2 lacks
		for _, p := range g.Points() {
			w.card(mnemonic, 0, 1, 1, 1, p.X, p.Y, p.Z, 0, 0, 0)
		}
		return
	}
	w.card(mnemonic, kind, float64(g.Counts[0]), float64(g.Counts[1]), float64(g.Counts[2]),
		g.Start[0], g.Start[1], g.Start[2], g.Step[0], g.Step[1], g.Step[2])
}
