package ladder

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Parts is the set of kinds of element from which a synthesis chooses.
type Parts string

// The sets. The empty Parts means Lumped.
const (
	Lumped Parts = "lumped" // series and shunt inductors and capacitors
	Lines  Parts = "lines"  // ideal lines, open stubs and shorted stubs
	Mixed  Parts = "mixed"  // both
	// These need Spec.Board.
	Microstrip      Parts = "microstrip"       // microstrip lines, open stubs and shorted stubs
	MicrostripMixed Parts = "microstrip-mixed" // those and the lumped parts
)

func (p Parts) kinds() []Kind {
	lumped, lines := []Kind{SeriesL, SeriesC, ShuntL, ShuntC}, []Kind{Line, OpenStub, ShortStub}
	strips := []Kind{MicrostripLine, MicrostripOpenStub, MicrostripShortStub}
	switch p {
	case "", Lumped:
		return lumped
	case Lines:
		return lines
	case Mixed:
		return slices.Concat(lumped, lines)
	case Microstrip:
		return strips
	case MicrostripMixed:
		return slices.Concat(lumped, strips)
	default:
		return nil
	}
}

// IsMicrostrip reports whether the set has microstrip in it.
func (p Parts) IsMicrostrip() bool { return p == Microstrip || p == MicrostripMixed }

// The usual and the greatest value of Spec.MaxElements.
const (
	DefaultElements = 6
	MostElements    = 12
)

// Spec describes the ladders to be found. Only the Goal is required.
type Spec struct {
	Goal
	Parts Parts
	// MaxElements is the most parts to add, the fixed ones not counted; 0 means DefaultElements.
	MaxElements int
	// InductorQ and CapacitorQ are given to the parts added; 0 is lossless.
	InductorQ, CapacitorQ float64
	// These become the QHz and ESR of the parts added.
	InductorQHz, CapacitorQHz, CapacitorESR float64
	// Admits, if set, is asked about the kinds of the parts added, from load to source. The
	// search shuns what it refuses, but the front still holds such a ladder where no other was found.
	Admits func(added []Kind) bool
	// LoadEnd and SourceEnd are kept as they are, on either side of the parts added. Both run from load to source.
	LoadEnd, SourceEnd []Element
	// LineOhms is 20 to 120 Ω by default, and LineDegrees 3.6° to 180° at the centre of the band.
	// They hold for microstrip too, as far as Board.Ranges allows.
	LineOhms, LineDegrees Range
	// Board is what the microstrip added is etched on. Any at the ends must be on the same.
	Board *Board
	// Etching, if above zero, is how far a strip's width may stray, in metres. The search then prefers microstrip
	// that lies within the ranges of the junction models and whose match survives that.
	Etching float64
	// Henry and Farad follow from the band and the impedances by default.
	Henry, Farad Range
}

// Validate reports the first thing that makes the specification meaningless.
func (s Spec) Validate() error {
	if err := s.Goal.Validate(); err != nil {
		return err
	}
	if s.Parts.kinds() == nil {
		return fmt.Errorf("unknown parts %q; use %s, %s, %s, %s or %s", s.Parts, Lumped, Lines, Mixed, Microstrip, MicrostripMixed)
	}
	if s.MaxElements < 0 || s.MaxElements > MostElements {
		return fmt.Errorf("cannot search for %d elements; ask for 1 to %d", s.MaxElements, MostElements)
	}
	unset := Range{1, 1}
	for _, err := range []error{
		checkOptional("the inductors' Q", s.InductorQ), checkOptional("the capacitors' Q", s.CapacitorQ),
		checkOptional("the frequency of the inductors' Q", s.InductorQHz), checkOptional("the frequency of the capacitors' Q", s.CapacitorQHz),
		checkOptional("the capacitors' ESR", s.CapacitorESR), checkOptional("the etching", s.Etching),
		s.LineOhms.or(unset).check("line impedance"), s.LineDegrees.or(unset).check("line length"),
		s.Henry.or(unset).check("inductance"), s.Farad.or(unset).check("capacitance"),
	} {
		if err != nil {
			return err
		}
	}
	if err := Validate(s.LoadEnd); err != nil {
		return fmt.Errorf("at the load end, %w", err)
	}
	if err := Validate(s.SourceEnd); err != nil {
		return fmt.Errorf("at the source end, %w", err)
	}
	board := s.board()
	if board != nil || s.Parts.IsMicrostrip() {
		if err := board.Validate(); err != nil {
			return err
		}
	}
	for _, other := range []*Board{boardOf(s.LoadEnd), boardOf(s.SourceEnd)} {
		if other != nil && *other != *board {
			return errors.New("the fixed microstrip is on another board than the rest")
		}
	}
	return nil
}

// board is nil if no ladder of the specification can hold microstrip.
func (s Spec) board() *Board {
	if s.Parts.IsMicrostrip() {
		return s.Board
	}
	return cmp.Or(boardOf(s.LoadEnd), boardOf(s.SourceEnd))
}
