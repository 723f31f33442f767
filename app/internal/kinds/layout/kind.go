// Package layout is the design kind that holds anybody's copper, read from DXF, for the field solver.
package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/internal/circuits/dxf"
	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

const id design.KindID = "layout"

const guide = `# Layout

This design holds the copper of a DXF file, on one dielectric over ground, and solves it in the field solver.

1. Set the **Board**: a DXF file does not name one.
2. Under **Drawing**, choose the layer that holds the copper, and any that holds vias as circles.
3. Choose **Port** over the drawing and click the end of each feeding strip. Lines on a layer named PORTS are ports
   already. Drag a port to another edge, or select it and press Delete.
4. Set the band. The plots follow.

A port is a 50 Ω reference plane, fed by a strip of its own width that runs on outwards. Export writes Touchstone.
`

// The layers that are taken unasked.
const (
	usualCopperLayer = "COPPER"
	usualDrillLayer  = "DRILL"
	usualPortsLayer  = "PORTS"
)

// Kind describes layouts. They come only from files.
func Kind() design.Kind {
	return design.Kind{
		ID: id, Title: "Layout", Summary: "Copper from a DXF file, in the field solver", Guide: guide,
		Blank:     func() design.Design { return &Design{} },
		Importers: []design.Importer{{Accepts: design.HasExtension(".dxf"), Verbatim: true, Open: open}},
	}
}

func open(file design.File) (design.Design, error) {
	drawing, err := dxf.Read(file.Name, file.Data)
	if err != nil {
		return nil, err
	}
	shapes := func(l dxf.Layer) int { return len(l.Outlines) + len(l.Circles) }
	copper := drawing.Layer(usualCopperLayer)
	if shapes(copper) == 0 && len(drawing.Layers) > 0 {
		copper = slices.MaxFunc(drawing.Layers, func(a, b dxf.Layer) int { return copperLikeness(a) - copperLikeness(b) })
	}
	if shapes(copper) == 0 {
		return nil, fmt.Errorf("%s: no layer holds a closed outline; draw the copper as closed polylines, on a layer named %s", file.Name, usualCopperLayer)
	}
	d := &Design{
		File: file.Name, Drawing: &drawing, Unit: asInFile, Board: board.Default(), Points: 801,
		CopperLayer: copper.Name, DrillLayer: drawing.Layer(usualDrillLayer).Name, LayerGuessed: !strings.EqualFold(copper.Name, usualCopperLayer),
	}
	d.takePorts(drawing.Layer(usualPortsLayer).Name)
	// Up to where the copper is about a wavelength long.
	size := d.bounds().Size()
	top := units.Round(min(max(freespace.LightSpeed/max(size.X, size.Y)/math.Sqrt(d.Board.Permittivity), 1e8), 20e9), 1)
	d.Band = design.Band{LowHz: top / 10, HighHz: top}
	return d, nil
}

// copperLikeness ranks layers by their number of shapes, after those whose names board editors give to the top copper.
func copperLikeness(l dxf.Layer) int {
	shapes := len(l.Outlines) + len(l.Circles)
	for _, word := range []string{"copper", "f.cu", "f_cu", "top", "metal", "cond"} {
		if shapes > 0 && strings.Contains(strings.ToLower(l.Name), word) {
			return shapes + dxf.MaxPoints
		}
	}
	return shapes
}
