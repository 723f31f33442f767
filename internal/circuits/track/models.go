package track

import (
	"stubsmith/circuits/microstrip"
	"stubsmith/internal/circuits/foil"
)

// Models is a substrate that remembers the lines it has worked out, since a solver
// changes one dimension at a time and a circuit has few widths. It serves one goroutine.
type Models struct {
	microstrip.Substrate
	Roughness float64

	statics map[float64]microstrip.Strip
	lines   map[[2]float64]microstrip.Line
	pairs   map[[3]float64]microstrip.Pair
}

// remembered looks a value up or makes it, and starts afresh when the table is full.
func remembered[K comparable, V microstrip.Strip | microstrip.Line | microstrip.Pair](table *map[K]V, key K, work func() V) V {
	const maxEntries = 2048
	v, ok := (*table)[key]
	if !ok {
		if *table == nil {
			*table = map[K]V{}
		} else if len(*table) >= maxEntries {
			clear(*table)
		}
		v = work()
		(*table)[key] = v
	}
	return v
}

func (m *Models) static(width float64) microstrip.Strip {
	return remembered(&m.statics, width, func() microstrip.Strip { return m.Static(width) })
}

func (m *Models) line(width, hz float64) microstrip.Line {
	return remembered(&m.lines, [2]float64{width, hz}, func() microstrip.Line { return foil.Line(m.Substrate, m.Roughness, width, hz) })
}

func (m *Models) pair(width, gap, hz float64) microstrip.Pair {
	return remembered(&m.pairs, [3]float64{width, gap, hz}, func() microstrip.Pair { return foil.Pair(m.Substrate, m.Roughness, width, gap, hz) })
}
