package mmana

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/wire"
	"stubsmith/internal/units"
)

// loads returns the lumped loads, one for each loaded segment, and the number of the nearest material.
func (w *writer) loads() (parts []*part, material int) {
	lumped, conductivity := map[int][]wire.Load{}, make([]float64, len(w.segments))
	for _, l := range w.model.Loads {
		w.note(l.Kind == wire.Insulation, "Insulation is left out, as MMANA has none: there the antenna will resonate a few percent higher.")
		spread := l.Kind == wire.SeriesPerMetre || l.Kind == wire.ParallelPerMetre
		w.note(spread, "Loads per metre of wire are left out, as MMANA has none.")
		for j := l.First; j <= l.Last && !spread && l.Kind != wire.Insulation; j++ {
			if l.Kind == wire.Conductivity {
				conductivity[j] = l.Sigma
			} else {
				lumped[j] = append(lumped[j], l)
			}
		}
	}
	for _, j := range slices.Sorted(maps.Keys(lumped)) {
		parts = append(parts, w.partAt(j, w.loadValues(lumped[j], w.segments[j])...))
	}
	return parts, w.material(conductivity)
}

// loadValues is the reverse of lumped. What is no coil, capacitor or trap is fixed at the file's frequency.
func (w *writer) loadValues(loads []wire.Load, on wire.Segment) []float64 {
	l, omega := loads[0].Plain(on.Radius, w.hz), 2*math.Pi*w.hz
	quality := func(reactance float64) float64 { // 0 is no loss
		if l.R == 0 {
			return 0
		}
		return reactance / l.R
	}
	switch {
	case len(loads) > 1:
	case l.Kind == wire.ParallelRLC && l.L > 0 && l.C > 0:
		return []float64{0, l.L * 1e6, l.C * 1e12, l.R / (omega * l.L)}
	case l.Kind == wire.SeriesRLC && l.L > 0 && l.C == 0:
		return []float64{0, l.L * 1e6, 0, quality(omega * l.L)}
	case l.Kind == wire.SeriesRLC && l.C > 0 && l.L == 0:
		return []float64{0, 0, l.C * 1e12, quality(1 / (omega * l.C))}
	}
	var z complex128
	for _, l := range loads {
		z += l.Impedance(w.hz, r3.Norm(r3.Sub(on.To, on.From)), on.Radius)
		w.note(l.L != 0 || l.C != 0, "A load that is not one coil, capacitor or trap is written as its R + jX at "+units.FormatHz(w.hz, 6)+".")
	}
	return []float64{1, real(z), imag(z)}
}

// material returns the one whose conductivity is nearest to that of the first lossy segment.
func (w *writer) material(conductivity []float64) (nearest int) {
	first := slices.IndexFunc(conductivity, func(sigma float64) bool { return sigma > 0 })
	if first < 0 {
		return 0
	}
	distance := func(material int) float64 {
		return math.Abs(math.Log(materials[material].conductivity / conductivity[first]))
	}
	for material := range materials {
		if distance(material) < distance(nearest) {
			nearest = material
		}
	}
	w.note(distance(nearest) > 0.05 || slices.Min(conductivity) != slices.Max(conductivity),
		"MMANA has one material for all wires, from a short list: "+materials[nearest].name+" is written.")
	return nearest
}
