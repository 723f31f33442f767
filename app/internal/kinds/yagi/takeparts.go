package yagi

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	if a := &d.Antenna; len(a.Elements) != len(f.Antenna.Elements) || a.Driven != f.Antenna.Driven {
		a.Elements, a.Driven = f.Antenna.Elements, f.Antenna.Driven
	}
	return design.TakeValues(d, f)
}
