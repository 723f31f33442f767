package filedialog

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// openFileName is Win32's OPENFILENAMEW.
type openFileName struct {
	size                         uint32
	owner, instance              uintptr
	filter, customFilter         *uint16
	maxCustomFilter, filterIndex uint32
	file                         *uint16
	maxFile                      uint32
	fileTitle                    *uint16
	maxFileTitle                 uint32
	initialFolder, title         *uint16
	flags                        uint32
	fileOffset, extensionOffset  uint16
	defaultExtension             *uint16
	customData, hook             uintptr
	templateName                 *uint16
	reservedPointer              uintptr
	reserved, extendedFlags      uint32
}

// Its flags.
const (
	overwritePrompt = 0x2
	hideReadOnly    = 0x4
	keepFolder      = 0x8
	pathMustExist   = 0x800
	fileMustExist   = 0x1000
	explorerStyle   = 0x80000
)

var commonDialogs = windows.NewLazySystemDLL("comdlg32.dll")

// wide ends a text with a zero. Unlike windows.UTF16PtrFromString it allows zeros within, which part a filter's entries.
func wide(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }

// Ask shows the dialog and waits for its answer.
func Ask(ctx context.Context, request Request) (Answer, error) {
	show, flags := commonDialogs.NewProc("GetOpenFileNameW"), uint32(fileMustExist)
	if request.Save {
		show, flags = commonDialogs.NewProc("GetSaveFileNameW"), overwritePrompt
	}
	if err := show.Find(); err != nil {
		return Answer{}, fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	// The shell's dialog needs a single-threaded apartment, and its error code is kept for each thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil {
		defer windows.CoUninitialize()
	}
	path := make([]uint16, windows.MAX_LONG_PATH)
	copy(path[:len(path)-1], utf16.Encode([]rune(request.Name)))
	dialog := openFileName{
		owner: request.Owner, title: wide(request.Title), initialFolder: wide(request.Folder), file: &path[0], maxFile: uint32(len(path)),
		flags: flags | hideReadOnly | keepFolder | pathMustExist | explorerStyle,
	}
	dialog.size = uint32(unsafe.Sizeof(dialog))
	if len(request.Filters) > 0 {
		dialog.filter, dialog.filterIndex = wide(filterText(request.Filters)), uint32(request.Filter+1)
		// With a default, the dialog keeps the name's extension in step with the type chosen.
		if extensions := request.Filters[request.Filter].Extensions; request.Save && len(extensions) > 0 {
			dialog.defaultExtension = wide(strings.TrimPrefix(extensions[0], "."))
		}
	}
	// The error that Call returns is the thread's last, which these functions do not set.
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&dialog))); chosen != 0 {
		return Answer{Path: windows.UTF16ToString(path), Filter: max(0, int(dialog.filterIndex)-1)}, ctx.Err()
	}
	if code, _, _ := commonDialogs.NewProc("CommDlgExtendedError").Call(); code != 0 {
		return Answer{}, fmt.Errorf("%w: error %#x", ErrUnavailable, code)
	}
	return Answer{}, ctx.Err()
}

func filterText(filters []Filter) string {
	var text strings.Builder
	for _, f := range filters {
		text.WriteString(f.Label + "\x00*" + strings.Join(f.Extensions, ";*") + "\x00")
	}
	return text.String()
}
