package design

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

// PartsTaker is a design whose parts can differ in number or sort from one run
// to the next. One whose solvers only move values need not implement it.
type PartsTaker interface {
	// TakeParts replaces all that a solver chooses by that of found, and leaves
	// the set-up alone: band, goals, terminations, board. found is a clone of the
	// same kind, so its slices may be kept. WithParts sees to locks and bounds.
	TakeParts(found Design) error
}

// Scorer is a design whose candidates show something other than its leading goal.
type Scorer interface {
	// Score is the text after a candidate's name: "VSWR 1.98". It runs off the UI thread.
	Score(ctx context.Context) (string, error)
}

// WithParts is the present design with the parts of one that a solver found earlier.
func WithParts(present, found Design) (Design, error) {
	return Adjust(present, func(d Design) error {
		if d.Kind() != found.Kind() {
			return errors.New("this result belongs to another kind of design")
		}
		before := variableNames(d)
		if taker, ok := d.(PartsTaker); ok {
			if err := taker.TakeParts(found.Clone()); err != nil {
				return err
			}
		} else if err := TakeValues(d, found); err != nil {
			return err
		}
		// With other parts a name such as L1 means another part, so its lock and bounds come with it.
		if after := variableNames(d); !slices.Equal(before, after) {
			for _, name := range before {
				d.Shared().SetLimit(name, Limit{})
			}
			for _, name := range after {
				d.Shared().SetLimit(name, found.Shared().Limits[name])
			}
		}
		d.Shared().Origin = found.Shared().Origin
		return nil
	})
}

// TakeValues copies into d every value of found that a solver may vary in both.
func TakeValues(d, found Design) error {
	values := map[Name]float64{}
	for _, f := range found.Fields() {
		if q, ok := f.Value.(Quantity); ok && q.Variable() {
			values[f.Name] = q.Get()
		}
	}
	taken := 0
	for _, f := range d.Fields() {
		q, ok := f.Value.(Quantity)
		if value, both := values[f.Name]; ok && both {
			q.Set(value)
			taken++
		}
	}
	if taken < len(values) {
		return errors.New("the design has lost parts that this result needs: undo that change, or optimise again")
	}
	return nil
}

// variableNames lists the values that a solver may vary, locked or not.
func variableNames(d Design) (names []Name) {
	for _, f := range d.Fields() {
		if q, ok := f.Value.(Quantity); ok && q.Variable() {
			names = append(names, f.Name)
		}
	}
	return names
}

// SetUpDigest stands for all that decides how the parts of found do in the present
// design: its band, goals, terminations and linked antennas. It is empty where they do not fit.
func SetUpDigest(present, found Design) string {
	d, err := WithParts(present, found)
	if err != nil {
		return ""
	}
	*d.Shared() = Common{}
	hash := sha256.New()
	encoder := json.NewEncoder(hash)
	err = encoder.Encode(d)
	for _, antenna := range LinkedTo(d) {
		err = errors.Join(err, encoder.Encode(antenna.Design))
	}
	if err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// Name is the label without its score: "3 parts".
func (c Candidate) Name() string {
	name, _, _ := strings.Cut(c.Label, " · ")
	return name
}

// Score is how a design does, in a few words: what a Scorer says, or else its leading goal.
func Score(ctx context.Context, d Design) (score string, err error) {
	defer RecoverPanic(&err)
	if scorer, ok := d.(Scorer); ok {
		return scorer.Score(ctx)
	}
	result, err := d.Analyze(ctx, Request{GoalsOnly: true})
	if err != nil {
		return "", err
	}
	goal, ok := result.LeadingGoal()
	if !ok {
		return "no goal", nil
	}
	return goal.Brief(), nil
}

// LeadingGoal is the goal that matters most: the first one missed, or else the first.
func (r *Result) LeadingGoal() (Goal, bool) {
	if len(r.Goals) == 0 {
		return Goal{}, false
	}
	return r.Goals[max(slices.IndexFunc(r.Goals, func(g Goal) bool { return !g.Met() }), 0)], true
}

// Brief names a goal and its value where room is short: "VSWR 1.473".
func (g Goal) Brief() string {
	return strings.TrimPrefix(strings.TrimPrefix(g.Label, "Worst "), "Least ") + " " + g.Found()
}
