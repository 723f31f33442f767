// Package atomicfile saves files so that a crash, a kill or a full disk leaves
// either the old contents or the new, never a mixture.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is how many symbolic links are followed, as on Linux.
const maxLinks = 40

// Write replaces the file at path with what write produces. The data goes to a
// temporary file in the same folder, which is synced and then renamed. An
// existing file keeps its permissions, and a symbolic link stays a link to the
// new contents. On any error the old file is untouched.
func Write(path string, write func(io.Writer) error) error {
	if err := save(path, write); err != nil {
		return &saveError{path: path, cause: err}
	}
	return nil
}

func save(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		old = nil
	case err != nil:
		return err
	case old.IsDir():
		return errFolder
	case isStream(old.Mode()):
		return stream(path, write)
	case old.Mode().Perm()&0o222 == 0:
		return errReadOnly // a rename would ignore the protection
	}
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	return replace(target, old, write)
}

// followLinks returns the file that path leads to, which need not exist yet.
func followLinks(path string) (string, error) {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil // not a link
		}
		if !filepath.IsAbs(target) {
			dir, err := filepath.EvalSymlinks(filepath.Dir(path))
			if err != nil {
				return "", err
			}
			target = filepath.Join(dir, target)
		}
		path = target
	}
	return "", errors.New("its symbolic links form a loop")
}

func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	dir := filepath.Dir(path)
	removeLeftovers(path)
	mode := fs.FileMode(0o666) // less the umask, which os.CreateTemp would not apply
	if old != nil {
		mode = old.Mode().Perm()
	}
	temp, err := os.OpenFile(filepath.Join(dir, tempPrefix(path)+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer func() { // also after a panic in write; both fail harmlessly after success
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}()
	if old != nil {
		_ = temp.Chmod(mode) // FAT and some network shares have no modes
	}
	if err := fill(temp, write); err != nil {
		return err
	}
	if err := temp.Sync(); err != nil {
		return err
	}
	if err := temp.Close(); err != nil {
		return err
	}
	if err := os.Rename(temp.Name(), path); err != nil {
		return err
	}
	syncFolder(dir)
	return nil
}

// isStream tells devices and pipes from files. Windows calls some ordinary files
// irregular, such as OneDrive's placeholders, and those must be replaced whole.
func isStream(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeCharDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// stream writes straight to a pipe or device, which must not be replaced.
func stream(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(f, write), f.Close())
}

// fill runs write through a buffer, whose Flush also reports any error that write ignored.
func fill(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// syncFolder makes the rename survive a power cut, on systems that can sync a folder.
func syncFolder(dir string) {
	if f, err := os.Open(dir); err == nil {
		_ = f.Sync()
		_ = f.Close()
	}
}
