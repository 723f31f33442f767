package amplifier

import (
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
)

// CopyPart implements design.PartCopier.
func (d *Design) CopyPart(part design.Part) ([]byte, error) { return d.chain().Copy(part) }

// PastePart implements design.PartCopier.
func (d *Design) PastePart(slot int, data []byte) error {
	p, err := parts.Pasted(data)
	if err != nil {
		return err
	}
	return d.insert(slot, p)
}
