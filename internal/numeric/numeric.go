// Package numeric holds the small pieces of arithmetic that the standard library lacks.
package numeric

import "math"

// Finite reports whether v is neither infinite nor NaN.
func Finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
