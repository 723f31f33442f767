package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"stubsmith/app/internal/design"
	"stubsmith/internal/filetype"
)

// Preference says what is wanted of another program's file.
type Preference int

const (
	// AsWritten analyses exactly what the file says, as the command line does.
	AsWritten Preference = iota
	// AsStart begins a design from the file where a kind can, such as a ladder
	// for a measured load, and otherwise takes it as written.
	AsStart
)

// Importable reports whether some kind reads files with such a name.
func Importable(kinds design.Kinds, name string) bool {
	return len(importers(kinds, name, AsStart)) > 0
}

// IsForeign reports whether a file is another program's, be it one that can be read or only named.
func IsForeign(kinds design.Kinds, file design.File) bool {
	if format, known := filetype.Of(file.Name, file.Data); known {
		return format.Extension != filetype.Project
	}
	return Importable(kinds, file.Name)
}

// Import makes a valid design, named after the file, with the first importer
// that takes it.
func Import(kinds design.Kinds, file design.File, prefer Preference) (Entry, error) {
	for _, importer := range importers(kinds, file.TypedName(), prefer) {
		d, err := open(importer, file)
		if err != nil {
			if !strings.Contains(err.Error(), file.Name) {
				err = fmt.Errorf("%s: %w", file.Name, err)
			}
			return Entry{}, err
		}
		if d != nil {
			return Entry{Name: nameAfter(file.Name), Design: d}, nil
		}
	}
	return Entry{}, fmt.Errorf("%s: %s", file.Name, filetype.Refusal(file.Name, file.Data))
}

// importers lists those that accept a name, in the order to try them.
func importers(kinds design.Kinds, name string, prefer Preference) []design.Importer {
	var byContent, starting, verbatim []design.Importer
	for _, kind := range kinds {
		for _, importer := range kind.Importers {
			switch {
			case !importer.Accepts(name):
			case importer.Verbatim && importer.DetectsByContent:
				byContent = append(byContent, importer)
			case importer.Verbatim:
				verbatim = append(verbatim, importer)
			case prefer == AsStart:
				starting = append(starting, importer)
			}
		}
	}
	return slices.Concat(byContent, starting, verbatim)
}

func open(importer design.Importer, file design.File) (d design.Design, err error) {
	defer design.RecoverPanic(&err)
	if d, err = importer.Open(file); d == nil || err != nil {
		return nil, err
	}
	return d, design.Validate(d)
}

func nameAfter(fileName string) string {
	name := strings.ToValidUTF8(strings.TrimSuffix(fileName, filepath.Ext(fileName)), "\ufffd")
	if CheckName(name) != nil {
		return "Imported"
	}
	return name
}
