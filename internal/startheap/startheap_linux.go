package startheap

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

const heapBytes = 14 << 20

func init() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	// The hint stays with these addresses once they are collected, and the heap takes its lowest addresses first.
	_ = syscall.Madvise(make([]byte, heapBytes), syscall.MADV_HUGEPAGE) // only a hint
	reserve = make([]byte, heapBytes)
	runtime.GC()
	runtime.KeepAlive(reserve)
}
