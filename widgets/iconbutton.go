package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// IconButton is a flat button with a hover hint. Set its Text for a label
// beside the icon. It also serves as a widget.ToolbarItem.
type IconButton struct {
	widget.Button
	Hint string
	hint hinter
}

// NewIconButton returns a button that calls onTapped.
func NewIconButton(icon fyne.Resource, hint string, onTapped func()) *IconButton {
	b := &IconButton{Hint: hint}
	b.Icon, b.OnTapped, b.Importance = icon, onTapped, widget.LowImportance
	b.ExtendBaseWidget(b)
	return b
}

// ToolbarObject implements widget.ToolbarItem.
func (b *IconButton) ToolbarObject() fyne.CanvasObject { return b }

// Tapped hides the hint and acts.
func (b *IconButton) Tapped(ev *fyne.PointEvent) {
	b.hint.hide()
	b.Button.Tapped(ev)
}

// FocusGained scrolls the button into sight.
func (b *IconButton) FocusGained() {
	b.Button.FocusGained()
	Reveal(b)
}

// TypedKey passes Escape and the function keys on to the window.
func (b *IconButton) TypedKey(ev *fyne.KeyEvent) {
	if !passedOn(b, ev) {
		b.Button.TypedKey(ev)
	}
}

// MouseIn shows the hint after a moment.
func (b *IconButton) MouseIn(ev *desktop.MouseEvent) {
	b.Button.MouseIn(ev)
	b.hint.show(b, b.Hint)
}

// MouseOut hides the hint.
func (b *IconButton) MouseOut() {
	b.Button.MouseOut()
	b.hint.hide()
}

// ToggleFace is how an IconToggle looks in one of its states.
type ToggleFace struct {
	Icon fyne.Resource
	Hint string
}

// IconToggle is an IconButton with two states.
type IconToggle struct {
	IconButton
	OnChanged func(on bool)

	on              bool
	offFace, onFace ToggleFace
}

// NewIconToggle returns a toggle that is off.
func NewIconToggle(off, on ToggleFace, onChanged func(on bool)) *IconToggle {
	t := &IconToggle{OnChanged: onChanged, offFace: off, onFace: on}
	t.Icon, t.Hint, t.Importance = off.Icon, off.Hint, widget.LowImportance
	t.OnTapped = func() {
		t.SetOn(!t.on)
		if t.OnChanged != nil {
			t.OnChanged(t.on)
		}
	}
	t.ExtendBaseWidget(t)
	return t
}

// NewLockToggle returns a padlock that is on while a value is locked.
func NewLockToggle(onChanged func(locked bool)) *IconToggle {
	return NewIconToggle(
		ToggleFace{theme.NewColoredResource(unlockIcon(), theme.ColorNamePlaceHolder), "Solvers may change this value. Click to lock it."},
		ToggleFace{theme.NewPrimaryThemedResource(lockIcon()), "Locked: solvers keep this value. Click to free it."},
		onChanged)
}

// ToolbarObject implements widget.ToolbarItem.
func (t *IconToggle) ToolbarObject() fyne.CanvasObject { return t }

// MouseIn shows the hint after a moment.
func (t *IconToggle) MouseIn(ev *desktop.MouseEvent) {
	t.Button.MouseIn(ev)
	t.hint.show(t, t.Hint)
}

// FocusGained scrolls the toggle into sight.
func (t *IconToggle) FocusGained() {
	t.Button.FocusGained()
	Reveal(t)
}

// TypedKey passes Escape and the function keys on to the window.
func (t *IconToggle) TypedKey(ev *fyne.KeyEvent) {
	if !passedOn(t, ev) {
		t.Button.TypedKey(ev)
	}
}

// MinSize is no taller than an entry, beside which a toggle usually stands.
func (t *IconToggle) MinSize() fyne.Size {
	return fyne.NewSquareSize(theme.IconInlineSize() + theme.InnerPadding())
}

// On returns the state.
func (t *IconToggle) On() bool { return t.on }

// SetOn sets the state without calling OnChanged.
func (t *IconToggle) SetOn(on bool) {
	if on == t.on {
		return
	}
	face := t.offFace
	if on {
		face = t.onFace
	}
	t.on, t.Hint = on, face.Hint
	t.SetIcon(face.Icon)
}
