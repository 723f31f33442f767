package design

import "math"

// IsFormula reports whether the value is now given by a formula.
func (q Quantity) IsFormula() bool { return q.Formula != nil && q.Formula.Get() != "" }

// TakesAsFormula reports whether text is for Formula: it is no number, within the range or outside it.
func (q Quantity) TakesAsFormula(text string) bool {
	if q.Formula == nil {
		return false
	}
	q.Min, q.Max = math.Inf(-1), math.Inf(1)
	_, err := q.read(text, 1, 0)
	return err != nil
}

// SymbolicExports are the formats that keep a design's symbols.
func SymbolicExports(d Design) (exports []Export) {
	for _, e := range d.Exports() {
		if e.Symbolic != nil {
			exports = append(exports, *e.Symbolic)
		}
	}
	return exports
}

// PreferredExports are the formats as the window offers them. Where one with symbols is preferred, the plain one's
// extension has ".plain" before it.
func PreferredExports(d Design) (exports []Export) {
	for _, e := range d.Exports() {
		if e.Symbolic != nil && e.PreferSymbolic {
			exports, e.Extension = append(exports, *e.Symbolic), ".plain"+e.Extension
		}
		exports = append(exports, e)
	}
	return exports
}
