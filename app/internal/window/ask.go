package window

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/form"
	"stubsmith/widgets"
)

// ask shows a form of inputs, which stays open for as long as accept refuses them.
func (d *dialogs) ask(title string, inputs []design.Field, accept func() error) {
	d.askForm(title, func() []design.Field { return inputs }, nil, accept)
}

// askForm is ask for inputs that depend on each other. note may be nil.
func (d *dialogs) askForm(title string, inputs func() []design.Field, note func() string, accept func() error) {
	const tallest = 540
	f := d.w.newForm()
	scroll := container.NewVScroll(padded(4, 6, fixedWidth(0, f.Object())))
	var refusal error
	var show, ok func()
	target := form.Direct{Fields: inputs, OnChange: func() { show() }}
	show = func() {
		items := inputItems(inputs(), target)
		if note != nil {
			items = append(items, form.Note{Text: note(), Color: theme.ColorNameForeground})
		}
		if refusal != nil {
			text := design.InWords(refusal.Error(), inputs())
			items = append(items, form.Note{Text: d.w.sentence(errors.New(text)), Color: theme.ColorNameError})
		}
		f.Show(items)
		// Wrapped text knows its height only once it has been given its width.
		scroll.Content.Resize(fyne.NewSize(dialogWidth-16, scroll.Content.MinSize().Height))
		scroll.SetMinSize(fyne.NewSize(0, min(scroll.Content.MinSize().Height, tallest)))
		scroll.Content.Resize(fyne.NewSize(dialogWidth-16, scroll.Content.MinSize().Height))
		if top := d.w.window.Canvas().Overlays().Top(); ok != nil && top != nil {
			top.Refresh()
		}
	}
	f.OnError = func(err error) {
		refusal = err
		show()
	}
	f.OnSubmitted, f.OnCancelled = func() { ok() }, d.escape
	show()
	confirm := dismiss("OK")
	confirm.refused = func() bool {
		if !f.Commit() {
			return true
		}
		f.OnError(accept())
		return refusal != nil
	}
	ok = d.show(title, dialogWidth, scroll, dismiss("Cancel"), confirm)
	for _, input := range inputs() {
		control, _ := f.Control(string(input.Name))
		if entry, typed := control.(*widgets.QuantityEntry); typed {
			d.w.window.Canvas().Focus(entry)
			break
		}
	}
}

// inputItems lists inputs under their groups, with their help while there is room for it.
func inputItems(inputs []design.Field, target form.Target) (items []form.Item) {
	const maxWithHelp = 8
	grouped := slices.ContainsFunc(inputs, func(f design.Field) bool { return f.Group != "" && f.Group != inputs[0].Group })
	var group design.Group
	for _, input := range inputs {
		// A band's LO:HI form serves scripts; people have its two ends.
		if _, err := design.Find(inputs, input.Name+".low"); err == nil {
			continue
		}
		if grouped && input.Group != group && input.Group != "" {
			group = input.Group
			items = append(items, form.Heading(group))
		}
		items = append(items, form.Field{Field: input, Target: target})
		if input.Help != "" && len(inputs) <= maxWithHelp {
			items = append(items, form.Note{Text: input.Help})
		}
	}
	return items
}
