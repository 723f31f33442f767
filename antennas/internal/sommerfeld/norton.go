package sommerfeld

import (
	"math"

	"stubsmith/antennas/internal/kernel"
)

// norton returns the remainder over exp(-jR)/R far from the dipole, as a reflected ray
// and a surface wave (Norton, 1937), less the weighted image.
func norton(permittivity complex128, rho, z float64) Remainder {
	r := math.Sqrt(rho*rho + z*z)
	sin, cos := rho/r, z/r
	vertical, horizontal := kernel.Reflection(permittivity, cos)
	// The surface impedance, relative to that of free space, sets the surface wave's tilt.
	tilt := sqrt(permittivity-complex(sin*sin, 0)) / permittivity
	surface := (1 - vertical) * attenuation(kernel.Scale(math.Sqrt(r)/2, (1-1i)*(complex(cos, 0)+tilt)))
	image := ImageWeight(permittivity)
	ray := vertical - image
	return Remainder{
		Vertical:   kernel.Scale(sin*sin, ray+surface),
		Cross:      kernel.Scale(sin, surface*tilt-kernel.Scale(cos, ray)),
		Radial:     -kernel.Scale(cos*cos, ray) - surface*tilt*tilt,
		Transverse: image - horizontal,
	}
}

// attenuation returns Sommerfeld's 1 - j√π·s·exp(-s²)·erfc(js), where s² is the numerical distance.
func attenuation(s complex128) (sum complex128) {
	const seriesReach = 14
	twice := 2 * s * s
	if abs(twice) > 2*seriesReach {
		term := complex128(-1)
		for n := 1.0; n < seriesReach; n += 2 {
			term *= complex(n, 0) / twice
			sum += term
		}
		return sum
	}
	term := complex128(1)
	for n := 1.0; abs(term) > 1e-10; n += 2 {
		sum += term
		term *= kernel.Scale(-1/n, twice)
	}
	return sum - complex(0, math.SqrtPi)*s*exp(-s*s)
}
