package window

import (
	"errors"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/form"
)

var errSolverAtWork = errors.New("a solver is at work on this design: stop it first")

// editable returns the design on show unless a solver has it.
func (w *Workbench) editable() (design.Design, error) {
	item, ok := w.doc.Current()
	switch {
	case !ok:
		return nil, errors.New("there is no design to edit")
	case w.run != nil && w.run.id == item.ID:
		return nil, errSolverAtWork
	}
	return item.Design, nil
}

// slide puts what change makes of the design on show in its place, as part of
// the open gesture.
func (w *Workbench) slide(change func(design.Design) (design.Design, error)) error {
	d, err := w.editable()
	if err != nil {
		return err
	}
	if d, err = change(d); err != nil {
		return err
	}
	item, _ := w.doc.Current()
	w.doc.Slide(item.ID, d)
	w.notice = notice{}
	w.refresh()
	return nil
}

// step is slide as an undo step of its own.
func (w *Workbench) step(change func(design.Design) (design.Design, error)) error {
	w.doc.EndGesture()
	defer w.doc.EndGesture()
	return w.slide(change)
}

func applying(edit design.Edit) func(design.Design) (design.Design, error) {
	return func(d design.Design) (design.Design, error) { return design.Apply(d, edit) }
}

func adjusting(edits ...design.Edit) func(design.Design) (design.Design, error) {
	return func(d design.Design) (design.Design, error) { return design.Adjust(d, edits...) }
}

// edit applies an edit as one undo step, and says so if it is refused.
func (w *Workbench) edit(edit design.Edit) bool {
	err := w.step(applying(edit))
	w.complain(err)
	return err == nil
}

// restore brings back the parts that a solver found, as one undo step.
func (w *Workbench) restore(found design.Design) {
	w.complain(w.step(func(d design.Design) (design.Design, error) {
		return design.WithParts(d, found)
	}))
}

func (w *Workbench) selectPart(part design.Part) {
	if item, ok := w.doc.Current(); ok && w.session(item.ID).selected != part {
		w.session(item.ID).selected = part
		w.refresh()
		w.inspector.box.ScrollToTop()
	}
}

// travel is undo or redo.
func (w *Workbench) travel(move func()) {
	if w.run != nil {
		w.complain(errors.New("a solver is at work: stop it first"))
		return
	}
	move()
	w.notice = notice{}
	w.refresh()
}

// designFields is the form.Target of the design's own fields.
type designFields struct{ w *Workbench }

func (t designFields) Change(name design.Name, change func(design.Field) error) error {
	return t.w.step(applying(design.OnField(name, change)))
}

func (t designFields) Slide(name design.Name, change func(design.Field) error) error {
	return t.w.slide(applying(design.OnField(name, change)))
}

func (t designFields) EndGesture() { t.w.doc.EndGesture() }

func (t designFields) ChangeLimit(name design.Name, change func(*design.Limit)) error {
	return t.w.step(adjusting(design.ChangeLimit(name, change)))
}

func (w *Workbench) formField(s *scene, f design.Field) form.Field {
	return form.Field{Field: f, Target: designFields{w}, Limit: s.Design.Shared().Limits[f.Name]}
}

func (w *Workbench) newForm() *form.Form {
	f := form.New()
	f.OnError, f.ChooseFile = w.complain, w.chooseFile
	return f
}
