// Package filetype tells a file's format by its content, for the files whose
// extension misleads, and names the formats that Stubsmith cannot read.
package filetype

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"stubsmith/internal/textfile"
)

// Format is a sort of file.
type Format struct {
	// Name follows "this is": "a Touchstone file".
	Name string
	// Extension is the usual one, by which a reader is chosen.
	Extension string
	// Advice says how to get the data in, should no reader take the format.
	Advice string

	// extensions lists, between bars, all that the format rightly has; # is a port count.
	extensions string
	// magic starts a binary file; text matches the start of a text file. With
	// neither, the format is known by its extension alone.
	magic   string
	magicAt int // the bytes before magic
	text    func() *regexp.Regexp
	// clue is in lower case and in every such text. It spares each command the compiling of most signatures.
	clue string
}

func (f Format) suits(name string) bool {
	extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(name)), ".")
	if n := len(extension); n > 2 && extension[n-1] == 'p' && strings.Trim(extension[1:n-1], "0123456789") == "" && strings.Contains(f.extensions, "#") {
		extension = extension[:1] + "#p"
	}
	return strings.Contains("|"+f.extensions+"|", "|"+extension+"|")
}

// headBytes is how much of a file is looked at.
const headBytes = 64 << 10

// Detect gives the format that a file's content shows beyond doubt. Tables have
// no signature, and are not detected.
func Detect(data []byte) (Format, bool) {
	for _, f := range formats {
		if f.magic != "" && bytes.HasPrefix(data[min(f.magicAt, len(data)):], []byte(f.magic)) {
			return f, true
		}
	}
	head, err := textfile.Decode(data[:min(len(data), headBytes)])
	if err != nil {
		return Format{}, false
	}
	lower := "\n" + strings.ToLower(head)
	for _, f := range formats {
		if f.text != nil && strings.Contains(lower, f.clue) && f.text().MatchString(head) {
			return f, true
		}
	}
	return Format{}, false
}

// Of gives a file's format by its extension where the content does not contradict that, and otherwise by its content.
func Of(name string, data []byte) (Format, bool) {
	found, detected := Detect(data)
	for _, f := range formats {
		if f.suits(name) && (!detected || f.magic != "" && f.magic == found.magic) {
			return f, true // a spreadsheet is a ZIP archive too
		}
	}
	return found, detected
}

// TypedName is name if its extension suits the content, and otherwise name
// followed by the extension that does.
func TypedName(name string, data []byte) string {
	f, known := Of(name, data)
	if !known || f.suits(name) {
		return name
	}
	return name + f.Extension
}

// Refusal says what a file is that no reader takes, and what to do about it.
func Refusal(name string, data []byte) string {
	f, known := Of(name, data)
	switch {
	case !known:
		return "Stubsmith does not read this sort of file; check its extension"
	case f.Advice == "":
		return "this is " + f.Name + ", which cannot be used here"
	}
	return "this is " + f.Name + ", which Stubsmith does not read: " + f.Advice
}
