package patch

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	d.Slot = f.Slot
	if (d.Printed == nil) != (f.Printed == nil) {
		d.Printed, d.Shape = f.Printed, f.Shape
	} else if d.Printed != nil {
		d.Printed.Shape = f.Printed.Shape
	}
	return design.TakeValues(d, f)
}
