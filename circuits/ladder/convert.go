package ladder

// counterparts pairs each ideal line and stub with its microstrip.
var counterparts = [...][2]Kind{{Line, MicrostripLine}, {OpenStub, MicrostripOpenStub}, {ShortStub, MicrostripShortStub}}

// Ideal returns the ideal line or stub with the impedance and electrical length
// that a valid microstrip element's own copper has at hz, its junctions and its
// end left out. Any other element is returned as it is.
func (e Element) Ideal(hz float64) Element {
	for _, pair := range counterparts {
		if pair[1] == e.Kind {
			line := e.Board.Line(e.Width, hz)
			return Element{Kind: pair[0], Ohm: line.Ohm, Degrees: line.Degrees(e.Length), AtHz: hz}
		}
	}
	return e
}

// Etched returns the microstrip with the impedance and electrical length that an
// ideal line or stub has at hz, or the nearest that the valid board allows. Any
// other element is returned as it is.
func (e Element) Etched(board *Board, hz float64) Element {
	for _, pair := range counterparts {
		if pair[0] == e.Kind {
			width, _ := board.Width(e.Ohm, hz, board.SmallestWidth)
			length := board.Line(width, hz).Length(e.Degrees * hz / e.AtHz)
			return Element{Kind: pair[1], Width: width, Length: Range{board.Shortest(), largestSize}.clamp(length), Board: board}
		}
	}
	return e
}
