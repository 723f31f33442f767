package widgets

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"stubsmith/plotting/schematic"
)

// editorDesk owns a SchematicView as a design would, and grants every request.
type editorDesk struct {
	*desk
	view     *SchematicView
	palette  *Palette
	parts    []schematic.Part
	selected schematic.Target
	steps    float64
	ends     int
	posted   chan func()
}

func newEditorDesk(t *testing.T) *editorDesk {
	t.Helper()
	d := &editorDesk{desk: newDesk(t), posted: make(chan func(), 64), parts: []schematic.Part{
		{Symbol: schematic.SeriesL, Name: "A", Values: []string{"1 nH"}},
		{Symbol: schematic.ShuntC, Name: "B", Values: []string{"2 pF"}},
		{Symbol: schematic.Line, Name: "C", Values: []string{"50 Ω", "90°"}},
	}}
	v := NewSchematicView(func(f func()) { d.posted <- f })
	v.OnSelect = func(t schematic.Target) { d.selected = t }
	v.OnInsert = func(item PaletteItem, slot int) {
		d.set(slices.Insert(d.copy(), slot, schematic.Part{Symbol: item.Symbol, Name: item.ID, Values: []string{"0"}}))
	}
	v.OnMove = func(from, to int) { d.set(slices.Insert(slices.Delete(d.copy(), from, from+1), to, d.parts[from])) }
	v.OnDelete = func(i int) { d.set(slices.Delete(d.copy(), i, i+1)) }
	v.OnTune = func(_ schematic.Target, steps float64) { d.steps += steps }
	v.OnTuneEnd = func() { d.ends++ }
	v.OnToggleLock = func(t schematic.Target) {
		parts := d.copy()
		parts[t.Index].Locked = !parts[t.Index].Locked
		d.set(parts)
	}
	v.OnEdit = func(t schematic.Target, text string) error {
		if text == "bad" {
			return errNotANumber
		}
		parts := d.copy()
		parts[t.Index].Values = slices.Clone(parts[t.Index].Values)
		parts[t.Index].Values[v.ValueLine()] = text
		d.set(parts)
		return nil
	}
	d.view, d.palette = v, NewPalette(v, []PaletteItem{
		{ID: "r", Symbol: schematic.SeriesR, Title: "Series resistor", Key: 'r'},
		{ID: "R", Symbol: schematic.ShuntR, Title: "Shunt resistor", Key: 'R'},
	})
	d.set(d.parts)
	d.show(container.NewBorder(d.palette, nil, nil, nil, v), 740, 240)
	d.window.Canvas().Focus(v)
	return d
}

func (d *editorDesk) copy() []schematic.Part { return slices.Clone(d.parts) }

func (d *editorDesk) set(parts []schematic.Part) {
	d.parts = parts
	d.view.SetDiagram(schematic.Diagram{Source: schematic.Terminal{Name: "Source"}, Parts: parts, Load: schematic.Terminal{Name: "Load"}})
}

func (d *editorDesk) order() (names string) {
	for _, p := range d.parts {
		names += p.Name
	}
	return names
}

func (d *editorDesk) part(i int) fyne.Position {
	at, _ := d.view.TargetPosition(schematic.PartTarget(i))
	return at
}

func (d *editorDesk) click(at fyne.Position) {
	ev := &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: desktop.MouseButtonPrimary}
	d.view.MouseDown(ev)
	d.view.MouseUp(ev)
}

// pull presses and drags in small steps, without letting go.
func (d *editorDesk) pull(from fyne.Position, dx, dy float32) {
	d.view.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: from}, Button: desktop.MouseButtonPrimary})
	for range 8 {
		from = from.AddXY(dx/8, dy/8)
		d.view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from}, Dragged: fyne.NewDelta(dx/8, dy/8)})
	}
}

func (d *editorDesk) wheel(at fyne.Position, notches float32) {
	d.view.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.NewDelta(0, notches*wheelNotch())})
}

func (d *editorDesk) shifted(keys ...fyne.KeyName) {
	d.view.KeyDown(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	d.press(keys...)
	d.view.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
}

// itemPosition returns the middle of the button for an item's ID, within the palette.
func (p *Palette) itemPosition(id string) (fyne.Position, bool) {
	for _, o := range p.row.Objects {
		if b, ok := o.(*paletteButton); ok && b.item.ID == id {
			return p.row.Position().Add(b.Position()).AddXY(paletteInset+b.Size().Width/2, paletteInset+b.Size().Height/2), true
		}
	}
	return fyne.Position{}, false
}

// valuePosition returns the middle of one line of a target's values, within the view.
func (v *SchematicView) valuePosition(t schematic.Target, line int) (fyne.Position, bool) {
	r, _ := v.layout.Region(t)
	if line < 0 || line >= len(r.Values) {
		return fyne.Position{}, false
	}
	return centreOf(r.Values[line]), true
}
