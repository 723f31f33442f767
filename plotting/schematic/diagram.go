// Package schematic draws a chain of two-ports between a source and a load.
// It knows symbols and text, and nothing of what the parts do.
package schematic

// Diagram is a circuit drawn from the source on the left to the load on the
// right. It is a plain value and a plotting.Figure.
type Diagram struct {
	Source Terminal
	Parts  []Part
	Load   Terminal
}

// Terminal labels the source or the load.
type Terminal struct {
	Name   string
	Values []string // lines of text under the name
}

// Part is one link of the chain.
type Part struct {
	Symbol Symbol
	Name   string
	Values []string // lines of text under the name; the first is the main value
	Locked bool     // drawn with a padlock
	Fixed  bool     // an editor may neither move nor remove it

	// Feed draws a shunt part upwards, to a bypass capacitor and a supply, and Dropped puts a resistor before the supply.
	Feed, Dropped bool
	// Bipolar and Module draw a Transistor as such, and not as a FET.
	Bipolar, Module bool

	// SourceInductor and Feedback are optional, and drawn only on a Transistor.
	SourceInductor, Feedback *Branch
}

// Branch is an extra part that belongs to a transistor.
type Branch struct {
	// Symbol picks the feedback branch: SeriesR (the default), SeriesL,
	// SeriesC, SeriesRL or SeriesRC. A source inductor ignores it.
	Symbol Symbol
	Name   string
	Values []string
	Locked bool
}

// TargetKind says what sort of thing a Target points at.
type TargetKind int

// The things in a Diagram that can be pointed at.
const (
	TargetNone TargetKind = iota
	TargetSource
	TargetLoad
	TargetPart
	TargetSourceInductor
	TargetFeedback
)

// Target points at one thing in a Diagram. The zero value points at nothing.
type Target struct {
	Kind TargetKind
	// Index is the position in Diagram.Parts of the part, or of the transistor
	// that owns the branch. It is zero for the other kinds.
	Index int
}

// PartTarget points at Diagram.Parts[index].
func PartTarget(index int) Target { return Target{Kind: TargetPart, Index: index} }

// Label is the text beside one target.
type Label struct {
	Name   string
	Values []string
	Locked bool
}

// Label returns the text of a target, and whether the diagram holds the target.
func (d Diagram) Label(t Target) (Label, bool) {
	switch t.Kind {
	case TargetSource:
		return Label{Name: d.Source.Name, Values: d.Source.Values}, true
	case TargetLoad:
		return Label{Name: d.Load.Name, Values: d.Load.Values}, true
	}
	if t.Index < 0 || t.Index >= len(d.Parts) {
		return Label{}, false
	}
	part := d.Parts[t.Index]
	var branch *Branch
	switch t.Kind {
	case TargetPart:
		return Label{part.Name, part.Values, part.Locked}, true
	case TargetSourceInductor:
		branch = part.SourceInductor
	case TargetFeedback:
		branch = part.Feedback
	}
	if branch == nil || part.Symbol != Transistor {
		return Label{}, false
	}
	return Label{branch.Name, branch.Values, branch.Locked}, true
}

// Targets lists everything that can be pointed at, from source to load. A
// transistor's branches follow it.
func (d Diagram) Targets() []Target {
	targets := []Target{{Kind: TargetSource}}
	for i := range d.Parts {
		for _, kind := range []TargetKind{TargetPart, TargetSourceInductor, TargetFeedback} {
			if _, ok := d.Label(Target{kind, i}); ok {
				targets = append(targets, Target{kind, i})
			}
		}
	}
	return append(targets, Target{Kind: TargetLoad})
}
