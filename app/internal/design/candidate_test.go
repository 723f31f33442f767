package design_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/solvers"
)

func TestWithPartsKeepsTheSetUp(t *testing.T) {
	found, present := designtest.NewPad(), designtest.NewPad()
	found.SeriesOhms = 35
	present.LoadOhms, present.Band.HighHz = 65, 30e6
	d, err := design.WithParts(present, found)
	if err != nil {
		t.Fatal(err)
	}
	if pad := d.(*designtest.Pad); pad.SeriesOhms != 35 || pad.LoadOhms != 65 || pad.Band.HighHz != 30e6 {
		t.Errorf("got %+v", pad)
	}
	if score, err := design.Score(t.Context(), d); err != nil || score != "VSWR 2" {
		t.Errorf("35 + 65 Ω on 50 Ω scores %q, %v", score, err)
	}
}

func TestDefaultBoundsLeaveRoomBeyondATypedValue(t *testing.T) {
	for _, c := range []struct {
		value, floor float64
		log          bool
		want         design.Span
	}{
		{50, 0, false, design.Span{Min: 10, Max: 90}},
		{90, 0, false, design.Span{Min: 10, Max: 90}},
		{200, 0, false, design.Span{Min: 10, Max: 240}},
		{4, 0, false, design.Span{Min: 2, Max: 90}},
		{4, 3, false, design.Span{Min: 3, Max: 90}},
		{200, 0, true, design.Span{Min: 10, Max: 600}},
		{900, 0, true, design.Span{Min: 10, Max: 1000}},
	} {
		q := design.Number(&c.value, "", 0, 1000).Varied(10, 90)
		q.Log, q.Floor = c.log, c.floor
		if got := q.Bounds(design.Limit{}); math.Abs(got.Min-c.want.Min)+math.Abs(got.Max-c.want.Max) > 1e-9 {
			t.Errorf("%+v: the bounds are %v", c, got)
		}
	}
}

func TestAResultOnADefaultBoundIsNoted(t *testing.T) {
	for _, load := range []float64{15, 80} {
		pad := designtest.NewPad()
		pad.LoadOhms = load // 80 Ω ends on 0 Ω, below which nothing lies
		outcome, err := design.Optimize(t.Context(), pad, design.RunFor(pad))
		if notes := strings.Join(outcome.Notes, " "); err != nil || strings.Contains(notes, "bound") {
			t.Errorf("a load of %g Ω: notes %q, error %v", load, notes, err)
		}
	}
	narrow := narrowPad{designtest.NewPad()}
	outcome, err := design.Optimize(t.Context(), narrow, design.RunFor(narrow))
	if notes := strings.Join(outcome.Notes, " "); err != nil || !strings.Contains(notes, "R1 (upper, 20 Ω)") {
		t.Errorf("notes %q, error %v", notes, err)
	}
}

// narrowPad searches only up to 20 Ω by default, where 35 Ω would match.
type narrowPad struct{ *designtest.Pad }

func (p narrowPad) Clone() design.Design { return narrowPad{p.Pad.Clone().(*designtest.Pad)} }

func (p narrowPad) Fields() []design.Field {
	return []design.Field{{Name: "R1", Value: design.Number(&p.SeriesOhms, "Ω", 0, 1000).Varied(0, 20)}}
}

func (p narrowPad) Optimize(ctx context.Context, run design.Run) (design.Outcome, error) {
	return design.Tune(ctx, p, run, design.Objective[narrowPad]{Evaluations: 300, NewScore: func(own narrowPad) func() solvers.Score {
		return func() solvers.Score { return solvers.Score{Cost: math.Abs(own.SeriesOhms - 35)} }
	}})
}
