package nec

import (
	"slices"
	"strings"
)

// Card is one card of a deck as it was written.
type Card struct {
	Mnemonic string
	Line     int
	// Fields are numbers or formulas. An SY card has a name and a formula, and a line
	// that defines several symbols gives a Card for each.
	Fields []string
	Remark string
}

// Cards lists the cards that Build applies, in order.
func (s *Source) Cards() []Card {
	cards := make([]Card, len(s.cards))
	for i, c := range s.cards {
		cards[i] = Card{Mnemonic: c.mnemonic, Line: c.line, Fields: slices.Clone(c.words), Remark: c.remark}
	}
	return cards
}

// Formula is a field of a card, or a symbol's definition, ready to be evaluated.
type Formula struct{ steps expression }

// ParseFormula reads a formula. symbols gives, by name in lower case, the index of each symbol's value.
func ParseFormula(text string, symbols map[string]int) (Formula, error) {
	steps, _, err := compile(text, symbols)
	return Formula{steps}, err
}

// Value evaluates the formula. It is not finite after a division by zero or the root of a negative number.
func (f Formula) Value(symbols []float64) float64 { return f.steps.value(symbols) }

// ReplaceNames returns a formula's text with every name replaced, other than those of functions and units.
func ReplaceNames(text string, replace func(name string) string) string {
	var out strings.Builder
	afterOperand := false
	for text != "" {
		n, isName := numberLength(text), false
		if n == 0 {
			n, isName = nameLength(text), true
		}
		word := text[:max(n, 1)]
		text = text[len(word):]
		switch {
		case n == 0:
			afterOperand = word == ")" || afterOperand && (word == " " || word == "\t")
		case !isName:
			afterOperand = true
		case afterOperand:
			afterOperand = !strings.EqualFold(word, "mod")
		case !strings.HasPrefix(strings.TrimLeft(text, " \t"), "("):
			word, afterOperand = replace(word), true
		}
		out.WriteString(word)
	}
	return out.String()
}
