package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

var (
	errFolder   = errors.New("it is a folder; give a file name")
	errReadOnly = errors.New("the file is read-only; save under another name")
)

// Windows error codes that package syscall does not name.
const (
	windowsAccessDenied     syscall.Errno = 5
	windowsWriteProtect     syscall.Errno = 19
	windowsSharingViolation syscall.Errno = 32
	windowsLockViolation    syscall.Errno = 33
	windowsHandleDiskFull   syscall.Errno = 39
	windowsDiskFull         syscall.Errno = 112
)

// saveError words a failure for the person saving, who never saw the temporary file's name.
type saveError struct {
	path  string
	cause error
}

func (e *saveError) Unwrap() error { return e.cause }

func (e *saveError) Error() string {
	return "cannot save " + e.path + ": " + e.reason(runtime.GOOS == "windows")
}

func (e *saveError) reason(windows bool) string {
	var errno syscall.Errno
	if !errors.As(e.cause, &errno) {
		return e.cause.Error()
	}
	// The temporary file was written, so the folder is not at fault where only the rename is denied.
	_, renaming := errors.AsType[*os.LinkError](e.cause)
	switch {
	case windows && (errno == windowsSharingViolation || errno == windowsLockViolation || errno == windowsAccessDenied && renaming):
		return "another program has the file open; nothing was overwritten, so close it there or save under another name"
	case errno == syscall.ENOSPC, errno == syscall.EDQUOT,
		windows && (errno == windowsDiskFull || errno == windowsHandleDiskFull):
		return "the disk is full; nothing was overwritten, so free some space or save elsewhere"
	case errno == syscall.EFBIG:
		return "the file is larger than this disk or account allows; nothing was overwritten, so save elsewhere"
	case errno == syscall.EROFS, errors.Is(errno, fs.ErrPermission), windows && errno == windowsWriteProtect:
		return "the folder is read-only or not yours to change; nothing was overwritten, so save elsewhere"
	case errors.Is(errno, fs.ErrNotExist):
		return "the folder " + filepath.Dir(e.path) + " does not exist"
	}
	return errno.Error()
}
