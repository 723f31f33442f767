package taper

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	d.Sections, d.Klopfenstein = found.(*Design).Sections, found.(*Design).Klopfenstein
	return nil
}
