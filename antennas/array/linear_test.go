package array

import (
	"math"
	"testing"

	"stubsmith/internal/expect"
)

func TestChebyshevMeetsItsDesignLevel(t *testing.T) {
	for _, n := range []int{3, 8, 41, 200} {
		for _, db := range []float64{-15, -30, -80} {
			if n == 3 && db == -80 {
				continue // its one side lobe is a sliver at the horizon
			}
			expect.Near(t, "the side lobe", *halfWave(Chebyshev(n, db)).Pattern().Figures(Mask{}).SideLobeDB, db, 1e-5)
		}
	}
}

// The values are SciPy's: chebwin(8, 30), and taylor(8, 4, 30) over its largest.
func TestTapersMatchSciPy(t *testing.T) {
	for i, want := range []float64{0.262216491, 0.518747054, 0.811960067, 1.000000000} {
		expect.Near(t, "a Chebyshev weight", Chebyshev(8, -30)[i].Amplitude, want, 1e-8)
	}
	for i, want := range []float64{0.286329675, 0.527833375, 0.817233260, 1.000000000} {
		expect.Near(t, "a Taylor weight", Taylor(8, -30, 4)[i].Amplitude, want, 1e-8)
	}
}

func TestUniformArrayHasItsTextbookFigures(t *testing.T) {
	a := halfWave(Uniform(100))
	f := a.Pattern().Figures(Mask{})
	expect.Near(t, "side lobe", *f.SideLobeDB, -13.26, 0.005)
	expect.Near(t, "beamwidth", f.BeamwidthDeg, 0.8859/50/degree, 1e-3)
	expect.Near(t, "directivity", f.DirectivityDBi, 20, 1e-4)
	expect.Near(t, "efficiency", f.TaperEfficiency, 1, 1e-9)

	a.SteerDeg = 60
	steered := a.Pattern().Figures(Mask{})
	expect.Near(t, "direction", steered.PeakDeg, 60, 1e-3)
	expect.Near(t, "steered beamwidth", steered.BeamwidthDeg, 2*f.BeamwidthDeg, 3e-3)
	expect.Near(t, "the exported phases' sum", direct(a.Elements(), math.Sin(60*degree), 0), 100, 1e-9)

	a.Spacing = 1
	grating := a.Pattern().Figures(Mask{})
	expect.Near(t, "grating lobe", *grating.SideLobeDB, 0, 1e-4)
	expect.Near(t, "direction beside a grating lobe", grating.PeakDeg, 60, 1e-3)
}

func TestOneElementHasItsOwnDirectivity(t *testing.T) {
	for radiator, want := range map[Radiator]float64{Isotropic: 1, Dipole: 1.6409, Cosine: 2 * (2*1.5 + 1)} {
		f := Linear{Spacing: 0.5, Radiator: radiator, Exponent: 1.5, Weights: []Weight{{Amplitude: 1}, {}}}.Pattern().Figures(Mask{})
		expect.Near(t, string(radiator), f.DirectivityDBi, 10*math.Log10(want), 1e-3)
		if f.SideLobeDB != nil {
			t.Errorf("%s has a side lobe of %g dB", radiator, *f.SideLobeDB)
		}
	}
}

func TestLinearOfRecoversTheSteering(t *testing.T) {
	a := halfWave(Taylor(9, -25, 3))
	a.SteerDeg = -35
	elements := a.Elements()
	elements[0], elements[5] = elements[5], elements[0]
	got, err := LinearOf(elements)
	if err != nil || got.SteerDeg != -35 || got.Spacing != 0.5 || got.Weights[2] != a.Weights[2] {
		t.Errorf("got %+v, %v", got, err)
	}
	elements[3].X += 0.1
	if _, err := LinearOf(elements); err == nil {
		t.Error("uneven spacing was taken")
	}
}

// Half power lies where πL(1 − cos θ) = 1.392, so an end-fire array of L wavelengths has a beamwidth of about 108°/√L.
func TestEndFireBeamIsMeasuredAcrossTheAxis(t *testing.T) {
	a := Linear{Spacing: 0.25, SteerDeg: 90, Weights: Uniform(100)}
	expect.Near(t, "beamwidth", a.Pattern().Figures(Mask{}).BeamwidthDeg, 108/math.Sqrt(25), 0.1)
}

func TestMaskShapes(t *testing.T) {
	ceiling := Mask{Nulls: []Null{{AtDeg: 30, WidthDeg: 4, DepthDB: -60}}}.Ceilings()[0]
	if want := (Segment{28, 32, -60, -60}); ceiling != want {
		t.Errorf("a null has the ceiling %v, want %v", ceiling, want)
	}
	rising := Beam{FromDeg: 10, ToDeg: 30, TiltDB: 6}
	expect.Near(t, "the start of a beam that rises by 6 dB", rising.ShapeDB(10), -6, 0)
	expect.Near(t, "its end", rising.ShapeDB(30), 0, 0)
}
