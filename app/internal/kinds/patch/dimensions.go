package patch

import (
	"slices"

	"stubsmith/antennas/patch"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

const (
	patchPart design.Part = "Patch"
	probePart design.Part = "Probe"
	slotPart  design.Part = "Slot"
)

// dimension is one length of the antenna as people see it.
type dimension struct {
	id    patch.Dimension
	part  design.Part
	label string
	// What may be typed, in metres. The ranges stop short of the numbers that
	// people mean as millimetres, so that a bare 2 is 2 mm.
	min, max float64
	// search is the default search range, as shares of the patch's longer side.
	search design.Span
	help   string
}

var dimensions = []dimension{
	{patch.Length, patchPart, "Length", 1e-4, 0.95, design.Span{Min: 0.55, Max: 1.3}, "Along the probe's arm. It sets the resonance."},
	{patch.Width, patchPart, "Width", 1e-4, 0.95, design.Span{Min: 0.6, Max: 1.4}, "Across the probe's arm."},
	{patch.Height, patchPart, "Height", 1e-5, 0.29, design.Span{Min: 0.1, Max: 0.45}, "Of the patch above the ground, with air or foam between."},
	{patch.ProbeX, probePart, "Probe position", -0.29, 0.29, design.Span{Min: -0.1, Max: 0.3}, "From the patch's edge; negative is beside the patch."},
	{patch.ProbeWidth, probePart, "Probe width", 1e-6, 0.095, design.Span{Min: 0.02, Max: 0.12}, "Of the flat strip. A round wire acts like a strip twice its diameter wide."},
	{patch.ProbeHeight, probePart, "Probe height", 1e-6, 0.29, design.Span{Min: 0.05, Max: 0.3}, "Of the probe's arm above the ground; less than the patch's height."},
	{patch.ProbeArm, probePart, "Probe arm", 0, 0.49, design.Span{Min: 0.1, Max: 0.7}, "The length of the probe's level part."},
	{patch.SlotX, slotPart, "Slot position", -0.29, 0.49, design.Span{Min: 0.02, Max: 0.6}, "From the patch's edge to the slot's base."},
	{patch.SlotLength, slotPart, "Slot length", 0, 0.95, design.Span{Min: 0.1, Max: 0.78}, "From the base to the ends of the arms; 0 is no slot."},
	{patch.SlotSpan, slotPart, "Slot span", 0, 0.95, design.Span{Min: 0.1, Max: 0.9}, "Over both arms; 0 is no slot."},
	{patch.SlotBase, slotPart, "Slot base", 0, 0.095, design.Span{Min: 0.02, Max: 0.25}, "The width of the cut that joins the arms."},
	{patch.SlotArm, slotPart, "Slot arm", 0, 0.095, design.Span{Min: 0.02, Max: 0.25}, "The width of each arm's cut."},
}

func (dim dimension) name() design.Name { return design.Name(dim.id.String()) }

// dimensions lists those that the antenna has.
func (d *Design) dimensions() []dimension {
	if d.slotted() {
		return dimensions
	}
	return dimensions[:slices.IndexFunc(dimensions, func(dim dimension) bool { return dim.part == slotPart })]
}

// nominalSize scales the search ranges. The patch's own sides take a size from
// the goals instead, so that their sliders' ends stay put.
func (d *Design) nominalSize(dim dimension) float64 {
	if (dim.id == patch.Length || dim.id == patch.Width) && len(d.Bands) > 0 && d.goalSpan().Centre() > 0 {
		return patch.ForFrequency(d.goalSpan().Centre()).Size()
	}
	return d.Shape.Size()
}

func (d *Design) dimensionField(dim dimension) design.Field {
	q := design.Number(d.Shape.At(dim.id), units.Metre, dim.min, dim.max).In(design.Millimetres)
	q.ShownFrom = bareMillimetres // such a patch is a few centimetres across, and its drawings are in millimetres
	f := design.Field{Name: dim.name(), Label: dim.label, Help: dim.help, Value: q}
	if dim.part == slotPart && !d.slotted() {
		return f
	}
	size := d.nominalSize(dim)
	end := func(share float64) float64 { return min(max(units.Round(share*size, 2), dim.min), dim.max) }
	// Cut sheet holds a tenth of a millimetre; spacers and bends half as well.
	// Millimetre-wave patches are made more finely.
	tolerance := min(0.1e-3, d.Shape.Size()/200)
	if dim.id == patch.Height || dim.id == patch.ProbeHeight || dim.id == patch.ProbeX {
		tolerance *= 2
	}
	f.Part, f.Value = dim.part, q.Varied(end(dim.search.Min), end(dim.search.Max)).Built(design.Tolerance{Absolute: tolerance})
	return f
}
