package yagi

import (
	"math"
	"strings"
	"testing"
)

func TestMountingsTakeTheirShareOfTheCorrection(t *testing.T) {
	bonded := Boom{Mounting: Bonded, Diameter: 0.025}.Correction(144e6)
	for mounting, share := range map[Mounting]float64{Insulated: 0.5, OnTop: 0.25} {
		if got := (Boom{Mounting: mounting, Diameter: 0.025}).Correction(144e6); math.Abs(got/bonded-share) > 1e-12 {
			t.Errorf("%s adds %g m, and bonded %g m", mounting, got, bonded)
		}
	}
}

func TestRescaleScalesARise(t *testing.T) {
	a := threeElements()
	a.Elements[1].Rise = 0.02
	if half, err := a.Rescale(t.Context(), 144e6, 288e6, false); err != nil || half.Elements[1].Rise != 0.01 {
		t.Errorf("got %+v, %v", half, err)
	}
}

func TestAFoldMustClearTheGround(t *testing.T) {
	a := threeElements()
	a.Fold, a.Site = Fold{Side: Below, Spacing: 0.06}, Placement{Ground: PerfectGround, Height: 0.05}
	if err := a.Check(); err == nil || !strings.Contains(err.Error(), "touches the ground") {
		t.Errorf("got %v", err)
	}
}
