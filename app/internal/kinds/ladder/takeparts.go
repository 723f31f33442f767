package ladder

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	d.Parts = found.(*Design).Parts
	return nil
}
