package design

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
)

// MaxClipBytes bounds the text that Paste reads. A part may embed a measured two-port.
const MaxClipBytes = 16 << 20

// PartCopier is a circuit whose parts can be copied whole, also to another kind of circuit.
type PartCopier interface {
	// CopyPart gives a part as JSON, or nil for what cannot be inserted elsewhere, such as the load.
	CopyPart(part Part) ([]byte, error)
	// PastePart inserts such a part at a slot of the diagram.
	PastePart(slot int, data []byte) error
}

// Clip is a copied part, as the system's clipboard holds it.
type Clip struct {
	Name Part `json:"stubsmith_part"`
	// Whole is what a PartCopier gave. Without it, Values are pasted over another part's.
	Whole  json.RawMessage `json:"whole,omitempty"`
	Values []ClipValue     `json:"values,omitempty"`
}

// ClipValue is one field of a part, known by its label: a number in SI units, or else text.
type ClipValue struct {
	Label  string   `json:"label"`
	Number *float64 `json:"number,omitempty"`
	Text   string   `json:"text,omitempty"`
}

// CopyPart gives the text for the clipboard.
func CopyPart(d Design, part Part) (text string, err error) {
	defer RecoverPanic(&err)
	clip := Clip{Name: part}
	if copier, ok := d.(PartCopier); ok {
		if clip.Whole, err = copier.CopyPart(part); err != nil {
			return "", err
		}
	}
	for _, f := range d.Fields() {
		if _, file := f.Value.(FileValue); f.Part != part || part == "" || file || f.NotCopied || clip.Whole != nil {
			continue
		}
		value := ClipValue{Label: f.Label, Text: f.Value.String()}
		if q, ok := f.Value.(Quantity); ok && !math.IsNaN(q.Get()) {
			value = ClipValue{Label: f.Label, Number: new(q.Get())}
		}
		clip.Values = append(clip.Values, value)
	}
	if clip.Whole == nil && clip.Values == nil {
		return "", errors.New("select a part to copy")
	}
	data, err := json.Marshal(clip)
	return string(data), err
}

// ReadClip reads what CopyPart wrote.
func ReadClip(text string) (clip Clip, err error) {
	if len(text) > MaxClipBytes || json.Unmarshal([]byte(text), &clip) != nil || clip.Name == "" {
		return Clip{}, errors.New("the clipboard holds no part: select one and copy it first")
	}
	return clip, nil
}

// Insert puts a part that was copied whole at a slot of the diagram.
func (c Clip) Insert(slot int) Edit {
	return func(d Design) error {
		copier, ok := d.(PartCopier)
		if !ok {
			return fmt.Errorf("%s is part of a circuit, and has no place in this design", c.Name)
		}
		return copier.PastePart(slot, c.Whole)
	}
}

// Over gives a part the copied values whose labels it shares.
func (c Clip) Over(part Part) Edit {
	return func(d Design) error {
		pasted := 0
		for _, value := range c.Values {
			// One value, such as a number of tubes, may bring further fields with it.
			for _, f := range d.Fields() {
				if part == "" || f.Part != part || f.Label != value.Label {
					continue
				}
				if err := value.store(f); err != nil {
					return f.blame(err)
				}
				pasted++
			}
		}
		if pasted == 0 {
			return fmt.Errorf("select a part like %s to paste its values over", c.Name)
		}
		return nil
	}
}

func (v ClipValue) store(f Field) error {
	switch value := f.Value.(type) {
	case FileValue:
		return errors.New("a file cannot be pasted; choose it")
	case Quantity:
		if v.Number != nil {
			value.Set(*v.Number)
			return nil
		}
	}
	if v.Text == f.Value.String() {
		return nil
	}
	return f.Value.Parse(v.Text)
}
