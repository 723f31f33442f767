package lineararray

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	d.Array.Weights, d.Control, d.Symmetric, d.File = f.Array.Weights, f.Control, f.Symmetric, ""
	return nil
}
