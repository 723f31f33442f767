package amplifier

import (
	"math"

	"stubsmith/internal/numeric"
)

// Tuner scores stages of any parts, for a solver that varies their values.
type Tuner struct {
	judge   *judge
	scoring scoring
	// judged are the indexes of the band's frequencies that have terms; band is the device there.
	judged        []int
	band, watched samples
	// checks has one for each watched frequency, and margins the asinh K that it must have to spare.
	checks  []check
	margins []float64
}

// NewTuner prepares to tune stages for a problem.
func NewTuner(p Problem) (*Tuner, error) { return NewTunerLike(p, Stage{}) }

// NewTunerLike is NewTuner for stages with the second device and the ground inductance of like.
func NewTunerLike(p Problem, like Stage) (*Tuner, error) {
	const bandPoints, watchedPoints, ownWatchedPoints = 15, 36, 12
	j, err := newJudge(p, like)
	if err != nil {
		return nil, err
	}
	t := &Tuner{judge: j, scoring: newScoring(p.Goals), judged: spread(len(j.inBand.hz), bandPoints)}
	// Steep enough that no miss of a goal, which Terms compresses, can use up the margin in K.
	t.scoring.weight = 500
	t.band.add(j.inBand, t.judged...)
	wide, err := sampleRange(j.survey.data, watchedPoints, ownWatchedPoints)
	for _, of := range like.checks(0.5, 2) {
		for i := range wide.hz {
			t.watched.add(wide, i)
			t.checks, t.margins = append(t.checks, of), append(t.margins, 0)
		}
	}
	return t, err
}

// Judge gives the full verdict on a valid stage. From then on the terms also
// watch the frequencies at which that stage is least stable, so it must not be
// called while a function from NewTerms is in use.
func (t *Tuner) Judge(stage Stage) (Candidate, error) {
	c, dips, err := t.judge.verdict(stage)
	for _, d := range dips[:min(len(dips), mostDips/2)] {
		nominal, err := d.bottom.with(stage)
		if err != nil {
			return c, err
		}
		t.watched.add(d.bottom, 0)
		t.checks, t.margins = append(t.checks, d.check), append(t.margins, d.margin(signedK(nominal.at(0, d.check))))
	}
	return c, err
}

// margin is how far a dip lies below a K, in asinh K.
func (d dip) margin(k float64) float64 { return max(math.Asinh(k)-math.Asinh(d.k), 0) }

// Terms is the number of terms.
func (t *Tuner) Terms() int { return len(t.judged)*len(t.scoring.rows) + len(t.watched.hz) }

// NewTerms returns a function, for one goroutine, that fills the smooth terms of
// valid stages on one board. The largest is negative if a stage is stable and meets the
// goals. Without stability the terms are those of the goals alone, which serves
// a stage that no values can make stable.
func (t *Tuner) NewTerms(stability bool) func(stage Stage, terms []float64) {
	band, wide := circuit{samples: t.band, tabulated: true}, circuit{samples: t.watched, tabulated: true}
	s, ends := &t.scoring, t.judge.Terminations
	return func(stage Stage, terms []float64) {
		const failed, ignored = 1e6, -1e3
		goals, rest := terms[:len(t.judged)*len(s.rows)], terms[len(t.judged)*len(s.rows):]
		for i := range terms {
			terms[i] = failed
		}
		if band.load(stage) != nil {
			return
		}
		for i, at := range t.judged {
			source := resistive(ends.Source[at])
			p, factor := scattering(band.at(i, stage.whole()), source, resistive(ends.Load[at])), 1.0
			if s.noise {
				factor = band.noise(i).Factor(source)
			}
			s.fill(goals[i*len(s.rows):], numeric.Squared(p.S21), numeric.Squared(p.S11), numeric.Squared(p.S22), factor)
		}
		for i, term := range goals {
			goals[i] = math.Asinh(term)
		}
		if stability && wide.load(stage) != nil {
			return
		}
		for i, of := range t.checks {
			if rest[i] = ignored; stability {
				k, _ := wide.at(i, of).SignedK(visible)
				rest[i] = s.stability(k) + s.weight*t.margins[i]
			}
		}
	}
}
