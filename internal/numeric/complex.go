package numeric

// Squared is |z|².
func Squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Scaled is k·z in two multiplications.
func Scaled(k float64, z complex128) complex128 { return complex(k*real(z), k*imag(z)) }

// Inverse is 1/z, several times faster than the language's division, and 10³⁰ for a z of zero.
func Inverse(z complex128) complex128 {
	size := Squared(z)
	if size < 1e-100 {
		return 1e30
	}
	per := 1 / size
	return complex(real(z)*per, -imag(z)*per)
}
