package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"stubsmith/plotting"
)

// figurePointer is what the mouse is doing.
type figurePointer struct {
	at, pressedAt  fyne.Position
	over, pressing bool
	drag           figureDrag
}

// figureDrag is a drag under way: of a handle, or with handle −1 of the figure.
type figureDrag struct {
	active, edited bool
	drawing        bool // it is OnDraw's
	handle         int
	from           plotting.Point
	frame          plotting.Frame
	distance       fyne.Delta
}

// MouseIn implements desktop.Hoverable.
func (v *FigureView) MouseIn(ev *desktop.MouseEvent) { v.MouseMoved(ev) }

// MouseMoved implements desktop.Hoverable.
func (v *FigureView) MouseMoved(ev *desktop.MouseEvent) {
	v.pointer.at, v.pointer.over = ev.Position, true
	v.updateOverlay()
}

// MouseOut implements desktop.Hoverable.
func (v *FigureView) MouseOut() {
	v.pointer.over = false
	v.updateOverlay()
}

// Cursor implements desktop.Cursorable.
func (v *FigureView) Cursor() desktop.Cursor {
	i := v.pointedHandle()
	switch {
	case v.hasTool():
		return desktop.CrosshairCursor
	case i < 0 || v.handles[i].Locked:
		return desktop.DefaultCursor
	case v.handles[i].Axis == plotting.XOnly:
		return desktop.HResizeCursor
	case v.handles[i].Axis == plotting.YOnly:
		return desktop.VResizeCursor
	}
	return desktop.PointerCursor
}

func (v *FigureView) hasTool() bool { return v.OnPlace != nil || v.OnDraw != nil }

// pointedHandle returns the handle being dragged or else pointed at, or −1.
func (v *FigureView) pointedHandle() int {
	switch drag := v.pointer.drag; {
	case drag.active && v.hasHandle(drag.handle):
		return drag.handle
	case !drag.active && v.pointer.over:
		return v.handleAt(v.pointer.at)
	}
	return -1
}

// MouseDown implements desktop.Mouseable. It selects at once, where Tapped would wait for a double click.
func (v *FigureView) MouseDown(ev *desktop.MouseEvent) {
	v.pointer.pressedAt, v.pointer.pressing = ev.Position, true
	v.takeFocus()
	if !v.hasTool() {
		v.selectHandle(v.handleAt(ev.Position))
	}
}

// MouseUp implements desktop.Mouseable.
func (v *FigureView) MouseUp(*desktop.MouseEvent) { v.pointer.pressing = false }

// Tapped implements fyne.Tappable.
func (v *FigureView) Tapped(ev *fyne.PointEvent) {
	if at, ok := v.dataAt(ev.Position); ok && v.OnPlace != nil {
		v.OnPlace(at, v.shapeAt(ev.Position))
	} else if i := v.handleAt(ev.Position); i >= 0 {
		v.selectHandle(i)
	} else if i := v.shapeAt(ev.Position); i >= 0 && v.OnShapeSelected != nil {
		v.OnShapeSelected(i)
	} else {
		v.toggleMarker(ev.Position)
	}
}

// DoubleTapped implements fyne.DoubleTappable.
func (v *FigureView) DoubleTapped(ev *fyne.PointEvent) {
	if v.handleAt(ev.Position) >= 0 {
		return
	}
	if at, ok := v.dataAt(ev.Position); ok && v.OnAdd != nil {
		v.OnAdd(at)
	} else {
		v.Fit()
	}
}

// Scrolled implements fyne.Scrollable.
func (v *FigureView) Scrolled(ev *fyne.ScrollEvent) { v.zoom(wheelSteps(ev), ev.Position) }

// Dragged implements fyne.Draggable.
func (v *FigureView) Dragged(ev *fyne.DragEvent) {
	drag := &v.pointer.drag
	if !drag.active {
		v.beginDrag(ev.Position)
	}
	v.pointer.at = ev.Position
	if drag.drawing && v.OnDraw != nil {
		drag.edited = true
		v.OnDraw(drag.from, drag.frame.ToData(v.toCanvas(ev.Position)))
		return
	}
	if drag.handle < 0 {
		v.push(ev.Dragged)
		return
	}
	step := float32(1)
	if v.shift.held() {
		step = fineStep
	}
	drag.distance.DX += step * ev.Dragged.DX
	drag.distance.DY += step * ev.Dragged.DY
	if v.moveHandle(drag.handle, drag.from, drag.frame, drag.distance) {
		drag.edited = true
	}
}

func (v *FigureView) beginDrag(at fyne.Position) {
	if v.pointer.pressing { // the pointer has already left the place where it took hold
		at = v.pointer.pressedAt
	}
	drag := figureDrag{active: true, handle: v.handleAt(at), frame: v.painter.shown.frame}
	if from, ok := v.dataAt(at); ok && v.OnDraw != nil {
		drag.drawing, drag.handle, drag.from, v.view.frozen = true, -1, from, drag.frame.Window
	}
	if drag.handle >= 0 {
		drag.from, v.view.frozen = v.handles[drag.handle].At, drag.frame.Window
	}
	v.pointer.drag = drag
	v.selectHandle(drag.handle)
	v.updateOverlay()
}

// DragEnd implements fyne.Draggable.
func (v *FigureView) DragEnd() {
	edited := v.pointer.drag.edited
	v.pointer.drag, v.pointer.pressing = figureDrag{}, false
	if v.view.frozen.Valid() {
		v.view.frozen = plotting.Window{}
		v.painter.invalidate()
	}
	v.updateOverlay()
	if edited {
		v.endEdit()
	}
}
