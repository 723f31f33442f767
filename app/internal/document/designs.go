package document

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"stubsmith/app/internal/project"
)

// Add appends a design and shows it. A name in use gets a number.
func (d *Document) Add(entry project.Entry) ID {
	entry.Name = freeName(d.items, entry.Name)
	item := d.newItem(entry)
	d.step(append(slices.Clone(d.items), item), item.ID)
	return item.ID
}

// Delete removes a design and shows its neighbour.
func (d *Document) Delete(id ID) {
	i := d.index(id)
	if i < 0 {
		return
	}
	items := slices.Delete(slices.Clone(d.items), i, i+1)
	var shown ID
	if len(items) > 0 {
		shown = items[min(i, len(items)-1)].ID
	}
	d.step(items, shown)
}

// Rename refuses an empty name and one that another design has.
func (d *Document) Rename(id ID, name string) error {
	name = strings.Join(strings.Fields(name), " ")
	if name == "" {
		return errors.New("a design needs a name")
	}
	if other := named(d.items, name); other != 0 && other != id {
		return fmt.Errorf("another design is already named %q", name)
	}
	i := d.index(id)
	if i < 0 || d.items[i].Name == name {
		return nil
	}
	items := slices.Clone(d.items)
	items[i].Name = name
	d.step(items, id)
	return nil
}

func freeName(items []Item, name string) string {
	return project.FreeName(name, func(name string) bool { return named(items, name) != 0 })
}

func named(items []Item, name string) ID {
	for _, item := range items {
		if strings.EqualFold(item.Name, name) {
			return item.ID
		}
	}
	return 0
}
