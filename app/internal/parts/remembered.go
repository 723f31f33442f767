package parts

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"stubsmith/internal/atomicfile"
	"stubsmith/internal/textfile"
)

// known is the list of the libraries that the user has added, newest last, as kept in the file at path.
var known struct {
	sync.Mutex
	file  string
	paths Libraries
}

func rememberedFile() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "stubsmith", "libraries.txt")
}

// remembered reads the file once: a path on each line.
func remembered() Libraries {
	known.Lock()
	defer known.Unlock()
	if file := rememberedFile(); file != known.file {
		known.file, known.paths = file, nil
		data, _ := textfile.Read(file) // there is none until a library is added
		for line := range strings.Lines(string(data)) {
			path := strings.TrimSpace(line)
			if _, err := os.Stat(path); err == nil && len(known.paths) < maxLibraries && !slices.Contains(known.paths, path) {
				known.paths = append(known.paths, path)
			}
		}
	}
	return known.paths
}

// remember does its best. Where the list cannot be written, the libraries stay on offer until the program ends.
func remember(added Libraries) {
	paths := slices.DeleteFunc(slices.Clone(remembered()), func(path string) bool { return slices.Contains(added, path) })
	paths = append(paths, added...)
	paths = paths[max(len(paths)-maxLibraries, 0):]
	known.Lock()
	defer known.Unlock()
	known.paths = paths
	if known.file != "" && os.MkdirAll(filepath.Dir(known.file), 0o700) == nil {
		_ = atomicfile.Write(known.file, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.Join(paths, "\n")+"\n")
			return err
		})
	}
}
