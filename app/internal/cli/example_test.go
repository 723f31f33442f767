package cli

import (
	"io/fs"
	"slices"
	"testing"

	"stubsmith/app/internal/kinds/ladder"
	"stubsmith/assets"
)

func TestExampleIsListedAndWrittenAsBundled(t *testing.T) {
	b := newShell(t)
	b.kinds = append(b.kinds, ladder.Kind())
	b.contains(b.text("example"), "ladder-lumped")
	if !slices.ContainsFunc(b.json("example").Examples, func(e exampleJSON) bool {
		return e.Name == "ladder-lumped" && e.Kind == "ladder" && e.Title != "" && e.Description != ""
	}) {
		t.Error("ladder-lumped is not listed with its kind, title and description")
	}
	b.fails("example ladder-lumped", exitUsage, "-o ladder-lumped.rfproj")
	b.fails("example ladder-lumped -o amp.s2p", exitUsage, "-o writes a project")
	b.json("example ladder-lumped -o l.rfproj")
	if bundled, err := fs.ReadFile(assets.Examples(), "ladder-lumped.rfproj"); err != nil || b.read("l.rfproj") != string(bundled) {
		t.Errorf("the written example differs from the bundled one (error %v)", err)
	}
}
