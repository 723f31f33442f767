package wire

import (
	"context"
	"fmt"
	"slices"

	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
	"stubsmith/app/internal/sweep"
)

// draftSeconds is the work that a draft may take, by solveSeconds.
const draftSeconds = 0.1

// detail is what the editor draws of a result.
type detail struct{ currents []complex128 }

func (detail) Kind() design.KindID { return kindID }

// Analyze implements design.Design.
func (d *Design) Analyze(ctx context.Context, request design.Request) (*design.Result, error) {
	s, err := d.solvable()
	if err != nil {
		return nil, err
	}
	deck, goals := s.Deck, d.plan(s.Deck, !request.NoPattern)
	if request.GoalsOnly {
		verdicts, err := d.judge(ctx, s, goals, nil)
		return &design.Result{Goals: verdicts}, err
	}
	job, draft := d.job(deck), false
	if request.Draft && request.Hz == nil {
		job.Hz, draft = thinned(job, request.NoPattern)
	}
	response, err := radiator.Solve(ctx, job, request)
	if err != nil {
		return nil, err
	}
	result := response.Result()
	if result.Goals, err = d.judge(ctx, s, goals, response); err != nil {
		return nil, err
	}
	result.Draft, result.Detail = draft, detail{response.Solution.Currents}
	result.Warnings = slices.Concat(deck.Warnings, d.adviseOnSteps(s, result.Warnings))
	if request.Hz == nil {
		result.Warnings = append(result.Warnings, d.sweepWarnings(deck)...)
	}
	if len(s.substitutes) > 0 {
		result.Readouts = append(result.Readouts, design.Readout{Label: "Leeson's correction", Text: fmt.Sprintf("applied to %d", len(s.substitutes))})
	}
	result.Readouts = append(result.Readouts, design.Readout{Label: "Segments", Text: fmt.Sprint(deck.Model.SegmentCount())})
	result.Tables = slices.Concat(d.symbolTables(deck), []design.Table{d.reportTable(s.built)}, d.leesonTables(s), result.Tables)
	symbols := make(map[string]float64, len(deck.Symbols))
	for _, s := range deck.Symbols {
		symbols[s.Name] = s.Value
	}
	result.Facts = append(result.Facts, design.NewFact("symbols", symbols))
	return result, nil
}

func (d *Design) job(deck nec.Deck) radiator.Job {
	job := radiator.Job{
		Model: deck.Model, Hz: d.frequencies(deck), DesignHz: d.patternHz(deck), Z0: d.Z0, Aim: d.aim(), Scale: d.PolarScale, Cuts: d.Cuts,
	}
	bands := d.bands(deck)
	for i, b := range bands {
		shown := sweep.Band{Band: b.Band, Name: design.BandName(i), Label: design.BandLabel(i, len(bands))}
		if len(bands) > 1 {
			shown.Remove = design.On(func(d *Design) error { return d.removeBand(i) })
		}
		job.Bands, job.BandLimits = append(job.Bands, shown), append(job.BandLimits, b.Limits)
	}
	job.MostVSWR = d.MostVSWR
	return job
}

// thinned leaves out frequencies until the sweep is quick. Without keepEnds, a slow model gets its design frequency alone.
func thinned(job radiator.Job, keepEnds bool) (hz []float64, draft bool) {
	count := int(draftSeconds / solveSeconds(job.Model))
	if count < 3 && !keepEnds {
		return []float64{job.DesignHz}, len(job.Hz) > 1 || job.Hz[0] != job.DesignHz
	}
	if count = max(count, 2); len(job.Hz) <= count {
		return job.Hz, false
	}
	for i := range count {
		hz = append(hz, job.Hz[i*(len(job.Hz)-1)/(count-1)])
	}
	return hz, true
}

// Exports implements design.Design.
func (d *Design) Exports() []design.Export {
	return radiator.Exports(d.Z0, func(*design.Result) (nec.Deck, error) {
		s, err := d.solvable()
		deck := s.Deck
		if err != nil {
			return deck, err
		}
		deck.Hz, deck.Comments = nil, slices.Clone(deck.Comments)
		if len(s.substitutes) > 0 {
			deck.Comments = append(deck.Comments, "Stepped elements are written as their Leeson substitutes: do not build from these wires.")
		}
		for _, s := range deck.Symbols {
			if s.Plain {
				deck.Comments = append(deck.Comments, fmt.Sprintf("Made with %s=%.9g", s.Name, s.Value))
			}
		}
		return deck, nil
	})
}
