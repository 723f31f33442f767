package design_test

import (
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
)

func FuzzReadClip(f *testing.F) {
	text, err := design.CopyPart(designtest.NewPad(), "R1")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(text)
	f.Add(`{"stubsmith_part":"R1","values":[{"label":"Resistance","number":-1}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		clip, err := design.ReadClip(text)
		if err == nil {
			_, err = design.Apply(designtest.NewPad(), clip.Over("R1"))
		}
		if err != nil && strings.HasPrefix(err.Error(), "internal error") {
			t.Error(err)
		}
	})
}

func TestInWordsReplacesNamesButNotOrdinaryWords(t *testing.T) {
	fields := designtest.NewPad().Fields()
	got := design.InWords("load: band.low is above band.high, so the load has no band", fields)
	if want := "Load: Band from is above Band to, so the load has no band"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
