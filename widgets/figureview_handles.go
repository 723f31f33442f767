package widgets

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"gonum.org/v1/plot/vg"

	"stubsmith/plotting"
)

// figureReach is how near the pointer must be to take a handle or a marker.
const figureReach = 9

// SetHandles replaces the points that people can drag. An owner that sets OnHandleSelected also says here which
// handle is selected; otherwise the view remembers that itself.
func (v *FigureView) SetHandles(handles []plotting.Handle) {
	v.handles = slices.Clone(handles)
	isSelected := func(h plotting.Handle) bool { return h.Selected }
	switch first := slices.IndexFunc(handles, isSelected); {
	case v.hasHandle(v.selected) && handles[v.selected].Selected:
	case first < 0 && v.OnHandleSelected == nil && v.hasHandle(v.selected):
		v.handles[v.selected].Selected = true
	default:
		v.selected = first
	}
	v.updateOverlay()
}

// Handles returns the points that people can drag.
func (v *FigureView) Handles() []plotting.Handle { return slices.Clone(v.handles) }

func (v *FigureView) hasHandle(i int) bool { return i >= 0 && i < len(v.handles) }

// handleAt returns the nearest handle within reach, or −1. Of handles that coincide, the selected one wins.
func (v *FigureView) handleAt(at fyne.Position) int {
	nearest, least := -1, float64(figureReach)
	for i, h := range v.handles {
		position, visible := v.PositionOf(h.At)
		d := figureDistance(position, at)
		if i == v.selected {
			d -= 0.5
		}
		if visible && d < least {
			nearest, least = i, d
		}
	}
	return nearest
}

func figureDistance(a, b fyne.Position) float64 {
	return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y))
}

func (v *FigureView) selectHandle(i int) {
	if !v.hasHandle(i) || i == v.selected {
		return
	}
	v.selected = i
	for j := range v.handles {
		v.handles[j].Selected = j == i
	}
	v.updateOverlay()
	if v.OnHandleSelected != nil {
		v.OnHandleSelected(i)
	}
}

func (v *FigureView) stepSelection(step int) {
	if n := len(v.handles); n > 0 && v.selected < 0 && step < 0 {
		v.selectHandle(n - 1)
	} else if n > 0 {
		v.selectHandle((v.selected + step + n) % n)
	}
}

// moveHandle asks the owner to move a handle to a distance from where it was, and reports whether it did ask.
func (v *FigureView) moveHandle(i int, from plotting.Point, frame plotting.Frame, by fyne.Delta) bool {
	if !v.hasHandle(i) || v.handles[i].Locked || v.OnHandleDragged == nil || !frame.Valid() {
		return false
	}
	to := frame.ToData(frame.ToCanvas(from).Add(vg.Point{X: vg.Length(by.DX), Y: vg.Length(-by.DY)}))
	// The coordinate that does not move stays exact.
	if v.handles[i].Axis == plotting.XOnly || by.DY == 0 {
		to.Y = from.Y
	}
	if v.handles[i].Axis == plotting.YOnly || by.DX == 0 {
		to.X = from.X
	}
	if sum := to.X + to.Y; math.IsNaN(sum) || math.IsInf(sum, 0) || to == from && v.handles[i].At == from {
		return false
	}
	v.OnHandleDragged(i, to)
	return true
}

func (v *FigureView) endEdit() {
	if v.OnDragEnd != nil {
		v.OnDragEnd()
	}
}

func (v *FigureView) removable(i int) bool {
	return v.OnHandleRemoved != nil && v.hasHandle(i) && !v.handles[i].Locked && !v.pointer.drag.active
}

func (v *FigureView) removeHandle(i int) {
	if v.removable(i) {
		v.OnHandleRemoved(i)
	}
}

// dataAt returns the data point at a position in the data area.
func (v *FigureView) dataAt(at fyne.Position) (plotting.Point, bool) {
	frame, p := v.painter.shown.frame, v.toCanvas(at)
	return frame.ToData(p), frame.Valid() && frame.Contains(p)
}
