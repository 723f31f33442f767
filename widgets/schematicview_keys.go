package widgets

import (
	"slices"
	"unicode"

	"fyne.io/fyne/v2"

	"stubsmith/plotting/schematic"
)

// FocusGained implements fyne.Focusable.
func (v *SchematicView) FocusGained() {
	v.focused = true
	v.showMarks()
}

// FocusLost ends any tuning.
func (v *SchematicView) FocusLost() {
	v.focused, v.shift = false, shiftKeys{}
	v.endTune()
	v.showMarks()
}

// KeyDown follows the Shift keys.
func (v *SchematicView) KeyDown(ev *fyne.KeyEvent) { v.shift.set(ev.Name, true) }

// KeyUp follows the Shift keys.
func (v *SchematicView) KeyUp(ev *fyne.KeyEvent) { v.shift.set(ev.Name, false) }

// TypedKey selects with Left, Right, Home and End, moves with Shift and those,
// tunes with Up and Down, picks a line of values with Page Up and Page Down,
// edits on Enter or F2, locks on Space and removes on Delete.
func (v *SchematicView) TypedKey(ev *fyne.KeyEvent) {
	if v.press.down && v.press.drag != dragUndecided {
		if ev.Name == fyne.KeyEscape {
			v.press.drag = dragCancelled
			v.takeDrop()
		}
		return
	}
	far := len(v.layout.Regions)
	switch ev.Name {
	case fyne.KeyLeft:
		v.walk(-1)
	case fyne.KeyRight:
		v.walk(1)
	case fyne.KeyHome:
		v.walk(-far)
	case fyne.KeyEnd:
		v.walk(far)
	case fyne.KeyUp:
		v.tune(1)
	case fyne.KeyDown:
		v.tune(-1)
	case fyne.KeyPageUp:
		v.chooseLine(v.line - 1)
	case fyne.KeyPageDown:
		v.chooseLine(v.line + 1)
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyF2:
		v.editSelected()
	case fyne.KeySpace:
		v.toggleLock()
	case fyne.KeyDelete, fyne.KeyBackspace:
		v.remove()
	case fyne.KeyEscape:
		if v.selected == (schematic.Target{}) {
			PassKey(v, ev)
		}
		v.choose(schematic.Target{})
	default:
		PassKey(v, ev)
	}
}

// walk moves the selection along the chain, or with Shift the selected part.
func (v *SchematicView) walk(by int) {
	if v.shift.held() {
		v.move(max(0, min(v.selected.Index+by, len(v.diagram.Parts)-1)))
		return
	}
	targets := v.diagram.Targets()
	last := len(targets) - 1
	i := slices.Index(targets, v.selected)
	switch {
	case i >= 0:
	case by > 0: // from nothing, start at the parts rather than at the terminals
		i = 0
	default:
		i = last
	}
	v.choose(targets[max(0, min(i+by, last))])
	v.reveal()
}

// TypedRune inserts on a palette item's key, starts an edit on a digit, zooms
// on + and -, and fits on F. 0 fits too, unless there is nothing to fit and a
// value to edit.
func (v *SchematicView) TypedRune(r rune) {
	if v.press.down && v.press.drag != dragUndecided {
		return
	}
	if i := slices.IndexFunc(v.items, func(item PaletteItem) bool { return item.Key == r }); i >= 0 {
		v.Insert(v.items[i])
		return
	}
	switch {
	case r == '+', r == '=':
		v.zoomBy(1)
	case r == '-':
		v.zoomBy(-1)
	case r == 'f', r == 'F', r == '0' && !v.fitted():
		v.Fit()
	case r >= '0' && r <= '9', r == '.':
		if v.editor.open() {
			v.editor.entry.TypedRune(r)
		}
	default: // where no item has the letter in this case, the other case serves
		other := func(item PaletteItem) bool { return unicode.ToLower(item.Key) == unicode.ToLower(r) }
		if i := slices.IndexFunc(v.items, other); i >= 0 {
			v.Insert(v.items[i])
		}
	}
}
