package document

import "stubsmith/app/internal/project"

// History is a design's runs and markers.
func (d *Document) History(id ID) project.History {
	if h := d.histories[id]; h != nil {
		return *h
	}
	return project.History{}
}

// SetHistory replaces a design's runs and markers. That is unsaved work, but no undo step.
func (d *Document) SetHistory(id ID, h project.History) {
	d.histories[id], d.historyRevision = &h, d.next()
}

// newItem gives an entry its ID, and holds its history apart from the undo steps.
func (d *Document) newItem(entry project.Entry) Item {
	id := ID(d.next())
	d.histories[id], entry.History = entry.History, nil
	return Item{id, entry}
}

// Entry is a design with its history, as it is saved.
func (d *Document) Entry(item Item) project.Entry {
	item.History = d.histories[item.ID]
	return item.Entry
}
