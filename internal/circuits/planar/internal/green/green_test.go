package green

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

func near(t *testing.T, what string, got, want complex128, tolerance float64) {
	t.Helper()
	if !(cmplx.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g", what, got, want)
	}
}

// Without a dielectric both kernels are those of a source and its image.
func TestAirIsImageTheory(t *testing.T) {
	const h, k0 = 2e-3, 100
	slab := Slab{Permittivity: 1, Height: h}
	transform := NewTransform(slab, k0, 0.3)
	for _, k := range []float64{k0, k0 / 30} {
		table := transform.Table(slab, k)
		for _, rho := range []float64{1e-4, 3e-3, 0.02, 0.29} {
			dynamic := func(r float64) complex128 { return (cmplx.Rect(1, -k*r) - 1) / complex(4*math.Pi*r, 0) }
			want := dynamic(rho) - dynamic(math.Hypot(rho, 2*h))
			vector, scalar := table.Sheet(transform.Position(rho))
			near(t, "the vector kernel", vector, want, 2e-3*cmplx.Abs(want))
			near(t, "the scalar kernel", scalar, want, 2e-3*cmplx.Abs(want))
		}
	}
}

// The images' sum against the Hankel transform that it stands for, on a board where the series converges slowly.
func TestImagesSumToTheStaticKernel(t *testing.T) {
	const h, er = 1e-3, 80
	static := Slab{Permittivity: er, Height: h}.StaticScalar(0.1)
	for _, rho := range []float64{2e-4, 1e-3, 5e-3} {
		rest := quad.Fixed(func(k float64) float64 {
			return (math.Tanh(k*h)/(er+math.Tanh(k*h)) - 1.0/(er+1)) * math.J0(k*rho)
		}, 0, 15/h, 400, nil, 0)
		want := (rest + 1/((er+1)*rho)) / (2 * math.Pi)
		near(t, "the kernel", static.At(rho*rho), complex(want, 0), 1e-4*want)
	}
}

// Pozar's grounded slab with εr = 2.55 guides TE₁ from h = 0.2 λ₀ and TM₂ from 0.4 λ₀.
func TestSurfaceWavesArePoles(t *testing.T) {
	const k0 = 2 * math.Pi
	for count, h := range []float64{0.19, 0.21, 0.41} {
		slab := Slab{Permittivity: 2.55, Height: h}
		waves := slab.SurfaceWaves(k0)
		if len(waves) != count+1 {
			t.Fatalf("a slab %g wavelengths thick has %d modes", h, len(waves))
		}
		for _, w := range waves {
			const off = 1e-7
			impedance, tm, _ := slab.Impedances(k0, w.Wavenumber+off)
			if w.TM {
				impedance = tm
			}
			near(t, "the residue", impedance*off, complex(w.Residue, 0), 1e-3*w.Residue)
		}
	}
}

// The addition theorem, to the second order in y, from the library's functions of a real argument.
func TestBesselOffTheRealAxis(t *testing.T) {
	const y = 1e-3
	for _, x := range []float64{0.1, 3, 15.9, 16.1, 200} {
		near(t, "J₀", besselJ0(complex(x, y)), complex(math.J0(x)+y*y/2*(math.J0(x)-math.J1(x)/x), -y*math.J1(x)), 1e-9)
	}
}
