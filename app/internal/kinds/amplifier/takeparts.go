package amplifier

import "stubsmith/app/internal/design"

// TakeParts implements design.PartsTaker.
func (d *Design) TakeParts(found design.Design) error {
	f := found.(*Design)
	d.Input, d.Output, d.SourceHenry, d.Feedback = f.Input, f.Output, f.SourceHenry, f.Feedback
	return nil
}
