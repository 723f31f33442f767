package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/form"
)

// editArea is the editing area: the schematic and the canvases as tabs, and the
// table beside them.
type editArea struct {
	w         *Workbench
	box       *fyne.Container
	tabs      *tabs
	schematic *schematicPane
	canvases  map[string]*liveView
	table     *form.Table
	focusable fyne.Focusable // the schematic or canvas on show
}

const schematicTitle = "Schematic"

func newEditArea(w *Workbench) *editArea {
	a := &editArea{w: w, tabs: newTabs(w.refresh), box: container.NewWithoutLayout()}
	a.forget()
	return a
}

func (a *editArea) forget() {
	a.tabs.forget()
	// A new table drops the last design's highlight, scroll, column widths and refused text.
	a.table = form.NewTable()
	a.table.OnSelect, a.table.OnError = a.w.edits.selectPart, a.w.status.complain
	a.box.Layout, a.box.Objects = editAreaLayout{a.table}, []fyne.CanvasObject{a.tabs.box, a.table.Object()}
	a.box.Refresh()
	a.schematic, a.canvases, a.focusable = nil, map[string]*liveView{}, nil
}

func (a *editArea) focus() {
	if a.focusable != nil {
		a.w.window.Canvas().Focus(a.focusable)
	}
}

func (a *editArea) show(s *scene) {
	titles := labels(s.editor.Canvases, func(c design.Canvas) string { return c.Title })
	if s.editor.Schematic != nil {
		titles = append([]string{schematicTitle}, titles...)
	}
	chosen := a.tabs.setTitles(titles)
	setVisible(a.tabs.box, chosen >= 0)
	if several := len(titles) > 1; several != a.tabs.strip.Visible() {
		setVisible(a.tabs.strip, several)
		relayout(a.tabs.box)
	}
	switch canvas := chosen - (len(titles) - len(s.editor.Canvases)); {
	case chosen < 0:
	case canvas < 0:
		a.showSchematic(s)
	default:
		a.showCanvas(s.editor.Canvases[canvas], s)
	}
	a.showTable(s)
	relayout(a.box)
}

func (a *editArea) showSchematic(s *scene) {
	if a.schematic == nil {
		a.schematic = newSchematicPane(a.w)
	}
	a.tabs.setBody(a.schematic.box)
	a.schematic.show(s)
	a.focusable = a.schematic.view
}

func (a *editArea) showCanvas(canvas design.Canvas, s *scene) {
	if a.canvases[canvas.Title] == nil {
		a.canvases[canvas.Title] = newLiveView(a.w, canvas.Title)
	}
	view := a.canvases[canvas.Title]
	a.tabs.setBody(view.widget)
	view.show(canvas.View, s)
	a.focusable = view.widget
}

func (a *editArea) showTable(s *scene) {
	setVisible(a.table.Object(), s.editor.Table != nil)
	if s.editor.Table == nil {
		return
	}
	fields := make(map[design.Name]form.Field, len(s.fields))
	for _, f := range s.fields {
		fields[f.Name] = a.w.edits.formField(s, f)
	}
	a.table.Show(*s.editor.Table, fields, s.selected)
}

// editAreaLayout gives the table the width that it needs, up to half.
type editAreaLayout struct{ table *form.Table }

func (editAreaLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(300, 160) }

func (l editAreaLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	figures, table := objects[0], objects[1]
	var tableWidth float32
	switch {
	case !figures.Visible():
		tableWidth = size.Width
	case table.Visible():
		tableWidth = min(l.table.Width(), size.Width/2)
	}
	figures.Resize(size.SubtractWidthHeight(tableWidth, 0))
	table.Move(fyne.NewPos(size.Width-tableWidth, 0))
	table.Resize(fyne.NewSize(tableWidth, size.Height))
}
