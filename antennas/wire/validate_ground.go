package wire

import (
	"errors"
	"fmt"
	"math"

	"stubsmith/antennas/farfield"
)

func validateGround(g farfield.Ground) error {
	if g.Kind < farfield.FreeSpace || g.Kind > farfield.RealGround {
		return fmt.Errorf("ground kind %d is unknown", g.Kind)
	}
	if second := g.Second; g.Kind != farfield.FreeSpace && second.Boundary != farfield.NoBoundary {
		if second.Boundary < 0 || second.Boundary > farfield.CircularBoundary || !finite(second.Distance, second.Depth) {
			return errors.New("a second medium needs a straight or circular boundary, at a finite distance and depth")
		}
		if err := validateSoil("a second medium", second.Permittivity, second.Conductivity); err != nil {
			return err
		}
	}
	switch screen := g.Screen; {
	case g.Kind != farfield.RealGround:
		return nil
	case g.Method < farfield.ReflectionCoefficients || g.Method > farfield.Mininec:
		return fmt.Errorf("ground method %d is unknown", g.Method)
	case screen.Radials != 0 && !(screen.Radials > 0 && screen.Length > 0 && screen.WireRadius >= thinnest && finite(screen.Length, screen.WireRadius)):
		return errors.New("a radial screen needs a number of radials, a length and a wire radius above zero")
	}
	return validateSoil("a real ground", g.Permittivity, g.Conductivity)
}

func validateSoil(name string, permittivity, conductivity float64) error {
	if permittivity >= 1 && conductivity >= 0 && finite(permittivity, conductivity) {
		return nil
	}
	return fmt.Errorf("%s needs a relative permittivity of at least 1 and a conductivity of at least 0, not %g and %g S/m", name, permittivity, conductivity)
}

func (m *Model) burialFault(w Wire) string {
	low, tolerance := min(w.From.Z, w.To.Z), joinTolerance*w.segmentLength()
	rise := math.Abs(w.To.Z-w.From.Z) / float64(w.Segments)
	switch {
	case m.Ground.Kind == farfield.FreeSpace:
	case low < -tolerance:
		return fmt.Sprintf("is buried: it goes %.3g m below the ground at z = 0, where wires cannot be modelled. "+
			"Raise it; radials a few centimetres above Sommerfeld's ground act much as buried ones do", -low)
	case low+rise <= tolerance:
		return "lies on the ground at z = 0: raise it by at least a few radii"
	}
	return ""
}

func (m *Model) contactFault(w Wire) string {
	if m.Ground.Kind != farfield.FreeSpace && !m.JoinGround && min(w.From.Z, w.To.Z) <= joinTolerance*w.segmentLength() {
		return "touches the ground but is not joined to it (GE 0): use GE 1 to join it, or raise it"
	}
	return ""
}
