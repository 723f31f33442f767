package nec

// layout says what the fields of a card are. Fields past those listed are never read, so they may hold remarks.
type layout struct {
	// uses has an entry for each field; 0 marks one that NEC ignores.
	uses []Use
	// integers is the number of whole-number fields that open the card: 2 for geometry, otherwise 4.
	integers int
	// required is the fewest fields that make sense.
	required int
	// sure is the number of fields before those that only some dialects have, where a remark may stand instead; 0 for all.
	sure int
}

func (l layout) isGeometry() bool { return l.integers == 2 }

var layouts = map[string]layout{
	"GW": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Thickness}, 2, 8, 0},
	"GC": {[]Use{Count, 0, Setting, Thickness, Thickness, Setting, Setting}, 2, 5, 5},
	"GA": {[]Use{Count, Count, Shape, Shape, Shape, Thickness}, 2, 6, 0},
	"GH": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Thickness}, 2, 7, 0},
	"CW": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Thickness, Count, Shape, Shape}, 2, 11, 0},
	"GM": {[]Use{Count, Count, Shape, Shape, Shape, Shape, Shape, Shape, Count, Count, Count, Count}, 2, 0, 9},
	"GX": {[]Use{Count, Count}, 2, 2, 0},
	"GR": {[]Use{Count, Count}, 2, 2, 0},
	"GS": {[]Use{Count, Count, Setting}, 2, 1, 0},
	"GE": {[]Use{Count}, 2, 0, 0},
	"GN": {[]Use{Count, Count, 0, 0, Setting, Setting, Setting, Setting, Setting, Setting}, 4, 0, 6},
	"GD": {[]Use{Count, 0, 0, 0, Setting, Setting, Setting, Setting}, 4, 0, 6},
	"EK": {[]Use{Count}, 4, 0, 0},
	"EX": {[]Use{Count, Count, Count, Count, Circuit, Circuit}, 4, 3, 0},
	"LD": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit}, 4, 1, 0},
	"IS": {[]Use{Count, Count, Count, Count, Setting, Setting, Thickness}, 4, 1, 0},
	"TL": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit, Circuit, Circuit, Circuit}, 4, 2, 0},
	"NT": {[]Use{Count, Count, Count, Count, Circuit, Circuit, Circuit, Circuit, Circuit, Circuit}, 4, 2, 0},
	"FR": {[]Use{Count, Count, 0, 0, Frequency, Frequency}, 4, 5, 0},
	"NE": {[]Use{Count, Count, Count, Count, Setting, Setting, Setting, Setting, Setting, Setting}, 4, 0, 7},
	"NH": {[]Use{Count, Count, Count, Count, Setting, Setting, Setting, Setting, Setting, Setting}, 4, 0, 7},
	"LE": {[]Use{Count, Count, 0, 0, Setting, Setting, Setting, Setting, Setting, Setting}, 4, 0, 7},
	"LH": {[]Use{Count, Count, 0, 0, Setting, Setting, Setting, Setting, Setting, Setting}, 4, 0, 7},
	"RP": {[]Use{Count}, 4, 0, 0},
	"XQ": {nil, 4, 0, 0},
	"ZO": {[]Use{Setting}, 4, 1, 0},
	// These steer NEC's output or its shortcuts. They leave the antenna alone, but some end a group of cards.
	"PT": {nil, 4, 0, 0}, "PQ": {nil, 4, 0, 0}, "CP": {nil, 4, 0, 0}, "KH": {nil, 4, 0, 0}, "PL": {nil, 4, 0, 0},
	"PS": {nil, 4, 0, 0}, "WG": {nil, 4, 0, 0}, "GP": {nil, 4, 0, 0},
	// NEC-4's choices of method: the charge at junctions, and end caps on sources.
	"JN": {nil, 4, 0, 0}, "VC": {nil, 4, 0, 0},
	"UM": {[]Use{0, 0, 0, 0, Setting, Setting}, 4, 0, 0},
}

// unsupported names the cards that change the physics in ways that the solver lacks.
var unsupported = map[string]string{
	"SP": "surface patches are not supported; model the surface as a grid of wires",
	"SM": "surface patches are not supported; model the surface as a grid of wires",
	"SC": "surface patches are not supported; model the surface as a grid of wires",
	"GF": "Green's function files are not supported; put the whole structure in one deck",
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
func (c card) executes() bool {
	return c.mnemonic == "RP" || c.mnemonic == "XQ" || c.asksForNearField()
}

func (c card) asksForNearField() bool {
	return c.mnemonic == "NE" || c.mnemonic == "NH" || c.mnemonic == "LE" || c.mnemonic == "LH"
}

// changesModel reports whether the card alters the antenna after its geometry is fixed.
func (c card) changesModel() bool {
	switch c.mnemonic {
	case "EX", "LD", "TL", "NT", "GN", "EK", "IS":
		return true
	}
	return false
}
