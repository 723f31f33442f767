// Package design is the contract between a design kind and the rest of the
// program. A kind describes itself with plain values: a table of fields, a
// result, figures and edits. The window, the command line, the project file
// and the report work from those alone, so a kind holds no Fyne code and
// nothing outside it switches on kind.
package design

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	"stubsmith/solvers"
)

// Design is a pointer to a struct that embeds Common and marshals to JSON.
// Once handed out it is never changed: Apply edits a clone.
type Design interface {
	Kind() KindID
	Shared() *Common
	// Clone copies all that a field or an edit can change. Measured data are
	// never changed in place and may be shared.
	Clone() Design
	// Fields is the one table of parameters, bound to the receiver. It must
	// cope with any value that JSON can give, since file checks start from it.
	Fields() []Field
	// Check reports what no single field can: an impossible combination.
	// Use Validate, which checks the fields' own ranges too.
	Check() error
	Analyze(ctx context.Context, request Request) (*Result, error)
	// Editor describes the editing area. It runs on the UI thread at every
	// edit, so it must be quick. last is nil or belongs to an earlier value.
	Editor(last *Result) Editor
	Exports() []Export
}

// Migrator is a design whose saved form has changed. Migrate is called once it is decoded, before it is validated.
type Migrator interface{ Migrate() error }

// Common is what every design stores besides its own parameters.
type Common struct {
	Limits      map[Name]Limit `json:"limits,omitempty"`
	Solver      SolverChoice   `json:"solver,omitzero"`
	Origin      Origin         `json:"origin,omitzero"`
	FieldSolver FieldSolver    `json:"field_solver,omitzero"`
	// Measured is laid over the plots; it may be nil.
	Measured *Measurement `json:"measured,omitempty"`
	// Notes are the user's own, for the report.
	Notes string `json:"notes,omitempty"`
}

// SolverChoice is how the design is optimised; the zero value is the default.
type SolverChoice struct {
	Name        solvers.Name     `json:"name,omitempty"`
	Seed        uint64           `json:"seed,omitempty"`
	Evaluations int              `json:"evaluations,omitempty"`
	Settings    solvers.Settings `json:"settings,omitempty"`
}

// Origin records the run that produced a design, for the report.
type Origin struct {
	Solver      solvers.Name `json:"solver"`
	Seed        uint64       `json:"seed"`
	Evaluations int          `json:"evaluations"`
	Edited      bool         `json:"edited,omitempty"`
}

// Shared gives the embedding design its Shared method.
func (c *Common) Shared() *Common { return c }

// Copy is the part of a design's Clone that concerns Common.
func (c *Common) Copy() Common {
	out := *c
	out.Limits = maps.Clone(c.Limits)
	out.Solver.Settings = maps.Clone(c.Solver.Settings)
	return out
}

// Locked reports whether the user has locked the named parameter.
func (c *Common) Locked(name Name) bool { return c.Limits[name].Locked }

// SetLimit stores a limit, or forgets it when it says nothing.
func (c *Common) SetLimit(name Name, limit Limit) {
	if limit == (Limit{}) {
		delete(c.Limits, name)
		return
	}
	if c.Limits == nil {
		c.Limits = map[Name]Limit{}
	}
	c.Limits[name] = limit
}

// Validate checks every field against its range, the user's limits, and then
// the design as a whole.
func Validate(d Design) (err error) {
	defer RecoverPanic(&err)
	for _, f := range d.Fields() {
		if err := f.Value.check(); err != nil {
			return f.blame(err)
		}
		if q, ok := f.Value.(Quantity); ok {
			if err := q.checkLimit(d.Shared().Limits[f.Name]); err != nil {
				return f.blame(err)
			}
		}
	}
	return cmp.Or(d.Shared().checkMeasured(), d.Shared().checkNotes(), d.Check())
}

// RecoverPanic is deferred to turn a panic in a kind into an error, so that a fault in one
// calculation cannot take unsaved work down with it.
func RecoverPanic(err *error) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("internal error: %v", r)
	}
}
