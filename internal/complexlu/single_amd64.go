//go:build !purego

package complexlu

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// singleKernels is nil where single precision would be no faster. Its loops in assembly take whole vectors of four entries.
func singleKernels() *kernels[complex64] {
	if !cpu.X86.HasAVX512F {
		return nil
	}
	k := goKernels[complex64]()
	k.name, k.update = "AVX-512", updateSingleAVX512
	k.largest = func(x []complex64) float64 {
		return max(float64(largestSingleAVX2(x)), largestGo(x[len(x)&^3:]))
	}
	k.subtract = func(factor complex64, x, y []complex64) {
		subtractSingleAVX2(factor, x, y)
		subtractGo(factor, x[len(x)&^3:], y[len(x)&^3:])
	}
	k.scale = func(factor complex64, x []complex64) {
		scaleSingleAVX2(factor, x)
		scaleGo(factor, x[len(x)&^3:])
	}
	k.dot = func(x, y []complex64) complex64 { return dotSingleAVX2(x, y) + dotGo(x[len(x)&^3:], y[len(x)&^3:]) }
	k.spread = func(to, x []complex64, stride int) { spreadAVX2(inPairs(to), inPairs(x), stride/2) }
	return k
}

func inPairs(x []complex64) []complex128 {
	if len(x) < 2 { // Its pointer might then be to less than a pair.
		return nil
	}
	return unsafe.Slice((*complex128)(unsafe.Pointer(unsafe.SliceData(x))), len(x)/2)
}

//go:noescape
func updateSingleAVX512(rows, columns, depth int, a, b, c *complex64, stride int)

//go:noescape
func largestSingleAVX2(x []complex64) float32

//go:noescape
func scaleSingleAVX2(factor complex64, x []complex64)

//go:noescape
func subtractSingleAVX2(factor complex64, x, y []complex64)

//go:noescape
func dotSingleAVX2(x, y []complex64) complex64
