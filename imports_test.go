package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layersBelow lists what each top-level folder may import, besides itself, internal and assets.
var layersBelow = map[string][]string{
	"main":     {"app"},
	"app":      {"widgets", "plotting", "circuits", "antennas", "solvers"},
	"widgets":  {"plotting"},
	"plotting": nil,
	"circuits": {"solvers"},
	"antennas": {"solvers"},
	"solvers":  nil,
	"assets":   nil,
	"internal": nil,
}

// layerOf names the layer of a path inside the module. internal/circuits and internal/antennas
// belong to the layers that they are named after: they hold what app needs but the API does not promise.
func layerOf(path string) string {
	top, rest, _ := strings.Cut(path, "/")
	if second, _, _ := strings.Cut(rest, "/"); top == "internal" && (second == "circuits" || second == "antennas") {
		return second
	}
	return top
}

// importFault says why a file in the given layer may not import path, or returns "".
func importFault(layer, path string) string {
	if inside, ours := strings.CutPrefix(path, "stubsmith/"); ours {
		target := layerOf(inside)
		if target != layer && target != "internal" && target != "assets" && !slices.Contains(layersBelow[layer], target) {
			return layer + " may not depend on " + target
		}
	}
	if path == "fyne.io/fyne/v2/app" && layer != "main" {
		return "only main makes the Fyne app, so that tests need no display"
	}
	if strings.HasPrefix(path, "fyne.io/") && !slices.Contains([]string{"main", "app", "widgets"}, layer) {
		return "only main, app and widgets may use Fyne"
	}
	return ""
}

func TestImportsRunOneWay(t *testing.T) {
	for layer := range layersBelow {
		for _, file := range goFilesOf(t, layer) {
			parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
			if err != nil {
				t.Fatal(err)
			}
			for _, spec := range parsed.Imports {
				path, _ := strconv.Unquote(spec.Path.Value)
				endToEnd := layer == "main" && strings.HasSuffix(file, "_test.go") // these check results with any package
				if fault := importFault(layer, path); fault != "" && !endToEnd {
					t.Errorf("%s imports %s: %s", file, path, fault)
				}
			}
		}
	}
}

func TestImportRules(t *testing.T) {
	for _, c := range []struct {
		layer, path string
		allowed     bool
	}{
		{"main", "fyne.io/fyne/v2/app", true},
		{"app", "fyne.io/fyne/v2/app", false},
		{"widgets", "fyne.io/fyne/v2/widget", true},
		{"plotting", "fyne.io/fyne/v2", false},
		{"circuits", "stubsmith/solvers/minimax", true},
		{"solvers", "stubsmith/circuits/network", false},
		{"solvers", "stubsmith/internal/units", true},
		{"app", "stubsmith/internal/circuits/netlist", true},
		{"solvers", "stubsmith/internal/circuits/netlist", false},
		{"widgets", "stubsmith/app", false},
		{"app", "stubsmith/unlisted", false},
	} {
		if fault := importFault(c.layer, c.path); (fault == "") != c.allowed {
			t.Errorf("%s importing %s: allowed should be %t; fault %q", c.layer, c.path, c.allowed, fault)
		}
	}
}

func goFilesOf(t *testing.T, layer string) (files []string) {
	t.Helper()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		owner := "main"
		if filepath.Dir(path) != "." {
			owner = layerOf(filepath.ToSlash(path))
		}
		switch {
		case entry.IsDir() && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case filepath.Ext(path) == ".go" && owner == layer:
			files = append(files, path)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
