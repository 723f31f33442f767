package window

import (
	"errors"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/app/internal/kinds/line"
	"stubsmith/internal/units"
	"stubsmith/plotting"
)

func TestAKindAsksBeforeItStartsADesign(t *testing.T) {
	b := withPad(t, nil)
	kind, ohms := designtest.PadKind(), 0.0
	kind.Start = func(like design.Design) design.Start {
		return design.Start{
			Form: func() []design.Field {
				return []design.Field{{Name: "load", Value: design.Number(&ohms, units.Ohm, 0, 99)}}
			},
			Make: func() (string, design.Design, error) {
				if ohms > 50 {
					return "", nil, errors.New("too high")
				}
				d, err := design.Apply(like, design.SetNumber("load", ohms))
				return "Asked", d, err
			},
		}
	}
	b.designs.addNew(kind)
	b.enter("60")
	expect(t, "a refusal keeps the form open", b.dialogs.open(), true)
	b.enter("30")
	expect(t, "the new design", b.scene.Name+" "+b.value("load"), "Asked 30 Ω")
}

func TestANewDesignTakesTheProjectsBoard(t *testing.T) {
	b := withPad(t, nil)
	b.Kinds = append(b.Kinds, line.Kind())
	b.designs.addNew(line.Kind())
	b.edits.apply(design.Set("height", "0.33mm"))
	b.pick(0)
	b.designs.addNew(line.Kind())
	expect(t, "the height", b.value("height"), "0.33 mm")
}

func TestAFoldedSectionOpensOnAClick(t *testing.T) {
	b := withPad(t, func(e *design.Editor) { e.Folded = []design.Group{design.SetUp} })
	_, shown := b.inspector.design.Control("load")
	expect(t, "a folded field is on show", shown, false)
	fold, _ := b.inspector.design.Control(string(design.SetUp))
	test.Tap(fold.(fyne.Tappable))
	_, shown = b.inspector.design.Control("load")
	expect(t, "after the click", shown, true)
}

func TestAClickSelectsAShapeOrGoesToTheChosenTool(t *testing.T) {
	b := withPad(t, func(e *design.Editor) {
		view := &e.Canvases[0].View
		view.Shapes = []design.Shape{{Part: "R1", Points: []r3.Vec{{X: 0, Y: 1}, {X: 8, Y: 1}}}}
		view.Tools = []design.DrawingTool{{Label: "Load", Click: func(plotting.Point, design.Part) design.Edit { return design.SetNumber("load", 40) }}}
	})
	click := func() {
		b.window.Canvas().Capture()
		view := b.editArea.canvases["Resistor"].widget
		b.until(func() bool { return !view.Busy() })
		at, _ := view.PositionOf(plotting.Point{X: 4, Y: 1})
		test.TapAt(view, at)
	}
	click()
	expect(t, "the selection", b.scene.selected, "R1")
	b.editArea.chooseTool("Load")
	click()
	expect(t, "the tool's edit", b.value("load"), "40 Ω")
	b.key(fyne.KeyEscape)
	expect(t, "the tool after Escape", b.editArea.tool, "")
}

func TestNotesAreKeptAndCanBeUndone(t *testing.T) {
	b := withPad(t, nil)
	b.menu("Notes…")
	test.Type(b.window.Canvas().Focused(), "For the attic")
	b.press("OK")
	b.menu("Undo")
	expect(t, "after Undo", b.scene.Design.Shared().Notes, "")
	b.menu("Redo")
	b.reopen()
	expect(t, "the notes", b.scene.Design.Shared().Notes, "For the attic")
	expect(t, "they are on show", slices.Contains(captions(b.inspector.design.Object()), "Notes"), true)
}
