package project

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/marker"
	"stubsmith/internal/textfile"
)

const (
	formatName = "stubsmith-project"
	// version rises only when a key changes its meaning or its place. Decode
	// is where an older document is then rewritten, between its check of the
	// version and its strict reading.
	version = 1
)

// document is the frame of a project file around designs held as D.
type document[D any] struct {
	Format      string `json:"format"`
	Version     int    `json:"version"`
	Title       string `json:"title,omitempty"`
	Description string `json:"description,omitempty"`
	Designs     []D    `json:"designs"`
}

// record is one design in a file, its own keys held as D.
type record[D any] struct {
	Name    string          `json:"name"`
	Kind    design.KindID   `json:"kind"`
	Design  D               `json:"design"`
	Markers []marker.Marker `json:"markers,omitempty"`
	Runs    []savedRun      `json:"runs,omitempty"`
}

// lasting respells the characters that would not survive loading and saving as
// encoding/json writes them. Text decoding drops a byte-order mark and takes
// U+0085 for a line end, and the stand-in for a byte that is not UTF-8 is escaped
// only the first time. The first pair steps over an escaped backslash.
var lasting = strings.NewReplacer(`\\`, `\\`, "\ufeff", `\ufeff`, "\u0085", `\u0085`, `\ufffd`, "\ufffd")

// Encode gives the bytes of a project file. Equal projects give equal bytes.
func Encode(p Project) (data []byte, err error) {
	defer design.RecoverPanic(&err)
	if err := checkCount(len(p.Designs)); err != nil {
		return nil, err
	}
	doc := document[record[design.Design]]{
		Format: formatName, Version: version, Title: p.Title, Description: p.Description,
		Designs: make([]record[design.Design], len(p.Designs)),
	}
	taken := nameSet{}
	for i, entry := range p.Designs {
		if err := taken.add(strings.ToValidUTF8(entry.Name, "\ufffd")); err != nil {
			return nil, fmt.Errorf("design %d: %w", i+1, err)
		}
		if entry.Design == nil {
			return nil, fmt.Errorf("design %q is empty", entry.Name)
		}
		doc.Designs[i] = record[design.Design]{Name: entry.Name, Kind: entry.Design.Kind(), Design: entry.Design}
		if h := entry.History; h != nil {
			doc.Designs[i].Markers = h.Markers
			if doc.Designs[i].Runs, err = encodeRuns(entry.Design, h.Runs); err != nil {
				return nil, fmt.Errorf("design %q: %w", entry.Name, err)
			}
		}
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(doc); err != nil {
		return nil, err
	}
	data = Indent([]byte(lasting.Replace(compact.String())))
	if len(data) > textfile.MaxBytes {
		return nil, fmt.Errorf("the project would take %d MB and only %d MB can be opened; move some designs to another project",
			len(data)>>20, textfile.MaxBytes>>20)
	}
	return data, nil
}
