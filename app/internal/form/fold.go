package form

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"stubsmith/widgets"
)

// Fold is a Heading that opens and closes its section. The owner leaves out the rows of a closed one.
type Fold struct {
	Title  string
	Open   bool
	Toggle func()
}

func (f Fold) key() string { return "fold " + f.Title }

func (f Fold) newRow(*Form) row {
	button := widgets.NewButton(f.Title, nil, nil)
	button.Importance, button.Alignment, button.IconPlacement = widget.LowImportance, widget.ButtonAlignLeading, widget.ButtonIconTrailingText
	// A button pads its text, which would set it in from the other headings.
	flush := container.New(layout.NewCustomPaddedLayout(0, -2, -theme.InnerPadding(), 0), button)
	return foldRow{button, container.New(layout.NewCustomPaddedLayout(4, 2, 0, 0), container.New(layout.NewCustomPaddedVBoxLayout(0), flush, widget.NewSeparator()))}
}

type foldRow struct {
	button *widgets.Button
	box    *fyne.Container
}

func (r foldRow) object() fyne.CanvasObject { return r.box }

func (r foldRow) show(item Item) {
	fold, icon := item.(Fold), theme.MenuExpandIcon()
	if fold.Open {
		icon = theme.MenuDropDownIcon()
	}
	r.button.OnTapped = fold.Toggle
	if r.button.Icon != icon {
		r.button.SetIcon(icon)
	}
}
