package window

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/form"
)

const inspectorMargin = 8

// inspector shows the selected part, the groups of fields, the results and the solver.
type inspector struct {
	w            *Workbench
	box          *container.Scroll
	form         *form.Form
	settingsOpen bool
}

func newInspector(w *Workbench) *inspector {
	in := &inspector{w: w, form: w.newForm()}
	in.box = container.NewVScroll(padded(0, inspectorMargin, fixedWidth(0, in.form.Object())))
	return in
}

func (in *inspector) forget() {
	in.form.Forget()
	in.box.ScrollToTop()
}

func (in *inspector) show(s *scene) {
	items := in.selection(s)
	for _, group := range groupsOf(s) {
		items = append(items, in.group(s, group)...)
	}
	if s.result != nil {
		items = append(items, results(s.result.Readouts, s.result.Warnings)...)
	}
	if _, ok := s.Design.(design.Optimizer); ok {
		items = append(items, in.solver(s)...)
	}
	in.form.Show(append(items, form.Note{}))
}

func (in *inspector) selection(s *scene) []form.Item {
	if s.selected == "" {
		return nil
	}
	var items []form.Item
	// Sliders for more than a few values would push all else out of view.
	const mostOpen = 2
	open := 0
	for _, f := range s.fields {
		if f.Part == s.selected {
			field := in.w.edits.formField(s, f)
			if q, ok := f.Value.(design.Quantity); ok && q.Variable() {
				open++
				field.Open = open <= mostOpen
			}
			items = append(items, field)
		}
	}
	for _, action := range s.editor.Actions {
		if action.Part == s.selected {
			items = append(items, in.w.actions.button(action))
		}
	}
	if len(items) == 0 {
		return nil
	}
	return append([]form.Item{form.Heading(s.selected)}, items...)
}

func groupsOf(s *scene) []design.Group {
	var groups []design.Group
	add := func(group design.Group) {
		if group != "" && !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	for _, f := range s.fields {
		add(f.Group)
	}
	for _, action := range s.editor.Actions {
		add(action.Group)
	}
	add(design.Goals)
	return groups
}

func (in *inspector) group(s *scene, group design.Group) []form.Item {
	belongs := func(g design.Group, part design.Part) bool { return g == group && (part == "" || part != s.selected) }
	var items []form.Item
	for _, f := range s.fields {
		if belongs(f.Group, f.Part) {
			items = append(items, in.w.edits.formField(s, f))
		}
	}
	for _, action := range s.editor.Actions {
		if belongs(action.Group, action.Part) {
			items = append(items, in.w.actions.button(action))
		}
	}
	if _, ok := in.w.designs.matcher(s.Design); ok && group == design.SetUp {
		items = append(items, form.Button{Label: matchLabel, Do: in.w.designs.matchAntenna})
	}
	if group == design.Goals && s.result != nil {
		for _, goal := range s.result.Goals {
			items = append(items, form.Verdict(goal))
		}
	}
	if len(items) == 0 {
		return nil
	}
	return append([]form.Item{form.Heading(group)}, items...)
}

func results(readouts []design.Readout, warnings []string) []form.Item {
	if len(readouts)+len(warnings) == 0 {
		return nil
	}
	items := []form.Item{form.Heading("Results")}
	for _, r := range readouts {
		items = append(items, form.Figure{Label: r.Label, Text: r.Text})
	}
	// The status bar's button lists them all.
	const mostWarnings = 5
	for _, warning := range warnings[:min(len(warnings), mostWarnings)] {
		items = append(items, form.Note{Text: warning, Color: theme.ColorNameWarning})
	}
	return items
}

func (in *inspector) solver(s *scene) []form.Item {
	target := solverTarget{designFields{in.w}, s.kind}
	fields := design.SolverFields(s.kind, s.Design)
	icon := theme.MenuExpandIcon()
	if in.settingsOpen {
		icon = theme.MenuDropDownIcon()
	}
	items := []form.Item{form.Heading("Solver"), form.Field{Field: fields[0], Target: target}}
	if len(s.runs) > 0 {
		for _, note := range s.runs[s.shownRun].outcome.Notes {
			items = append(items, form.Note{Text: note, Color: theme.ColorNameForeground})
		}
	}
	items = append(items, form.Button{Label: "Settings", Icon: icon, Do: func() {
		in.settingsOpen = !in.settingsOpen
		in.w.refresh()
		if in.settingsOpen {
			in.box.Content.Resize(in.box.Content.MinSize().Max(in.box.Size()))
			in.box.ScrollToOffset(in.box.Offset.AddXY(0, in.box.Size().Height/2))
		}
	}})
	if !in.settingsOpen {
		return items
	}
	items = append(items, form.Note{Text: fields[0].Help})
	for _, f := range fields[1:] {
		items = append(items, form.Field{Field: f, Target: target}, form.Note{Text: f.Help})
	}
	return items
}

// solverTarget is the form.Target of the solver choice and its settings.
type solverTarget struct {
	designFields
	kind design.Kind
}

func (t solverTarget) Change(name design.Name, change func(design.Field) error) error {
	return t.w.edits.step(t.adjusting(name, change))
}

func (t solverTarget) Slide(name design.Name, change func(design.Field) error) error {
	return t.w.edits.slide(t.adjusting(name, change))
}

func (t solverTarget) adjusting(name design.Name, change func(design.Field) error) func(design.Design) (design.Design, error) {
	return adjusting(func(d design.Design) error {
		f, err := design.Find(design.SolverFields(t.kind, d), name)
		if err != nil {
			return err
		}
		return change(f)
	})
}
