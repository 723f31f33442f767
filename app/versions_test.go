package app

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

// recorded is part of a design's analysis when its project was saved, under the keys of analyze --json.
type recorded struct {
	Goals []struct {
		Value float64 `json:"value"`
	} `json:"goals,omitempty"`
	Hz []float64      `json:"hz,omitempty"`
	Z  [][2]float64   `json:"z,omitempty"`
	S  [][][2]float64 `json:"s,omitempty"`
	// Lines and arrays may have neither goals nor a network.
	Eeff           float64 `json:"eeff"`
	ZEven          float64 `json:"z_even"`
	DirectivityDBi float64 `json:"directivity_dbi"`
}

// numbers are the goals' values, the sweep's first point, and whichever other figures the kind gives.
func (r recorded) numbers() (all []float64) {
	for _, goal := range r.Goals {
		all = append(all, goal.Value)
	}
	all = append(all, r.Hz[:min(len(r.Hz), 1)]...)
	for _, pair := range slices.Concat(r.Z[:min(len(r.Z), 1)], slices.Concat(r.S[:min(len(r.S), 1)]...)) {
		all = append(all, pair[:]...)
	}
	return append(all, slices.DeleteFunc([]float64{r.Eeff, r.ZEven, r.DirectivityDBi}, func(v float64) bool { return v == 0 })...)
}

// testdata/projects/README.md says what may change here.
func TestProjectsOfVersionOneStillOpen(t *testing.T) {
	folder := filepath.Join("testdata", "projects", "v1")
	var results map[string]map[string][]float64 // by file, then by design
	must(t, json.Unmarshal(contents(t, folder, "results.json"), &results))
	paths, err := filepath.Glob(filepath.Join(folder, "*"+project.Extension))
	must(t, err)
	if len(paths) != len(results) {
		t.Errorf("%d projects have %d records", len(paths), len(results))
	}
	met := map[design.KindID]bool{}
	for _, path := range paths {
		p, err := project.Load(kinds(), path)
		must(t, err)
		// A design that is migrated changes once, and must still mean the same.
		if slices.ContainsFunc(p.Designs, func(e project.Entry) bool { _, migrates := e.Design.(design.Migrator); return migrates }) {
			path = saved(t, filepath.Base(path), resaved(t, path))
		}
		if !bytes.Equal(resaved(t, path), contents(t, path)) {
			t.Errorf("%s changes when it is loaded and saved", path)
		}
		for _, entry := range p.Designs {
			met[entry.Design.Kind()] = true
			got, want := analysed(t, path, entry.Name), results[filepath.Base(path)][entry.Name]
			near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-4*(1+math.Abs(b)) }
			if len(want) == 0 || !slices.EqualFunc(got, want, near) {
				t.Errorf("%s, %s:\n got %v\nwant %v", path, entry.Name, got, want)
			}
		}
	}
	for _, kind := range kinds() {
		if !met[kind.ID] {
			t.Errorf("%s holds no %s: add a project and its record", folder, strings.ToLower(kind.Title))
		}
	}
}

func analysed(t *testing.T, path, name string) []float64 {
	t.Helper()
	out, err := command(t, "analyze", path, "--design", name, "--json")
	must(t, err)
	var answer recorded
	must(t, json.Unmarshal(out, &answer))
	return answer.numbers()
}
