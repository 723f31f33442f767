// Package nec reads and writes NEC-2 input decks, and reads the additions of
// 4nec2 and xnec2c (symbols, expressions, units, wire gauges, current sources, traps and
// insulation) and the NEC-4 and NEC-5 spellings of cards whose physics the solver has.
//
// The cards are those of Burke and Poggio, "Numerical Electromagnetics Code
// (NEC): Method of Moments", Part III, 1981.
package nec

import (
	"fmt"

	"stubsmith/antennas/wire"
)

// Limits on what is read. wire.MaxSegments applies too.
const (
	MaxBytes       = 16 << 20
	maxFrequencies = 100_001
	maxNesting     = 64 // of brackets, signs and powers in one expression
	maxSymbols     = 10_000
	maxAttachments = 100_000 // loads, and likewise sources, lines and networks
)

// Deck is an antenna and the frequencies at which its file asks for it to be solved.
type Deck struct {
	Comments []string
	Model    wire.Model
	// Hz rises. It is never empty in a deck that was read.
	Hz []float64
	// Z0 is the reference impedance in ohms, or 0 where the file names none.
	Z0 float64
	// NearFields are the points at which the file asks for the near field.
	NearFields []NearFieldGrid
	// Symbols are in the order of their first definitions. Write ignores them.
	Symbols []Symbol
	// Warnings say where the model is not all that the file asks for.
	Warnings []string
}

// Symbol is a name defined by an SY card.
type Symbol struct {
	Name    string // as first written; letter case does not matter
	Comment string
	Line    int
	Value   float64 // of its first definition
	// Plain says that it is defined by a number, not by other symbols.
	Plain bool
	// Unit is "m", "H" or "F" for a plain symbol written with a unit, such as 50ft; otherwise empty.
	Unit string
	Uses Use
}

// Use is a set of the things that depend on a symbol.
type Use uint8

// The uses of a symbol.
const (
	Shape     Use = 1 << iota // positions, lengths and angles
	Thickness                 // radii of wires
	Circuit                   // loads, lines, networks and sources
	Setting                   // ground, conductivity, scale and reference impedance
	Count                     // tags, segment numbers and other whole numbers
	Frequency
)

// Read reads a deck as written. Errors start with the file's name and the line.
func Read(name string, data []byte) (*Deck, error) {
	source, err := Parse(name, data)
	if err != nil {
		return nil, err
	}
	return source.Build(nil)
}

func fault(file string, line int, mnemonic string, err error) error {
	return fmt.Errorf("%s:%d: %s: %w", file, line, mnemonic, err)
}
