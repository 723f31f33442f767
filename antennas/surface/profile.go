package surface

// profile is a distribution of unit weight along one axis: a point, a pulse
// from lo to hi, or, if peaked, a triangle that may have one upright side.
type profile struct {
	lo, peak, hi float64
	peaked       bool
}

func (p profile) mean() float64 {
	if p.peaked {
		return (p.lo + p.peak + p.hi) / 3
	}
	return (p.lo + p.hi) / 2
}

// variance is in m²: w²/12 for a pulse, and (w² + r² − wr)/18 for a triangle that peaks r from its start.
func (p profile) variance() float64 {
	width := p.hi - p.lo
	if p.peaked {
		rise := p.peak - p.lo
		return (width*width + rise*rise - width*rise) / 18
	}
	return width * width / 12
}

// mirrored is the profile's image in the origin.
func (p profile) mirrored() profile { return profile{-p.hi, -p.peak, -p.lo, p.peaked} }

// knot is an impulse (order 0), a step (1) or a ramp (2) that starts at a point.
type knot struct {
	at, size float64
	order    int
}

// knots writes the profile as a sum of knots, whose integrals are elementary.
func (p profile) knots() []knot {
	width := p.hi - p.lo
	top := 2 / width
	switch {
	case width == 0:
		return []knot{{p.lo, 1, 0}}
	case !p.peaked:
		return []knot{{p.lo, 1 / width, 1}, {p.hi, -1 / width, 1}}
	case p.peak == p.lo:
		return []knot{{p.lo, top, 1}, {p.lo, -top / width, 2}, {p.hi, top / width, 2}}
	case p.peak == p.hi:
		return []knot{{p.lo, top / width, 2}, {p.hi, -top / width, 2}, {p.hi, -top, 1}}
	}
	up, down := top/(p.peak-p.lo), top/(p.hi-p.peak)
	return []knot{{p.lo, up, 2}, {p.peak, -up - down, 2}, {p.hi, down, 2}}
}
