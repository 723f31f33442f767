// Package freespace holds the constants of a wave in a vacuum.
package freespace

import "math"

// LightSpeed is in m/s, and exact by the definition of the metre.
const LightSpeed = 299_792_458.0

// Wavenumber returns radians per metre.
func Wavenumber(hz float64) float64 { return 2 * math.Pi * hz / LightSpeed }

// Impedance is the ratio of E to H in a plane wave, in ohms (CODATA 2022).
const Impedance = 376.730313412
