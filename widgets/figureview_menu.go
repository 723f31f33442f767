package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"stubsmith/plotting"
)

// TappedSecondary implements fyne.SecondaryTappable: it opens the context menu.
func (v *FigureView) TappedSecondary(ev *fyne.PointEvent) {
	v.pointer.pressing = false
	v.MouseOut()
	if items, c := v.menuAt(ev.Position), canvasOf(v); len(items) > 0 && c != nil {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), c, absolutePosition(v).Add(ev.Position))
	}
}

// menuAt offers what the figure and the owner can do, and nothing that they never could.
func (v *FigureView) menuAt(at fyne.Position) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	add := func(label string, enabled bool, action func()) {
		items = append(items, &fyne.MenuItem{Label: label, Disabled: !enabled, Action: action})
	}
	separate := func() {
		if n := len(items); n > 0 && !items[n-1].IsSeparator {
			items = append(items, fyne.NewMenuItemSeparator())
		}
	}
	if point, ok := v.dataAt(at); ok && v.MenuItemsAt != nil {
		items = v.MenuItemsAt(point)
	}
	if i := v.handleAt(at); i >= 0 && v.OnHandleRemoved != nil {
		add("Remove", v.removable(i), func() { v.removeHandle(i) })
	} else if point, ok := v.dataAt(at); ok && i < 0 && v.OnAdd != nil {
		add("Add here", true, func() { v.OnAdd(point) })
	}
	separate()
	_, zooms := v.figure.(plotting.Zoomer)
	if _, turns := v.figure.(plotting.Turner); turns {
		add("Reset view", v.view.moved(), v.Fit)
	} else if zooms {
		add("Zoom to fit", v.view.moved(), v.Fit)
	}
	if _, ok := v.figure.(plotting.Holder); ok {
		add("Hold traces", true, v.Hold)
		add("Release held traces", v.Holding(), v.Release)
	}
	if _, ok := v.figure.(plotting.Prober); ok {
		add("Clear markers", v.markerStore().Len() > 0, v.ClearMarkers)
	}
	if v.MenuItems != nil {
		separate()
		items = append(items, v.MenuItems()...)
	}
	if n := len(items); n > 0 && items[n-1].IsSeparator {
		return items[:n-1]
	}
	return items
}
