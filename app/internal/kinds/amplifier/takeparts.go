package amplifier

import (
	"stubsmith/app/internal/design"
	"stubsmith/circuits/amplifier"
)

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	d.Input, d.Output, d.SourceHenry, d.Feedback = f.Input, f.Output, f.SourceHenry, f.Feedback
	if d.Second != nil && f.Second != nil {
		f.Second.Device = d.Second.Device
	}
	d.Second, d.Search.MaxParts = f.Second, min(d.Search.MaxParts, len(f.transistors())*amplifier.MostParts)
	// Among bias points, the device is part of the answer.
	if f.Device.Folder != "" && f.Device.Folder == d.Device.Folder && f.Device.name() != d.Device.name() {
		*d = *d.at(f.Device)
	}
	return nil
}
