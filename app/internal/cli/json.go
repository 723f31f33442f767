package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

const warningsKey = "warnings"

// writeJSON prints the facts in their order and then the warnings. Of facts
// with one key the first stands, so a kind cannot displace a promised key.
func writeJSON(w io.Writer, output design.Output) error {
	var object bytes.Buffer
	object.WriteByte('{')
	warnings := slices.Clone(output.Warnings)
	written := map[string]bool{warningsKey: true}
	for _, fact := range output.Facts {
		if written[fact.Key] {
			continue
		}
		written[fact.Key] = true
		err := appendMember(&object, fact)
		if errors.As(err, new(*json.UnsupportedValueError)) {
			warnings = append(warnings, fmt.Sprintf("%q holds a value that is not a finite number and is given as null", fact.Key))
			err = appendMember(&object, design.NewFact(fact.Key, json.RawMessage("null")))
		}
		if err != nil {
			return fmt.Errorf("writing %q as JSON: %w", fact.Key, err)
		}
		object.WriteByte(',')
	}
	if err := appendMember(&object, design.NewFact(warningsKey, list(warnings))); err != nil {
		return err
	}
	object.WriteByte('}')
	_, err := w.Write(project.Indent(object.Bytes()))
	return err
}

func appendMember(object *bytes.Buffer, fact design.Fact) error {
	value, err := fact.Encode()
	if err != nil {
		return err
	}
	key, err := json.Marshal(fact.Key)
	if err != nil {
		return err
	}
	object.Write(append(key, ':'))
	return json.Compact(object, value)
}

// list makes an empty slice print as [] rather than null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
