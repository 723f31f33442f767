package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/document"
	"stubsmith/widgets"
)

const sidebarWidth = 176

// sidebar lists the project's designs, and the candidates and runs of the one on show.
type sidebar struct {
	w                         *Workbench
	box                       fyne.CanvasObject
	designs, candidates, runs *pickList
	// picked is the candidate that the design last came from.
	picked design.Design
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
	lists := container.New(layout.NewCustomPaddedVBoxLayout(8), b.designs.box, b.candidates.box, b.runs.box)
	b.box = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(0, 4, 4, 1), fixedWidth(0, lists)))
	return b
}

func (b *sidebar) show(s *scene) {
	items := b.w.doc.Items()
	b.designs.show(labels(items, func(item document.Item) string { return item.Name }),
		slices.IndexFunc(items, func(item document.Item) bool { return item.ID == s.ID }))
	b.candidates.show(labels(b.w.optimiser.candidates(s.ID), func(c design.Candidate) string { return c.Label }), b.pickedIndex(s.ID))
	runs := labels(s.runs, runRecord.title)
	slices.Reverse(runs)
	b.runs.show(runs, len(runs)-1-s.shownRun)
}

func labels[T any](things []T, label func(T) string) []string {
	texts := make([]string, len(things))
	for i, thing := range things {
		texts[i] = label(thing)
	}
	return texts
}

func (b *sidebar) pickedIndex(id document.ID) int {
	return slices.IndexFunc(b.w.optimiser.candidates(id), func(c design.Candidate) bool { return c.Design == b.picked })
}

func (b *sidebar) pickDesign(i int) {
	b.w.dialogs.commitTyping()
	b.w.doc.Show(b.w.doc.Items()[i].ID)
	b.w.status.notice = notice{}
	b.w.refresh()
}

func (b *sidebar) pickCandidate(i int) {
	b.picked = b.w.optimiser.candidates(b.w.scene.ID)[i].Design
	b.w.edits.restore(b.picked)
}

func (b *sidebar) stepCandidate(by int) {
	id := b.w.scene.ID
	n := len(b.w.optimiser.candidates(id))
	b.pickCandidate((max(b.pickedIndex(id), 0) + by + n) % n)
}

func (b *sidebar) pickRun(i int) {
	s := b.w.scene
	s.shownRun = len(s.runs) - 1 - i
	b.picked = s.runs[s.shownRun].outcome.Best
	b.w.edits.restore(b.picked)
}
