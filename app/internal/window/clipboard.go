package window

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"stubsmith/app/internal/design"
	"stubsmith/plotting/schematic"
)

// clipboardItem makes Cut, Copy or Paste. A menu's shortcut is taken from the
// focused entry, so the item hands it on; at other times it works on parts.
func (m *menuBar) clipboardItem(label string, shortcut fyne.Shortcut, onPart func() error) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		if focused, ok := m.w.window.Canvas().Focused().(fyne.Shortcutable); ok {
			focused.TypedShortcut(shortcut)
		} else if m.w.scene != nil && !m.w.dialogs.open() && !m.w.galleryAsked {
			m.w.status.complain(onPart())
		}
	}}
}

func (e *edits) copyPart() error {
	s := e.w.scene
	text, err := design.CopyPart(s.Design, s.selected)
	if err == nil {
		e.w.app.Clipboard().SetContent(text)
		e.w.status.tell(notice{text: "Copied " + string(s.selected)})
	}
	return err
}

func (e *edits) cutPart() error {
	s := e.w.scene
	if err := e.copyPart(); err != nil {
		return err
	}
	remove := s.removal()
	if remove == nil {
		return fmt.Errorf("%s was copied, but cannot be removed", s.selected)
	}
	err := e.step(applying(remove))
	if err == nil {
		e.selectPart("")
	}
	return err
}

// selectedIndex is the selected part's place in the schematic, or −1.
func (s *scene) selectedIndex() int {
	if s.editor.Schematic == nil {
		return -1
	}
	return slices.IndexFunc(s.editor.Schematic.Diagram.Parts, func(p schematic.Part) bool { return p.Name == string(s.selected) })
}

// removal is the edit that deletes the selected part, or nil.
func (s *scene) removal() design.Edit {
	if i := s.selectedIndex(); i >= 0 && s.editor.Schematic.Remove != nil {
		return s.editor.Schematic.Remove(i)
	}
	for _, canvas := range s.editor.Canvases {
		for _, h := range canvas.View.Handles {
			if h.Part == s.selected && h.Remove != nil {
				return h.Remove
			}
		}
	}
	return nil
}

// pastePart inserts a circuit's part after the selection, as the palette does.
// Of any other part it pastes the values over those of the selected one.
func (e *edits) pastePart() error {
	s := e.w.scene
	clip, err := design.ReadClip(e.w.app.Clipboard().Content())
	if err != nil {
		return err
	}
	if clip.Whole == nil {
		return e.step(applying(clip.Over(s.selected)))
	}
	slot := s.selectedIndex() + 1
	if circuit := s.editor.Schematic; circuit != nil && slot == 0 && string(s.selected) != circuit.Diagram.Source.Name {
		slot = len(circuit.Diagram.Parts)
	}
	if err := e.step(applying(clip.Insert(slot))); err != nil {
		return err
	}
	e.selectPart(design.Part(e.w.scene.editor.Schematic.Diagram.Parts[slot].Name))
	return nil
}
