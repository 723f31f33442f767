package atomicfile

import (
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestOnlyDevicesAndPipesAreStreamedTo(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{0o644: false, fs.ModeIrregular: false, fs.ModeNamedPipe: true, fs.ModeDevice | fs.ModeCharDevice: true} {
		if isStream(mode) != want {
			t.Errorf("%v: streamed to is %v", mode, !want)
		}
	}
}

func TestAFileHeldOpenOnWindowsIsCalledThat(t *testing.T) {
	for cause, want := range map[error]bool{
		&os.LinkError{Err: windowsAccessDenied}:     true,
		&fs.PathError{Err: windowsSharingViolation}: true,
		&fs.PathError{Err: windowsAccessDenied}:     false,
	} {
		if reason := (&saveError{cause: cause}).reason(true); strings.Contains(reason, "has the file open") != want {
			t.Errorf("%#v is worded %q", cause, reason)
		}
	}
}
