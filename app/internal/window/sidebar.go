package window

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/document"
	"stubsmith/app/internal/project"
	"stubsmith/widgets"
)

const sidebarWidth = 192

// sidebar lists the project's designs, and the candidates and runs of the one on show.
type sidebar struct {
	w                         *Workbench
	box                       *container.Scroll
	lists                     *fyne.Container
	designs, candidates, runs *pickList
}

func newSidebar(w *Workbench) *sidebar {
	b := &sidebar{w: w}
	var add *widgets.IconButton
	add = widgets.NewIconButton(theme.ContentAddIcon(), "Add a design", func() {
		menu := fyne.NewMenu("", w.menus.newDesignItems()...)
		widget.ShowPopUpMenuAtRelativePosition(menu, w.window.Canvas(), fyne.NewPos(0, add.Size().Height), add)
	})
	b.designs = newPickList("Designs", b.pickDesign, add)
	b.designs.onMenu = func(i int, at fyne.Position) {
		b.pickDesign(i)
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("",
			fyne.NewMenuItem("Rename…", w.designs.rename),
			fyne.NewMenuItem("Duplicate", w.designs.duplicate),
			fyne.NewMenuItem("Delete", w.designs.delete)), w.window.Canvas(), at)
	}
	b.candidates = newPickList("Candidates", b.pickCandidate)
	b.runs = newPickList("Runs", b.pickRun)
	b.lists = container.New(layout.NewCustomPaddedVBoxLayout(8), b.designs.box, b.candidates.box, b.runs.box)
	b.box = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(0, 4, 4, 1), fixedWidth(0, b.lists)))
	return b
}

func (b *sidebar) show(s *scene) {
	items := b.w.doc.Items()
	b.designs.show(labels(items, func(item document.Item) string { return item.Name }),
		slices.IndexFunc(items, func(item document.Item) bool { return item.ID == s.ID }))
	candidates := b.w.optimiser.candidates(s)
	b.candidates.show(labels(candidates, func(c design.Candidate) string { return c.Label }), pickedIndex(s, candidates))
	runs := slices.Clone(s.history.Runs)
	slices.Reverse(runs)
	b.runs.show(labels(runs, func(r project.Run) string { return fmt.Sprintf("%d: %s", r.Number, s.scores(r).best) }), len(runs)-1-s.shownIndex())
	b.runs.setHints(labels(runs, func(r project.Run) string { return r.Method + "; " + summary(r.RunSummary) }))
	// Fyne lays a list out again when it grows, but not when it shrinks or is hidden.
	content := b.box.Content
	content.Resize(content.MinSize().Max(b.box.Size()))
	relayout(b.lists)
}

func labels[T any](things []T, label func(T) string) []string {
	texts := make([]string, len(things))
	for i, thing := range things {
		texts[i] = label(thing)
	}
	return texts
}

func (b *sidebar) pickDesign(i int) {
	b.w.dialogs.commitTyping()
	b.w.doc.Show(b.w.doc.Items()[i].ID)
	b.w.status.notice = notice{}
	b.w.refresh()
}

func pickedIndex(s *scene, candidates []design.Candidate) int {
	return slices.IndexFunc(candidates, func(c design.Candidate) bool { return c.Design == s.picked })
}

func (b *sidebar) pickCandidate(i int) { b.pick(b.w.optimiser.candidates(b.w.scene)[i].Design) }

func (b *sidebar) stepCandidate(by int) {
	candidates := b.w.optimiser.candidates(b.w.scene)
	b.pick(candidates[(max(pickedIndex(b.w.scene, candidates), 0)+by+len(candidates))%len(candidates)].Design)
}

func (b *sidebar) pickRun(i int) {
	s := b.w.scene
	run := s.history.Runs[len(s.history.Runs)-1-i]
	s.pickedRun = run.Number
	b.pick(run.Best)
}

func (b *sidebar) pick(found design.Design) {
	b.w.dialogs.commitTyping()
	if _, err := b.w.edits.editable(); err == nil {
		b.w.scene.picked = found
	}
	b.w.edits.restore(found)
}
