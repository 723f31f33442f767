package nec

// layout says what the fields of a card are. Fields past those listed are never read, so they may hold remarks.
type layout struct {
	// uses has an entry for each field; 0 marks one that NEC ignores.
	uses []Use
	// integers is the number of whole-number fields that open the card: 2 for geometry, otherwise 4.
	integers int
	// required is the fewest fields that make sense.
	required int
}

func (l layout) isGeometry() bool { return l.integers == 2 }

var layouts = map[string]layout{
	"GW": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Thickness}, 2, 8},
	"GC": {[]Use{0, 0, Setting, Thickness, Thickness}, 2, 5},
	"GA": {[]Use{Count, Count, Shape, Shape, Shape, Thickness}, 2, 6},
	"GH": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Thickness}, 2, 9},
	"GM": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Count}, 2, 0},
	"GX": {[]Use{Count, Count}, 2, 2},
	"GR": {[]Use{Count, Count}, 2, 2},
	"GS": {[]Use{Count, Count, Setting}, 2, 3},
	"GE": {[]Use{Count}, 2, 0},
	"GN": {[]Use{Count, Count, 0, 0, Setting, Setting}, 4, 0},
	"EK": {[]Use{Count}, 4, 0},
	"EX": {[]Use{Count, Count, Count, 0, Circuit, Circuit}, 4, 3},
	"LD": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit}, 4, 1},
	"TL": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit, Circuit, Circuit, Circuit}, 4, 2},
	"NT": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit, Circuit, Circuit, Circuit}, 4, 2},
	"FR": {[]Use{Count, Count, 0, 0, Frequency, Frequency}, 4, 5},
	"RP": {[]Use{Count}, 4, 0},
	"XQ": {nil, 4, 0},
	"ZO": {[]Use{Setting}, 4, 1},
}

// printOnly are the cards that steer NEC's output or its shortcuts and leave the antenna alone.
// GD matters only to the kinds of RP card that are refused.
var printOnly = map[string]bool{
	"PT": true, "PQ": true, "PL": true, "PS": true, "CP": true, "KH": true, "WG": true, "GP": true,
	"NE": true, "NH": true, "LE": true, "LH": true, "GD": true,
}

// unsupported names the cards that change the physics in ways that the solver lacks.
var unsupported = map[string]string{
	"SP": "surface patches are not supported; model the surface as a grid of wires",
	"SM": "surface patches are not supported; model the surface as a grid of wires",
	"SC": "surface patches are not supported; model the surface as a grid of wires",
	"GF": "Green's function files are not supported; put the whole structure in one deck",
	"CW": "NEC-4's catenary wires are not supported; use several GW cards",
	"IS": "NEC-4's insulated wires are not supported; remove the card to solve bare wires",
	"UM": "NEC-4's upper medium is not supported; remove the card to solve in air",
	"JN": "NEC-4's choice of junction condition is not supported; remove the card",
	"VC": "NEC-4's end caps on sources are not supported; remove the card",
}

// card is one line of a deck, ready to be evaluated.
type card struct {
	mnemonic string
	line     int
	fields   []field
	slot     int // of an SY card's value
	// words and remark are the card as written, for Cards.
	words  []string
	remark string
}

type field struct {
	expression
	percent bool // a segment given as "50%"
}

// executes reports whether NEC solves the model on reaching the card.
func (c card) executes() bool { return c.mnemonic == "RP" || c.mnemonic == "XQ" }

// changesModel reports whether the card alters the antenna after its geometry is fixed.
func (c card) changesModel() bool {
	switch c.mnemonic {
	case "EX", "LD", "TL", "NT", "GN", "EK":
		return true
	}
	return false
}
