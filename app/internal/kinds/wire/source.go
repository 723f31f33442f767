package wire

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/mmana"
	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/joints"
	"stubsmith/internal/textfile"
)

// Source is the embedded file. It is read once, when made or decoded, and never changed, so clones share it.
type Source struct {
	// Name ends in .maa for an MMANA file; anything else is a NEC deck.
	Name  string   `json:"name"`
	Lines []string `json:"lines"`

	cards   *nec.Source // nil for an MMANA file
	written *nec.Deck   // nil if the file cannot be read
	err     error
	joints  func() joints.Joints
	origin  func() r3.Vec
	// bands are those of a file that runs several.
	bands []design.Band
}

var frequencyCard = regexp.MustCompile(`(?im)^\s*FR\b`)

var isMMANA = design.HasExtension(".maa")

func newSource(file design.File) Source {
	s := Source{Name: strings.ToValidUTF8(file.Name, "\ufffd")}
	s.read(file.Data)
	return s
}

// UnmarshalJSON leaves a fault in the text to the design's Check.
func (s *Source) UnmarshalJSON(data []byte) error {
	type stored Source
	*s = Source{}
	if err := json.Unmarshal(data, (*stored)(s)); err != nil {
		return err
	}
	lines := s.Lines
	s.read([]byte(strings.Join(lines, "\n")))
	s.Lines = lines
	return nil
}

func (s *Source) read(data []byte) {
	if isMMANA(s.Name) {
		s.written, s.err = mmana.Read(s.Name, data)
	} else if s.cards, s.err = nec.Parse(s.Name, data); s.err == nil {
		s.written, s.err = s.cards.Build(nil)
	}
	written := s.written
	s.joints = sync.OnceValue(func() joints.Joints { return joints.Find(written.Model) })
	s.origin = sync.OnceValue(func() r3.Vec { return findOrigin(written.Model) })
	if s.err == nil {
		text, _ := textfile.Decode(data) // the reader has done so already
		s.Lines = strings.Split(strings.TrimRight(text, "\n"), "\n")
		s.bands = separateBands(written.Hz, len(frequencyCard.FindAllString(text, maxBands)))
	}
}

// build returns the deck with some symbols changed. Its slices may be shared: copy before changing them.
func (s *Source) build(symbols map[string]float64) (nec.Deck, error) {
	switch {
	case s.err != nil:
		return nec.Deck{}, s.err
	case s.written == nil:
		return nec.Deck{}, errors.New("the design holds no deck")
	case len(symbols) == 0:
		return *s.written, nil
	case s.cards == nil:
		return nec.Deck{}, fmt.Errorf("%s has no symbols to set", s.Name)
	}
	deck, err := s.cards.Build(symbols)
	if err != nil {
		return nec.Deck{}, err
	}
	return *deck, nil
}
