package sommerfeld

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/spatial/r3"
)

// direct integrates the whole reflected field along the real axis, with the standard library's
// Bessel functions, and takes away the image in closed form. It shares no step with the table.
func direct(eps complex128, rho, z float64) (sum Remainder) {
	var at, weights [12]float64
	quad.Legendre{}.FixedLocations(at[:], weights[:], 0, 1)
	add := func(lambda float64, air, weight complex128) { // weight is dλ·λ/γ
		earth := cmplx.Sqrt(complex(lambda*lambda-real(eps), math.Abs(imag(eps))))
		tm, te := (eps*air-earth)/(eps*air+earth), (air-earth)/(air+earth)
		l, j0, j1 := complex(lambda, 0), complex(math.J0(lambda*rho), 0), complex(math.J1(lambda*rho), 0)
		ratio := j1 / complex(lambda*rho, 0)
		term := Remainder{tm * l * l * j0, tm * l * air * j1, tm*air*air*(j0-ratio) + te*ratio, tm*air*air*ratio + te*(j0-ratio)}
		term = term.times(weight * cmplx.Exp(-air*complex(z, 0)))
		sum.addScaled(1, &term)
	}
	// |γ| is the variable, so that λ = 1 is no singularity. Panels shrink towards the pole and the branch point.
	branch := cmplx.Sqrt(eps - 1)
	for u := 0.0; u < 1; {
		step := min(1-u, 1e-5+u/2, 2/(rho+z)*math.Sqrt(1-u)+1e-4)
		for i, x := range at {
			g := u + step*x
			add(math.Sqrt(1-g*g), complex(0, g), complex(0, -step*weights[i]))
		}
		u += step
	}
	for u := 0.0; u*z < 30; {
		step := min(1e-5+u/2, 6/(rho+z), 1e-5+cmplx.Abs(complex(u, 0)-branch)/2)
		for i, x := range at {
			g := u + step*x
			add(math.Sqrt(1+g*g), complex(g, 0), complex(step*weights[i], 0))
		}
		u += step
	}
	r := complex(math.Hypot(rho, z), 0)
	g := cmplx.Exp(-1i*r) / r * (eps - 1) / (eps + 1)
	across, along := g*(1-1i/r-1/(r*r)), g*(-1+3i/r+3/(r*r))/(r*r)
	x, h := complex(rho, 0), complex(z, 0)
	sum.addScaled(-1, &Remainder{across + h*h*along, x * h * along, -across - x*x*along, -across})
	return sum
}

// difference returns the largest error, relative to the 1/R of a dipole's radiation.
func difference(got, want Remainder, rho, z float64) float64 {
	got.addScaled(-1, &want)
	return math.Hypot(rho, z) * max(cmplx.Abs(got.Vertical), cmplx.Abs(got.Cross), cmplx.Abs(got.Radial), cmplx.Abs(got.Transverse))
}

var grounds = map[string]complex128{
	"average soil, 3.6 MHz": 13 - 25i, "average soil, 144 MHz": 13 - 0.6i, "desert, 28 MHz": 3 - 0.06i, "rich soil, 136 kHz": 20 - 4000i,
	"sea, 1.8 MHz": 81 - 50000i, "lake, 28 MHz": 80 - 0.6i, "no loss": 4, "nearly air": 1.01 - 0.001i,
}

func TestTableAgainstDirectQuadrature(t *testing.T) {
	for name, eps := range grounds {
		random := rand.New(rand.NewPCG(1, 2))
		var nodes, between float64
		var table Table
		for range 30 {
			z := 0.003 * math.Pow(2e4, random.Float64())
			rho := min(z*0.03*math.Pow(3e3, random.Float64()), 60*random.Float64())
			want := direct(eps, rho, z)
			table.Build(eps, rho, z*math.Pow(0.02, random.Float64()), z*(1+random.Float64()))
			between = max(between, difference(table.At(rho, z), want, rho, z))
			var exact [1]Remainder
			table.integrate(exact[:], rho, []float64{z})
			nodes = max(nodes, difference(exact[0], want, rho, z))
		}
		t.Logf("%-22s integrals off by %.1e, interpolated by %.1e", name, nodes, between)
		if !(nodes < 2e-4 && between < 3e-3) {
			t.Errorf("%s: beyond 0.02%% or 0.3%%", name)
		}
	}
}

func TestNortonAgainstDirectQuadrature(t *testing.T) {
	for name, eps := range grounds {
		if real(eps) < 2 {
			continue // Norton's surface impedance needs a ground that is unlike air
		}
		var table Table
		table.Build(eps, 300, 0.5, 300)
		worst := 0.0
		for _, p := range [][2]float64{{64, 0.5}, {64, 8}, {64, 40}, {1, 64}, {300, 1}} {
			worst = max(worst, difference(table.At(p[0], p[1]), direct(eps, p[0], p[1]), p[0], p[1]))
		}
		t.Logf("%-22s off by %.1e", name, worst)
		if !(worst < 0.04) {
			t.Errorf("%s: beyond 4%%", name)
		}
	}
}

func TestCouplingIsReciprocalAndAgreesWithField(t *testing.T) {
	var table Table
	table.Build(13-25i, 3, 0.1, 2)
	a := Observer{At: r3.Vec{X: 0.3, Y: -0.2, Z: 0.1}, Along: r3.Unit(r3.Vec{X: 1, Y: 2, Z: 3})}
	b := Observer{At: r3.Vec{X: -1, Y: 0.7, Z: 0.4}, Along: r3.Unit(r3.Vec{X: -2, Y: 1, Z: 1})}
	there, back := table.Coupling(&a, b.At, b.Along), table.Coupling(&b, a.At, a.Along)
	e, _ := table.Field(a.At, b.At, b.Along)
	projected := e[0]*complex(a.Along.X, 0) + e[1]*complex(a.Along.Y, 0) + e[2]*complex(a.Along.Z, 0)
	if cmplx.Abs(there/back-1) > 1e-12 || cmplx.Abs(there/projected-1) > 1e-12 {
		t.Errorf("a from b %v, b from a %v, projected field %v", there, back, projected)
	}
}

func TestValuesDoNotDependOnAnEarlierReach(t *testing.T) {
	var fresh, reused Table
	reused.Build(13-25i, 30, 0.1, 2)
	for _, table := range []*Table{&fresh, &reused} {
		table.Build(13-25i, 3, 0.1, 2)
	}
	if a, b := fresh.At(3, 1), reused.At(3, 1); a != b {
		t.Errorf("%v, but %v after a longer table", a, b)
	}
}

func BenchmarkBuild(b *testing.B) {
	for b.Loop() {
		new(Table).Build(13-12i, 3, 0.015, 3)
	}
}
