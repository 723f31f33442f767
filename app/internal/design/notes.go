package design

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// NotesName is what --set calls Common.Notes.
const NotesName Name = "notes"

// MaxNotesLength counts characters.
const MaxNotesLength = 10_000

// SetNotes replaces the user's notes.
func SetNotes(text string) Edit {
	return func(d Design) error {
		d.Shared().Notes = strings.TrimSpace(text)
		return nil
	}
}

func (c *Common) checkNotes() error {
	if n := utf8.RuneCountInString(c.Notes); n > MaxNotesLength {
		return fmt.Errorf("the notes have %d characters; the limit is %d", n, MaxNotesLength)
	}
	return nil
}
