package app

import (
	"path/filepath"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

// A quick design may answer a drag with a draft, which must not cut its tolerance analysis to that of a slow one.
func TestOnlySlowDesignsCountAsSlow(t *testing.T) {
	for name, slow := range map[string]bool{"inverted-v": false, "wilkinson": false, "patch-uslot": true} {
		path := filepath.Join(t.TempDir(), name+project.Extension)
		_, err := command(t, "example", name, "-o", path)
		must(t, err)
		p, err := project.Load(kinds(), path)
		must(t, err)
		result, err := design.Analyze(t.Context(), p.Designs[0].Design, design.Request{Draft: true, NoPattern: true})
		must(t, err)
		if got := result.Draft && !result.Quick; got != slow {
			t.Errorf("%s counts as slow: %t", name, got)
		}
	}
}
