package array

import "math"

// shape is the field and its derivatives with respect to u and v.
type shape struct{ f, u, v, uu, uv, vv float64 }

// shapeAt multiplies the field by sign, which makes a lobe's top a maximum.
func (l Layout) shapeAt(u, v, sign float64) (s shape) {
	scale := sign / float64(l.Count())
	for _, position := range l {
		sx, cx := phasor(position.X * u)
		sy, cy := phasor(position.Y * v)
		kx, ky, w := 2*math.Pi*position.X, 2*math.Pi*position.Y, scale*float64(position.count())
		f := w * cx * cy
		s.f += f
		s.u -= w * kx * sx * cy
		s.v -= w * ky * cx * sy
		s.uu -= kx * kx * f
		s.vv -= ky * ky * f
		s.uv += w * kx * ky * sx * sy
	}
	return s
}

// climb takes a lobe to its top by Newton's method. The field never falls.
func (l Layout) climb(b lobe) lobe {
	width, height := l.Extent()
	sign := math.Copysign(1, b.field)
	lobeU, lobeV := 1/max(width, 1), 1/max(height, 1)
	here := l.shapeAt(b.u, b.v, sign)
	reach := 0.15 // of a lobe's width
	for range 24 {
		next, length := b, 0.0
		if b.path != nil {
			next, length = b.stepAlong(here, min(lobeU, lobeV), reach)
		} else {
			du, dv := here.step(lobeU, lobeV, reach)
			next.u, next.v, length = b.u+du*lobeU, b.v+dv*lobeV, math.Hypot(du, dv)
		}
		if length < 1e-5 {
			break
		}
		if there := l.shapeAt(next.u, next.v, sign); there.f > here.f {
			b, here = next, there
		} else {
			reach = length / 3
		}
	}
	b.field = sign * here.f
	return b
}

// stepAlong also returns the length of the step, in lobes of the given width.
func (b lobe) stepAlong(s shape, lobeWidth, reach float64) (lobe, float64) {
	u, v, du, dv := b.path.at(b.t)
	slope := s.u*du + s.v*dv
	bend := s.uu*du*du + 2*s.uv*du*dv + s.vv*dv*dv
	if b.path.arc {
		bend -= s.u*u + s.v*v
	}
	perT := math.Hypot(du, dv) / lobeWidth
	step := math.Copysign(reach/perT, slope)
	if bend < 0 && math.Abs(slope/bend) < math.Abs(step) {
		step = -slope / bend
	}
	from := b.t
	b.t = b.path.span.clamp(from + step)
	b.u, b.v, _, _ = b.path.at(b.t)
	return b, math.Abs(b.t-from) * perT
}

// step is in lobes. It treats each principal direction of the Hessian apart,
// which follows a ridge and leaves a saddle.
func (s shape) step(lobeU, lobeV, reach float64) (du, dv float64) {
	gu, gv := s.u*lobeU, s.v*lobeV
	uu, uv, vv := s.uu*lobeU*lobeU, s.uv*lobeU*lobeV, s.vv*lobeV*lobeV
	sin, cos := math.Sincos(math.Atan2(2*uv, uu-vv) / 2)
	for _, e := range [2][2]float64{{cos, sin}, {-sin, cos}} {
		slope, bend := gu*e[0]+gv*e[1], uu*e[0]*e[0]+2*uv*e[0]*e[1]+vv*e[1]*e[1]
		length := math.Copysign(reach, slope)
		if bend <= 0 && math.Abs(slope) <= -bend*reach {
			length = slope / max(-bend, 1e-100)
		}
		du, dv = du+length*e[0], dv+length*e[1]
	}
	return du, dv
}
