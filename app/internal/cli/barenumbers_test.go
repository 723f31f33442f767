package cli

import (
	"slices"
	"testing"

	"stubsmith/app/internal/kinds/patch"
)

func TestBareMillimetresAreWarnedOf(t *testing.T) {
	got := bareNumberWarnings(patch.Kind().New(), []string{"height=11", "length=0.04", "width=50mm", "sweep_points=21", "notes=3"})
	if want := []string{"--set height=11 has no unit and was taken as 11 mm."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
