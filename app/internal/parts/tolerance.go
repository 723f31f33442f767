package parts

import "stubsmith/circuits/ladder"

// UsualTolerance is the share by which a value of a valid element strays, unless its design says otherwise.
func UsualTolerance(e ladder.Element, f ladder.Field) float64 {
	stock := e.Stock
	if e.Kind.IsBranch() && f == ladder.Ohm {
		stock = e.Resistor
	}
	switch built := measureOf(e.Kind, f).built(); {
	case stock != nil:
		return stock.Tolerance
	case built.Absolute > 0:
		return built.Of(e.Value(f)) / e.Value(f)
	default:
		return built.Relative
	}
}
