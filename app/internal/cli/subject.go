package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

// subject is the design that a command works on, within its project.
type subject struct {
	project project.Project
	index   int
}

func (s subject) entry() project.Entry { return s.project.Designs[s.index] }

// with gives the same project with this design replaced, and its links brought up to date.
func (s subject) with(d design.Design) subject {
	s.project.Designs = slices.Clone(s.project.Designs)
	s.project.Designs[s.index].Design = d
	s.project = s.project.Linked()
	return s
}

// facts say in a JSON answer which design it is about.
func (s subject) facts() []design.Fact {
	return []design.Fact{design.NewFact("design", s.entry().Name), design.NewFact("kind", s.entry().Design.Kind())}
}

// openSubject reads a project, or another program's file as a project of one design.
func openSubject(kinds design.Kinds, path, name string) (subject, error) {
	p, err := openProject(kinds, path)
	if err != nil {
		return subject{}, err
	}
	index, err := p.Find(name)
	if err != nil {
		return subject{}, fmt.Errorf("%s: %w", path, err)
	}
	return subject{p, index}, nil
}

func openProject(kinds design.Kinds, path string) (project.Project, error) {
	file, err := design.ReadFile(path)
	if err != nil {
		return project.Project{}, err
	}
	if !project.IsForeign(kinds, file) {
		return project.Decode(kinds, path, file.Data)
	}
	entry, err := project.Import(kinds, file, project.AsWritten)
	return project.Project{Designs: []project.Entry{entry}}, err
}

// subjectFlags are --design and --set.
type subjectFlags struct {
	kinds design.Kinds
	name  *string
	sets  *[]string
}

func bindSubject(flags *pflag.FlagSet, kinds design.Kinds) subjectFlags {
	return subjectFlags{
		kinds: kinds,
		name:  flags.String("design", "", "the `NAME` of a design in the project (default: the first)"),
		sets:  flags.StringArray("set", nil, "change a parameter first, as `NAME=VALUE`; may be repeated (the parameters command lists the names; measured=FILE overlays a measurement)"),
	}
}

// open reads the chosen design and applies every --set as one edit, so that
// only their joint outcome has to be valid.
func (f subjectFlags) open(path string) (subject, error) {
	var edits []design.Edit
	apply := design.Adjust // an overlay alone leaves the design as the solver left it
	for _, set := range *f.sets {
		name, value, ok := strings.Cut(set, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return subject{}, design.Usagef("--set takes NAME=VALUE, not %q", set)
		}
		if !strings.EqualFold(name, string(design.MeasuredName)) {
			apply = design.Apply
		}
		edits = append(edits, design.Set(design.Name(name), value))
	}
	s, err := openSubject(f.kinds, path, *f.name)
	if err != nil || len(edits) == 0 {
		return s, err
	}
	edited, err := apply(s.entry().Design, edits...)
	if err != nil {
		return subject{}, fmt.Errorf("--set: %w", err)
	}
	return s.with(edited), nil
}
