package complexlu

import (
	"fmt"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"
)

// BenchmarkFactor takes random matrices, which need a swap at nearly every pivot.
// It counts 8n³/3 operations for each, gonum's real form included.
func BenchmarkFactor(b *testing.B) {
	for _, n := range []int{63, 126, 500, 1500, 3000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			original, a := random(n*n, 1), make([]complex128, n*n)
			for _, k := range available {
				if lu := (LU{factors[complex128]{kernels: k}}); n <= 1500 || k.name != "Go" {
					b.Run(k.name, func(b *testing.B) {
						fastest(b, n, func() { copy(a, original) }, func() {
							if err := lu.Factor(b.Context(), a, n, 0); err != nil {
								b.Fatal(err)
							}
						})
					})
				}
			}
			if n <= 1500 {
				b.Run("gonum", func(b *testing.B) {
					var lu mat.LU
					m := realForm(original, n)
					fastest(b, n, func() {}, func() { lu.Factorize(m) })
				})
			}
		})
	}
}

// fastest reports the best run, since timing noise only ever adds.
func fastest(b *testing.B, n int, prepare, factor func()) {
	best := time.Hour
	for b.Loop() {
		prepare()
		start := time.Now()
		factor()
		best = min(best, time.Since(start))
	}
	b.ReportMetric(best.Seconds()*1e6, "best-µs")
	b.ReportMetric(8*float64(n*n)*float64(n)/3/float64(best.Nanoseconds()), "GFLOP/s")
}

func BenchmarkSolve(b *testing.B) {
	const n = 126
	var lu LU
	if err := lu.Factor(b.Context(), random(n*n, 1), n, 1); err != nil {
		b.Fatal(err)
	}
	original, x := random(n, 2), make([]complex128, n)
	for b.Loop() {
		copy(x, original)
		lu.Solve(x)
	}
}
