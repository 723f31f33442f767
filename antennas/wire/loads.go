package wire

import (
	"math"
	"math/cmplx"

	"stubsmith/antennas/internal/kernel"
	"stubsmith/internal/freespace"
)

// openCircuit stands for a parallel load at exact resonance, in ohms.
const openCircuit = 1e30

// loadImpedances sets each segment's series impedance at hz.
func loadImpedances(z []complex128, loads []Load, segments []segment, hz float64) {
	clear(z)
	for _, load := range loads {
		var each complex128
		for j := load.First; j <= load.Last; j++ {
			if s := &segments[j]; j == load.First || s.half != segments[j-1].half || s.radius != segments[j-1].radius {
				each = load.Impedance(hz, 2*s.half, s.radius)
			}
			z[j] += each
		}
	}
}

// Plain returns the load of NEC-2's kinds that equals l on a wire of the given
// radius. hz matters only for a coat that conducts.
func (l Load) Plain(radius, hz float64) Load {
	plain := Load{First: l.First, Last: l.Last, Line: l.Line}
	switch l.Kind {
	case Trap:
		reactance := 2 * math.Pi * l.QHz * l.L
		if l.QHz == 0 {
			reactance = math.Sqrt(l.L / l.C)
		}
		plain.Kind, plain.R, plain.L, plain.C = ParallelRLC, l.Q*reactance, l.L, l.C
	case Insulation:
		// A coat slows the wave as would (μ0/2π)(1 - 1/ε)·ln(b/a) henries a metre. The twelfth
		// root is an empirical factor, as 4nec2 has it.
		ratio := l.CoatRadius / radius
		permittivity := kernel.Permittivity(l.Permittivity, l.Sigma, freespace.Wavenumber(hz))
		henries := kernel.Scale(2e-7*math.Pow(l.Permittivity*ratio, 1.0/12)*math.Log(ratio), 1-1/permittivity)
		plain.Kind, plain.R, plain.L = SeriesPerMetre, math.Abs(2*math.Pi*hz*imag(henries)), real(henries)
	default:
		return l
	}
	return plain
}

// Impedance returns the load's ohms at hz on one segment. Its length and radius, in metres, matter only to loads that are spread along the wire.
func (l Load) Impedance(hz, length, radius float64) complex128 {
	omega := 2 * math.Pi * hz
	l = l.Plain(radius, hz)
	if l.Kind == SeriesPerMetre || l.Kind == ParallelPerMetre {
		l.R, l.L, l.C = l.R*length, l.L*length, l.C*length
	}
	inverse := func(x float64) float64 {
		if x == 0 {
			return 0
		}
		return 1 / x
	}
	switch l.Kind {
	case SeriesRLC, SeriesPerMetre:
		return complex(l.R, omega*l.L-inverse(omega*l.C))
	case ParallelRLC, ParallelPerMetre:
		if y := complex(inverse(l.R), omega*l.C-inverse(omega*l.L)); y != 0 {
			return 1 / y
		}
		return openCircuit
	case FixedImpedance:
		return complex(l.R, l.X)
	}
	return kernel.Scale(length, internalImpedance(omega, radius, l.Sigma))
}

// internalImpedance returns the ohms per metre of a solid, non-magnetic round
// wire: γ·I0(γa) / (2πaσ·I1(γa)), where γ² = jωμσ.
func internalImpedance(omega, radius, sigma float64) complex128 {
	const permeability = freespace.Impedance / freespace.LightSpeed
	x := complex(1, 1) * complex(radius*math.Sqrt(omega*permeability*sigma/2), 0)
	var ratio complex128 // x·I0/I1
	if cmplx.Abs(x) > 30 {
		ratio = x + 0.5 + (0.375+(0.375+63.0/128/x)/x)/x
	} else {
		// The continued fraction of x·I(n-1)/I(n) = 2n + x²/(x·I(n)/I(n+1)).
		const depth = 40
		ratio = 2 * (depth + 1)
		for n := depth; n > 0; n-- {
			ratio = complex(float64(2*n), 0) + x*x/ratio
		}
	}
	return kernel.Scale(1/(2*math.Pi*radius*radius*sigma), ratio)
}
