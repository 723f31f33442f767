package amplifier

import (
	"context"
	"fmt"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/amplifier"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/units"
	"stubsmith/solvers"
)

// Optimize implements design.Optimizer.
func (d *Design) Optimize(ctx context.Context, run design.Run) (design.Outcome, error) {
	if err := d.ends().Solve(ctx, d.band()); err != nil {
		return design.Outcome{}, err
	}
	problem, err := d.problem()
	if err != nil {
		return design.Outcome{}, err
	}
	kept, inside := d.kept()
	free := len(design.Variables(d)) > 0
	switch {
	case run.KeepTopology:
		return d.tune(ctx, problem, run)
	case run.Solver != solvers.Auto && free:
		outcome, err := d.tune(ctx, problem, run)
		note := fmt.Sprintf("%s varies values only, so the drawn stage was tuned. To search for other circuits, choose the automatic solver.", run.Solver)
		outcome.Notes = append(outcome.Notes, note)
		return outcome, err
	case inside != "":
		outcome, err := d.tune(ctx, problem, run)
		note := fmt.Sprintf("%s has a lock that ties the circuit, so the drawn stage was tuned. To search for other circuits, unlock or remove its parts.", inside)
		outcome.Notes = append(outcome.Notes, note)
		return outcome, err
	case run.Solver != solvers.Auto:
		return kept.synthesizeThenTune(ctx, problem, run)
	}
	outcome, err := kept.synthesize(ctx, problem, run)
	if err != nil || !free {
		return outcome, err
	}
	drawn, err := d.verdict(problem)
	if err == nil && d.hasCopper() == d.Search.Parts.IsMicrostrip() && drawn.Stability.Stable() && outcome.Cost > 0 && drawn.Cost < outcome.Cost {
		outcome.Best, outcome.Cost = d, drawn.Cost
		outcome.Notes = append([]string{"The search found nothing better than the drawn stage, which is kept."}, outcome.Notes...)
	}
	return outcome, err
}

func (d *Design) verdict(problem amplifier.Problem) (amplifier.Candidate, error) {
	tuner, err := amplifier.NewTuner(problem)
	if err != nil {
		return amplifier.Candidate{}, err
	}
	return tuner.Judge(d.stage())
}

// kept is the design with only what a synthesis leaves in place: the pinned parts
// at the ports, and locked feedback. inside names any other part with a lock.
func (d *Design) kept() (kept *Design, inside design.Part) {
	kept = d.clone()
	for _, s := range []side{input, output} {
		chain := d.outwards(s)
		first := len(chain)
		for first > 0 && d.pinned(chain[first-1]) {
			first--
		}
		for _, p := range chain[:first] {
			if p.Kind == ladder.TwoPort || p.Locked(&d.Common) {
				inside = p.Name
			}
			p.Forget(&kept.Common)
		}
		kept.setOutwards(s, chain[first:])
	}
	locked := func(part design.Part) bool {
		return slices.ContainsFunc(d.leads(), func(l lead) bool { return l.part == part && d.Locked(l.name) })
	}
	if !locked(sourcePart) {
		kept.dropSourceInductor()
	}
	if !locked(feedbackPart) {
		kept.dropFeedback()
	}
	return kept, inside
}

// synthesize adds parts to a design that kept gave.
func (d *Design) synthesize(ctx context.Context, problem amplifier.Problem, run design.Run) (design.Outcome, error) {
	s := d.Search
	spec := amplifier.Spec{
		Problem: problem, Parts: s.Parts, MaxParts: s.MaxParts, InductorQ: s.InductorQ, CapacitorQ: s.CapacitorQ,
		LineOhms: s.LineOhms, NoFeedback: !s.Feedback, Keep: d.stage(),
	}
	if s.Parts.IsMicrostrip() {
		return d.synthesizeEtched(ctx, spec, run)
	}
	result, err := d.search(ctx, spec, run)
	if err != nil {
		return design.Outcome{}, err
	}
	return d.outcome(result), nil
}

func (d *Design) search(ctx context.Context, spec amplifier.Spec, run design.Run) (amplifier.Result, error) {
	options := amplifier.Options{Evaluations: run.Evaluations, Seed: run.Seed, Threads: run.Threads}
	if run.Progress != nil {
		options.Progress = func(r amplifier.Result, budget int) {
			o := d.outcome(r)
			run.Progress(design.Progress{
				Evaluations: r.Evaluations, Done: min(float64(r.Evaluations)/float64(budget), 1), Cost: o.Cost, Best: o.Best, Candidates: o.Candidates,
			})
		}
	}
	return amplifier.Synthesize(ctx, spec, options)
}

// synthesizeThenTune serves a general solver that has no drawn stage to work on.
func (d *Design) synthesizeThenTune(ctx context.Context, problem amplifier.Problem, run design.Run) (design.Outcome, error) {
	first := run
	first.Evaluations -= run.Evaluations / 4
	found, err := d.synthesize(ctx, problem, first)
	if err != nil || len(design.Variables(found.Best)) == 0 || run.Evaluations > 0 && found.Evaluations >= run.Evaluations {
		return found, err
	}
	run.Evaluations = max(run.Evaluations-found.Evaluations, 0)
	tuned, err := found.Best.(*Design).tune(ctx, problem, run)
	tuned = after(found, tuned)
	tuned.Notes = append(tuned.Notes, fmt.Sprintf("%s varies values only, so auto chose the circuit that it tuned.", run.Solver))
	return tuned, err
}

func (d *Design) outcome(r amplifier.Result) design.Outcome {
	outcome := design.Outcome{Cost: r.Candidates[r.Best].Cost, Evaluations: r.Evaluations, History: r.History, Notes: r.Notes}
	for _, c := range r.Candidates {
		outcome.Candidates = append(outcome.Candidates, design.Candidate{Label: label(c, d.Goals), Design: d.with(c.Stage)})
	}
	outcome.Best = outcome.Candidates[r.Best].Design
	return outcome
}

// with is the design with the parts that a synthesis added to it.
func (d *Design) with(stage amplifier.Stage) *Design {
	out := d.clone()
	out.SourceHenry, out.Feedback = stage.SourceHenry, stage.Feedback
	out.Input = append(parts.Named(stage.Input[:len(stage.Input)-len(d.Input)], d.Input, d.Output), d.Input...)
	out.Output = append(out.Output, parts.Named(stage.Output[len(d.Output):], out.Input, d.Output)...)
	return out
}

var shortNames = map[amplifier.Goal]string{amplifier.Gain: "gain", amplifier.Noise: "NF", amplifier.InputLoss: "S11", amplifier.OutputLoss: "S22"}

// label gives a candidate's size and its worst miss.
func label(c amplifier.Candidate, goals amplifier.Goals) string {
	size := fmt.Sprintf("%d parts · ", c.Stage.Parts())
	if c.Stage.Parts() == 1 {
		size = "1 part · "
	}
	switch missed := goals.Missed(c.Figures); {
	case !c.Stability.Stable():
		return size + "unstable"
	case len(missed) == 0:
		return size + "all met"
	case len(missed) == 1:
		return size + shortNames[missed[0].Goal] + " ✗ " + units.FormatDigits(missed[0].DB, units.Decibel, 2)
	default:
		return size + fmt.Sprintf("%d missed", len(missed))
	}
}
