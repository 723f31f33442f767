// Package filedialog asks for a path in the system's own dialog: the common dialog on Windows, and the desktop
// portal on Linux. It never touches the file.
package filedialog

import "errors"

// ErrUnavailable says that the system has no dialog to offer, so that the caller should use its own.
var ErrUnavailable = errors.New("the system offers no file dialog")

// Filter is one entry of the dialog's list of file types.
type Filter struct {
	Label string
	// Extensions have their dot. None stands for all files.
	Extensions []string
}

// Request describes the dialog.
type Request struct {
	Title, Folder string
	// Save asks where to write, proposing Name, and has the user agree before a file is replaced.
	Save    bool
	Name    string
	Filters []Filter
	// Filter is the one chosen at first.
	Filter int
	// Owner is the handle of the window to stay in front of: an HWND or an X11 window. It may be zero.
	Owner uintptr
}

// Answer is what the user chose. Path is empty after Cancel.
type Answer struct {
	Path   string
	Filter int
}
