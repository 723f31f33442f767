package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"stubsmith/plotting/schematic"
)

// SchematicView shows a Diagram and announces what the user wants done to it.
// It changes nothing itself: the owner answers by calling SetDiagram. If that
// happens within OnInsert, OnMove or OnDelete, the selection follows the edit.
// A nil callback turns its gesture off.
type SchematicView struct {
	widget.BaseWidget

	OnSelect func(target schematic.Target)
	OnInsert func(item PaletteItem, slot int) // slot is the new part's index
	OnMove   func(from, to int)               // to is the part's index after the move
	OnDelete func(index int)
	// OnEdit receives text typed over the value that ValueLine names. An error
	// keeps the entry open and is shown beside it.
	OnEdit func(target schematic.Target, text string) error
	// OnTune receives the steps since its last call, for the value that
	// ValueLine names: 1 for a wheel notch or a key, a tenth of that with Shift.
	OnTune func(target schematic.Target, steps float64)
	// OnTuneEnd follows each drag, and each burst of wheel or key steps.
	OnTuneEnd    func()
	OnToggleLock func(target schematic.Target)

	// EditText may supply the text that in-place editing starts from, or refuse
	// to edit. Without it the entry starts from the line on show.
	EditText func(target schematic.Target, line int) (text string, editable bool)
	// MenuItems may add to the right-click menu of a target, or of empty space.
	MenuItems func(target schematic.Target) []*fyne.MenuItem

	diagram  schematic.Diagram
	viewport schematic.View
	layout   schematic.Layout
	items    []PaletteItem

	selected, hovered schematic.Target
	line              int // the selection's current line of values
	diagrams, selects int // calls of SetDiagram and Select, to tell how the owner answered
	focused           bool
	shift             shiftKeys
	tuning            burst
	wheelLatched      bool // the pointer has not moved since the wheel last tuned
	overValue         bool // the pointer is over a line of values
	press, lastPress  press
	drop              dropMark

	picture *FigureView // draws off the UI goroutine; only its raster is shown, so it gets no events
	marks   *schematicMarks
	editor  *valueEditor
}

// NewSchematicView returns a view of an empty diagram. As for NewFigureView,
// dispatch runs a function on the UI goroutine; nil means fyne.Do.
func NewSchematicView(dispatch func(func())) *SchematicView {
	v := &SchematicView{viewport: schematic.View{Zoom: 1}, picture: NewFigureView(dispatch)}
	v.marks = newSchematicMarks()
	v.editor = newValueEditor(v)
	v.ExtendBaseWidget(v)
	return v
}

// SetDiagram shows d, whose slices must not be changed afterwards. A selection
// that d lacks is dropped without a call of OnSelect.
func (v *SchematicView) SetDiagram(d schematic.Diagram) {
	if len(d.Parts) != len(v.diagram.Parts) {
		v.hovered = schematic.Target{}
		v.editor.close()
	}
	v.diagram = d
	v.diagrams++
	label, ok := d.Label(v.selected)
	if !ok {
		v.editor.close()
		v.selected = schematic.Target{}
	}
	if v.line >= len(label.Values) {
		v.line = 0
	}
	v.editor.follow()
	v.arrange()
}

// Diagram returns the diagram last set.
func (v *SchematicView) Diagram() schematic.Diagram { return v.diagram }

// Busy reports whether a picture is on its way through the dispatcher.
func (v *SchematicView) Busy() bool { return v.picture.Busy() }

// Select selects a target, or nothing if the diagram lacks it, without calling OnSelect.
func (v *SchematicView) Select(t schematic.Target) {
	v.selects++
	if _, ok := v.diagram.Label(t); !ok {
		t = schematic.Target{}
	}
	if t == v.selected {
		return
	}
	v.editor.close()
	v.selected, v.line, v.wheelLatched = t, 0, false
	v.showMarks()
}

// Selected returns the selection.
func (v *SchematicView) Selected() schematic.Target { return v.selected }

// ValueLine returns which of the selection's Values is being edited or tuned:
// the first, unless the user pointed at another or pressed Page Down.
func (v *SchematicView) ValueLine() int { return v.line }

// TargetPosition returns the middle of a target's symbol, within the view.
func (v *SchematicView) TargetPosition(t schematic.Target) (fyne.Position, bool) {
	r, ok := v.layout.Region(t)
	return centreOf(r.Symbol), ok
}

// choose selects on the user's behalf.
func (v *SchematicView) choose(t schematic.Target) {
	if t != v.selected {
		v.endTune()
		v.Select(t)
		v.announceSelection()
	}
}

func (v *SchematicView) chooseLine(line int) {
	if label, _ := v.diagram.Label(v.selected); line != v.line && line >= 0 && line < len(label.Values) {
		v.endTune()
		v.line = line
		v.showMarks()
	}
}

func (v *SchematicView) announceSelection() {
	if v.OnSelect != nil {
		v.OnSelect(v.selected)
	}
}

func (v *SchematicView) takeFocus() {
	if c := canvasOf(v); c != nil {
		c.Focus(v)
	}
}

func centreOf(b schematic.Box) fyne.Position {
	x, y := b.Centre()
	return fyne.NewPos(float32(x), float32(y))
}
