package window

import (
	"slices"

	"fyne.io/fyne/v2"

	"stubsmith/app/internal/design"
	"stubsmith/plotting"
	"stubsmith/widgets"
)

// liveView shows a design.View and turns what is done to its handles into edits.
type liveView struct {
	w      *Workbench
	title  string
	widget *widgets.FigureView
	view   design.View
	drag   *handleDrag // nil unless a handle is being dragged
	// pressed tells apart the handles of one part.
	pressed int
}

// handleDrag keeps what a drag began with, so that it is free to come back.
type handleDrag struct {
	from design.Design
	move func(plotting.Point) design.Edit
}

func newLiveView(w *Workbench, title string) *liveView {
	v := &liveView{w: w, title: title, widget: widgets.NewFigureView(w.Post), pressed: -1}
	v.widget.OnHandleSelected = func(i int) {
		if v.pressed = i; i >= 0 && i < len(v.view.Handles) && v.view.Handles[i].Part != "" {
			w.edits.selectPart(v.view.Handles[i].Part)
		}
	}
	v.widget.OnShapeSelected = func(i int) {
		v.pressed = -1
		w.edits.selectPart(v.view.Shapes[i].Part)
	}
	v.widget.OnHandleDragged = v.dragged
	v.widget.OnDragEnd = func() {
		v.drag = nil
		w.doc.EndGesture()
	}
	v.widget.MenuItems = func() []*fyne.MenuItem {
		return w.output.figureItems(title, v.widget)
	}
	return v
}

func (v *liveView) dragged(i int, to plotting.Point) {
	v.w.status.complain(v.w.edits.slide(func(d design.Design) (design.Design, error) {
		if v.drag == nil {
			v.drag = &handleDrag{d, v.view.Handles[i].Move}
		}
		return design.Apply(v.drag.from, v.drag.move(to))
	}))
}

func (v *liveView) removed(i int) {
	if remove := v.view.Handles[i].Remove; remove != nil && v.w.edits.apply(remove) {
		v.pressed = -1
		v.w.edits.selectPart("")
	}
}

func (v *liveView) show(view design.View, s *scene) {
	v.view = view
	v.widget.OnAdd, v.widget.OnHandleRemoved = nil, nil
	if view.Add != nil {
		v.widget.OnAdd = func(at plotting.Point) { v.w.edits.apply(v.view.Add(at)) }
	}
	if slices.ContainsFunc(view.Handles, func(h design.Handle) bool { return h.Remove != nil }) {
		v.widget.OnHandleRemoved = v.removed
	}
	v.widget.SetFigure(view.Figure)
	v.showHandles(s)
}

func (v *liveView) showHandles(s *scene) {
	selected := -1
	for i, h := range v.view.Handles {
		if i == v.pressed && (h.Part == "" || h.Part == s.selected) {
			selected = i
			break
		}
		if selected < 0 && h.Part != "" && h.Part == s.selected {
			selected = i
		}
	}
	free := func(name design.Name) bool { return !s.Design.Shared().Locked(name) }
	handles := make([]plotting.Handle, len(v.view.Handles))
	for i, h := range v.view.Handles {
		locked := h.Move == nil || len(h.Fields) > 0 && !slices.ContainsFunc(h.Fields, free)
		handles[i] = plotting.Handle{At: h.At, Label: h.Label, Axis: h.Axis, Locked: locked, Selected: i == selected}
	}
	v.widget.SetHandles(handles)
	shapes := make([]widgets.Shape, len(v.view.Shapes))
	for i, shape := range v.view.Shapes {
		shapes[i] = widgets.Shape{Points: shape.Points, Selected: shape.Part == s.selected}
	}
	v.widget.SetShapes(shapes)
}
