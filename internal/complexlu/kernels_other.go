//go:build !amd64 || purego

package complexlu

func vectorKernels() []*kernels[complex128] { return nil }

func singleKernels() *kernels[complex64] { return nil }
