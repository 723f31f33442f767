package sommerfeld

import (
	"math"

	"stubsmith/antennas/internal/kernel"
)

// These four stand in for math/cmplx, whose care for overflow and infinities would double the time of a table.

func abs(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

func inverse(z complex128) complex128 {
	return kernel.Scale(1/(real(z)*real(z)+imag(z)*imag(z)), complex(real(z), -imag(z)))
}

func exp(z complex128) complex128 {
	sin, cos := math.Sincos(imag(z))
	return kernel.Scale(math.Exp(real(z)), complex(cos, sin))
}

// sqrt returns the root whose real part is not negative.
func sqrt(z complex128) complex128 {
	larger := math.Sqrt((abs(z)+math.Abs(real(z)))/2) + 1e-300
	if real(z) >= 0 {
		return complex(larger, imag(z)/(2*larger))
	}
	return complex(math.Abs(imag(z))/(2*larger), math.Copysign(larger, imag(z)))
}

// hankelFrom is the least size of argument at which hankel is good to 1e-5.
const hankelFrom = 6

// bessel returns J0(x) and J1(x) for x in the right half plane.
func bessel(x complex128) (j0, j1 complex128) {
	if abs(x) > 2*hankelFrom {
		up0, up1 := hankel(x, 1)
		down0, down1 := hankel(x, -1)
		return kernel.Scale(0.5, up0+down0), kernel.Scale(0.5, up1+down1)
	}
	// The ascending series: Abramowitz and Stegun, 9.1.10.
	factor, term := kernel.Scale(-0.25, x*x), complex128(1)
	for n := 1.0; math.Abs(real(term))+math.Abs(imag(term)) > 1e-8; n++ {
		j0 += term
		term = kernel.Scale(1/n, term)
		j1 += term
		term *= kernel.Scale(1/n, factor)
	}
	return j0, kernel.Scale(0.5, x*j1)
}

// hankel returns the Hankel functions of orders 0 and 1, of the first kind if way is 1 and of
// the second if it is -1, by their asymptotic series (Abramowitz and Stegun, 9.2.7 to 9.2.10).
func hankel(x complex128, way float64) (h0, h1 complex128) {
	turn, byX := complex(0, way), inverse(x)
	factor, term0, term1 := turn*byX, complex128(1), complex128(1)
	for n := 1.0; n <= 2*hankelFrom && math.Abs(real(term1))+math.Abs(imag(term1)) > 1e-6; n++ {
		h0, h1 = h0+term0, h1+term1
		odd2, step := (2*n-1)*(2*n-1), kernel.Scale(0.125/n, factor)
		term0, term1 = kernel.Scale(-odd2, term0*step), kernel.Scale(4-odd2, term1*step)
	}
	wave := sqrt(kernel.Scale(2/math.Pi, byX)) * exp(turn*(x-math.Pi/4))
	return wave * h0, -turn * wave * h1
}
