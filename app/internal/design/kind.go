package design

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"stubsmith/internal/filetype"
	"stubsmith/internal/textfile"
	"stubsmith/solvers"
)

// KindID names a kind in project files.
type KindID string

// Kind is all that the program knows about one sort of design.
type Kind struct {
	ID      KindID
	Title   string // "Matching ladder"
	Summary string // one line for the gallery
	// Guide is the Markdown that Help shows for this editor.
	Guide string
	// New is a sensible design to start from. It is nil for a kind that only
	// comes from files.
	New func() Design
	// Start, where set, has the window ask before it makes a new design. like is New's design, on the project's board.
	Start func(like Design) Start
	// Blank is the zero value, for a project file to be decoded into.
	Blank     func() Design
	Importers []Importer
	Commands  []Command
	// Solvers are offered besides those of package solvers.
	Solvers []solvers.Method
	// Synthesises says that Optimise also chooses the topology, so that
	// "Tune values" is a separate action.
	Synthesises bool
	// Match, where set, starts a design that matches an antenna over its bands.
	Match func(antenna Link) Design
}

// Methods lists every solver that the kind can run.
func (k Kind) Methods() []solvers.Method { return slices.Concat(solvers.Methods(), k.Solvers) }

// Method looks up one of the kind's solvers.
func (k Kind) Method(name solvers.Name) (solvers.Method, error) {
	var names []string
	for _, m := range k.Methods() {
		if m.Name == name {
			return m, nil
		}
		names = append(names, string(m.Name))
	}
	return solvers.Method{}, fmt.Errorf("unknown solver %q; choose from %s", name, strings.Join(names, ", "))
}

// Kinds is the program's list of kinds, in the order that they are offered
// to people and offered files.
type Kinds []Kind

// Find looks a kind up.
func (ks Kinds) Find(id KindID) (Kind, error) {
	for _, k := range ks {
		if k.ID == id {
			return k, nil
		}
	}
	return Kind{}, fmt.Errorf("unknown design kind %q", id)
}

// File is another program's file, not yet decoded as text.
type File struct {
	Name string // without its folder
	Data []byte
}

// TypedName is the name by which to choose a reader: Name, followed by the
// extension that the content calls for if its own misleads.
func (f File) TypedName() string { return filetype.TypedName(f.Name, f.Data) }

// ReadFile loads a file within the size limit.
func ReadFile(path string) (File, error) {
	data, err := textfile.Read(path)
	return File{Name: filepath.Base(path), Data: data}, err
}

// HasExtension makes a filter for file names that ignores letter case.
func HasExtension(extensions ...string) func(name string) bool {
	return func(name string) bool { return slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) }
}

// Importer makes a design from another program's file.
type Importer struct {
	Accepts func(name string) bool
	// Verbatim is set where the design analyses exactly as the file is
	// written. The command line uses only these; the window first tries those
	// that start a design from the file, such as a ladder for a measured load.
	Verbatim bool
	// DetectsByContent is set where Open tells its own files by their content. It is then
	// asked before the others, which would fail on them.
	DetectsByContent bool
	// Open returns nil and no error for a file that is another kind's business.
	Open func(File) (Design, error)
}

// Export is one format that a design can be written in.
type Export struct {
	Extension string // ".s2p"
	Label     string // "Touchstone two-port"
	// Write is given the design's name and its full analysis.
	Write func(ctx context.Context, w io.Writer, name string, result *Result) error
	// Notes, where set, says what the format drops or changes of this design, a sentence for each thing.
	Notes func(result *Result) []string
	// Symbolic, where set, is the same format with the design's symbols and formulas kept. The window takes it for the
	// extension if PreferSymbolic is set, and the command line under --symbols.
	Symbolic       *Export
	PreferSymbolic bool
}
