package templates

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/wire"
	"stubsmith/internal/antennas/wiredoc"
)

func TestEachIsNearResonanceAtAnyFrequency(t *testing.T) {
	frequencies := []float64{1.85e6, 7.1e6, 50.2e6, 435e6, 5.8e9}
	if testing.Short() {
		frequencies = frequencies[3:4]
	}
	for _, template := range All {
		for i, hz := range frequencies {
			second := hz * []float64{2, 1.5, 3, 2, 1.25}[i]
			a, err := template.Make(t.Context(), hz, second)
			if err != nil {
				t.Fatalf("%s at %g Hz: %v", template.ID, hz, err)
			}
			if template.Second == "" {
				second = hz
			}
			built, _ := a.Build(wiredoc.Mesh{LowHz: hz, HighHz: second})
			if warnings, err := wire.Check(built.Model, hz, second); err != nil || len(warnings) > 0 {
				t.Errorf("%s at %g Hz: %v %q", template.ID, hz, err, warnings)
			}
			for _, hz := range slices.Compact([]float64{hz, second}) {
				s, err := wire.Solve(t.Context(), built.Model, hz)
				if err != nil {
					t.Fatal(err)
				}
				z, z0 := s.Feeds[0].Impedance, complex(a.Z0, 0)
				reflection := cmplx.Abs((z - z0) / (z + z0))
				vswr, phase := (1+reflection)/(1-reflection), math.Abs(cmplx.Phase(z))
				peak, _ := s.Field().Peak()
				if vswr > 2.4 || template.Second != TopOfRange && phase > 0.2 {
					t.Errorf("%s at %g Hz has %.1f Ω on %g Ω", template.ID, hz, z, a.Z0)
				}
				isBeam := slices.Contains([]ID{"quad", "moxon", "log-periodic"}, template.ID)
				if ahead := (farfield.Direction{Theta: peak.Theta}); isBeam && s.Field().FrontToBack(ahead) < 9 {
					t.Errorf("%s at %g Hz has a front to back of %.1f dB", template.ID, hz, s.Field().FrontToBack(ahead))
				}
			}
		}
	}
}
