package patch

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	d.Slot = f.Slot
	return design.TakeValues(d, f)
}
