package project

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"stubsmith/app/internal/design"
	"stubsmith/internal/textfile"
)

var errUnknownKind = errors.New("unknown design kind")

// Decode reads the bytes of a project file; name is for messages. It takes all
// of the file or none, since whatever it skipped would be lost at the next save.
func Decode(kinds design.Kinds, name string, data []byte) (Project, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return Project{}, fmt.Errorf("%s: %w", name, err)
	}
	whole := excerpt{text: []byte(text)}
	p, err := decodeDocument(kinds, whole)
	if err == nil {
		return p, nil
	}
	if at, ok := errors.AsType[placedError](err); ok {
		line := 1 + bytes.Count(whole.text[:min(at.offset, len(whole.text))], []byte("\n"))
		return Project{}, fmt.Errorf("%s, line %d: %w", name, line, err)
	}
	return Project{}, fmt.Errorf("%s: %w", name, err)
}

func decodeDocument(kinds design.Kinds, whole excerpt) (Project, error) {
	if err := checkHeader(whole); err != nil {
		return Project{}, err
	}
	if err := whole.checkStructure(); err != nil {
		return Project{}, err
	}
	var doc document[json.RawMessage]
	if err := decodeStrictly(whole, &doc); err != nil {
		return Project{}, err
	}
	if doc.Designs == nil {
		return Project{}, errors.New(`the list "designs" is missing`)
	}
	if err := checkCount(len(doc.Designs)); err != nil {
		return Project{}, err
	}
	p := Project{Title: doc.Title, Description: doc.Description}
	taken, rest := nameSet{}, whole
	for i, raw := range doc.Designs {
		var own excerpt
		own, rest = rest.cut(raw)
		var rec record[json.RawMessage]
		if err := decodeStrictly(own, &rec); err != nil {
			return Project{}, fmt.Errorf("design %d: %w", i+1, err)
		}
		if err := taken.add(rec.Name); err != nil {
			return Project{}, fmt.Errorf("design %d: %w", i+1, own.atKey("name", err))
		}
		d, err := decodeDesign(kinds, own, rec)
		if err != nil {
			return Project{}, fmt.Errorf("design %q: %w", rec.Name, err)
		}
		kind, _ := kinds.Find(rec.Kind) // decodeDesign has found it
		history, err := decodeHistory(kind, d, rec.Runs, rec.Markers)
		if err != nil {
			return Project{}, fmt.Errorf("design %q: %w", rec.Name, err)
		}
		p.Designs = append(p.Designs, Entry{Name: rec.Name, Design: d, History: history})
	}
	return p.Linked(), nil
}

// checkHeader looks at nothing but the syntax, the format and the version, so
// that a newer file is called newer whatever else has changed in it.
func checkHeader(whole excerpt) error {
	switch text := bytes.TrimSpace(whole.text); {
	case len(text) == 0:
		return errors.New("the file is empty")
	case text[0] != '{':
		return errors.New("this is not a Stubsmith project, which starts with {")
	}
	var header struct{ Format, Version json.RawMessage }
	if err := json.Unmarshal(whole.text, &header); err != nil {
		return whole.explain(err)
	}
	if string(header.Format) != strconv.Quote(formatName) {
		return fmt.Errorf(`this is not a Stubsmith project: it lacks "format": %q`, formatName)
	}
	if header.Version == nil {
		return fmt.Errorf(`the key "version" is missing; this release writes "version": %d`, version)
	}
	found, err := strconv.ParseFloat(string(header.Version), 64)
	switch {
	case err != nil || found < 1:
		return whole.atKey("version", errors.New(`"version" must be a whole number from 1 up`))
	case found > version:
		return fmt.Errorf("a newer Stubsmith saved this project (format version %g; this release reads up to version %d); update Stubsmith to open it",
			found, version)
	}
	return nil
}

func decodeDesign(kinds design.Kinds, own excerpt, rec record[json.RawMessage]) (d design.Design, err error) {
	defer design.RecoverPanic(&err)
	if rec.Kind == "" {
		return nil, own.at(0, errors.New(`the key "kind" is missing`))
	}
	kind, err := kinds.Find(rec.Kind)
	if err != nil {
		return nil, own.atKey("kind", fmt.Errorf("%w %q; if a newer Stubsmith saved this project, update Stubsmith to open it", errUnknownKind, rec.Kind))
	}
	if rec.Design == nil || string(rec.Design) == "null" {
		return nil, own.atKey("design", errors.New(`"design" is missing or null; it must hold the design's parameters`))
	}
	body, _ := own.cut(rec.Design)
	d = kind.Blank()
	if err := decodeStrictly(body, d); err != nil {
		return nil, err
	}
	if older, ok := d.(design.Migrator); ok {
		if err := older.Migrate(); err != nil {
			return nil, err
		}
	}
	return d, design.Validate(d)
}

func decodeStrictly[T any](e excerpt, into T) error {
	decoder := json.NewDecoder(bytes.NewReader(e.text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return e.explain(err)
	}
	return nil
}
