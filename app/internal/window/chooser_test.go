package window

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"stubsmith/internal/filedialog"
)

func TestTheSystemsDialogNeverReplacesAFileUnasked(t *testing.T) {
	b, folder := withLadder(t), t.TempDir()
	const pdf = 2
	b.SystemDialog = func(_ context.Context, request filedialog.Request) (filedialog.Answer, error) {
		return filedialog.Answer{Path: filepath.Join(folder, request.Name), Filter: pdf}, nil
	}
	path := filepath.Join(folder, "Match.pdf")
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	holds := func(start string) bool {
		data, _ := os.ReadFile(path)
		return strings.HasPrefix(string(data), start)
	}
	b.menu("Report…")
	b.settle()
	expect(t, "the question", b.dialogText(), path+" exists already.")
	expect(t, "the file is as it was", holds("mine"), true)
	b.press("Replace")
	expect(t, "the file is a PDF", holds("%PDF"), true)
}

func TestOurDialogStandsInForTheSystems(t *testing.T) {
	b := withLadder(t)
	b.SystemDialog = func(context.Context, filedialog.Request) (filedialog.Answer, error) {
		return filedialog.Answer{}, filedialog.ErrUnavailable
	}
	b.menu("Save as…")
	b.settle()
	path := filepath.Join(t.TempDir(), "a.rfproj")
	b.enter(path)
	expect(t, "the project's path", b.doc.Path, path)
}
