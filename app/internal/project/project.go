// Package project reads and writes project files, opens other programs' files
// as designs, and holds the bundled examples. docs/project-format.md describes
// the format.
package project

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"stubsmith/app/internal/design"
	"stubsmith/internal/atomicfile"
	"stubsmith/internal/textfile"
)

// Extension ends the name of a project file.
const Extension = ".rfproj"

// The limits of a project besides the size of its file, which is that of any
// text file. Reading and writing keep the same ones.
const (
	MaxDesigns    = 1000
	MaxNameLength = 255 // characters
)

// Entry is a design under the name that the user gave it.
type Entry struct {
	Name   string
	Design design.Design
	// History may be nil.
	History *History
}

// Project is what one file holds. It is a value, never changed in place.
type Project struct {
	Title, Description string
	Designs            []Entry
}

// Load reads a project file.
func Load(kinds design.Kinds, path string) (Project, error) {
	data, err := textfile.Read(path)
	if err != nil {
		return Project{}, err
	}
	return Decode(kinds, path, data)
}

// Save writes a project file; a failure leaves any earlier file as it was.
func Save(path string, p Project) error {
	data, err := Encode(p)
	if err != nil {
		return fmt.Errorf("%s was not saved: %w", path, err)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Find gives the index of the named design, or of the first where name is
// empty. Letter case matters only between names that differ in nothing else.
func (p Project) Find(name string) (int, error) {
	if len(p.Designs) == 0 {
		return 0, errors.New("the project holds no design")
	}
	if name == "" {
		return 0, nil
	}
	var alike []int
	names := make([]string, len(p.Designs))
	for i, entry := range p.Designs {
		if entry.Name == name {
			return i, nil
		}
		if strings.EqualFold(entry.Name, name) {
			alike = append(alike, i)
		}
		names[i] = fmt.Sprintf("%q", entry.Name)
	}
	if len(alike) == 1 {
		return alike[0], nil
	}
	return 0, fmt.Errorf("no design is named %q; choose from %s", name, strings.Join(names, ", "))
}

// CheckName says why a text cannot be the name of a design.
func CheckName(name string) error {
	switch n := utf8.RuneCountInString(name); {
	case strings.TrimSpace(name) == "":
		return errors.New("a design needs a name")
	case n > MaxNameLength:
		return fmt.Errorf("the name has %d characters; the limit is %d", n, MaxNameLength)
	}
	return nil
}

// FreeName is name, with a number added if it is taken.
func FreeName(name string, taken func(string) bool) string {
	const roomForNumber = 5
	stem := []rune(name)
	stem = stem[:min(len(stem), MaxNameLength-roomForNumber)]
	for n := 2; taken(name); n++ {
		name = fmt.Sprintf("%s %d", string(stem), n)
	}
	return name
}

// nameSet admits each design's name once.
type nameSet map[string]bool

func (taken nameSet) add(name string) error {
	if err := CheckName(name); err != nil {
		return err
	}
	if taken[name] {
		return fmt.Errorf("two designs are named %q; rename one", name)
	}
	taken[name] = true
	return nil
}

func checkCount(designs int) error {
	if designs > MaxDesigns {
		return fmt.Errorf("the project holds %d designs; the limit is %d", designs, MaxDesigns)
	}
	return nil
}
