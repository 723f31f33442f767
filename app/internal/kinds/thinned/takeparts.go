package thinned

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	d.Quadrant, d.File, d.Mirrored = found.(*Design).Quadrant, "", false
	return nil
}
