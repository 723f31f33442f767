// Package dxf reads the flat geometry of a text DXF file, of any release, as Autodesk's DXF Reference lays it out.
package dxf

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/textfile"
)

// The limits of a file, and of its geometry once blocks and arcs are expanded.
const (
	MaxBytes  = 32 << 20
	MaxPoints = 200_000
)

// Drawing is a file's model space, seen from above, in the file's own unit.
type Drawing struct {
	// MetresPerUnit is zero where the file states no unit.
	MetresPerUnit float64 `json:"metres_per_unit,omitempty"`
	Layers        []Layer `json:"layers"`
}

// Layer holds what is drawn on one layer, in the file's order.
type Layer struct {
	Name string `json:"name"`
	// Outlines are closed polylines, hatches, wide polylines, and lines and arcs that join into loops.
	Outlines []layout.Polygon `json:"outlines,omitempty"`
	Circles  []Circle         `json:"circles,omitempty"`
	// Lines are the straight lines that belong to no loop.
	Lines []Line `json:"lines,omitempty"`
	// Unread counts what is none of those, by its name, such as "TEXT" or "open curve".
	Unread map[string]int `json:"unread,omitempty"`

	open [][]layout.Point
}

// Line is a straight line between two points.
type Line [2]layout.Point

// Circle is a disc or a hole.
type Circle struct {
	Centre layout.Point `json:"centre"`
	Radius float64      `json:"radius"`
}

// Layer finds a layer whatever the case of its name; it is empty if there is none.
func (d Drawing) Layer(name string) Layer {
	if i := slices.IndexFunc(d.Layers, func(l Layer) bool { return strings.EqualFold(l.Name, name) }); i >= 0 {
		return d.Layers[i]
	}
	return Layer{}
}

// metresPerUnit is indexed by $INSUNITS.
var metresPerUnit = map[int]float64{0: 0, 1: 0.0254, 2: 0.3048, 4: 1e-3, 5: 1e-2, 6: 1, 8: 0.0254e-6, 9: 0.0254e-3, 12: 1e-9, 13: 1e-6, 14: 0.1}

// Read parses a file. Its errors name the file and, where there is one, the line.
func Read(name string, data []byte) (Drawing, error) {
	d, err := read(data)
	if err != nil {
		return Drawing{}, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func read(data []byte) (Drawing, error) {
	switch {
	case len(data) > MaxBytes:
		return Drawing{}, fmt.Errorf("the file is larger than the limit of %d MiB for DXF", MaxBytes>>20)
	case bytes.HasPrefix(data, []byte("AutoCAD Binary DXF")):
		return Drawing{}, errors.New("this is binary DXF; save it as text (ASCII) DXF")
	case bytes.HasPrefix(data, []byte("AC10")):
		return Drawing{}, errors.New("this is a DWG drawing; save it as DXF")
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return Drawing{}, err
	}
	sections, err := readSections(text)
	if err != nil {
		return Drawing{}, err
	}
	entities, found := sections["ENTITIES"]
	if !found {
		return Drawing{}, errors.New("there is no ENTITIES section, so this is no DXF drawing")
	}
	b := builder{blocks: readBlocks(sections["BLOCKS"]), layers: map[string]*Layer{}}
	if err := b.addAll(entities, identity, "0", 0); err != nil {
		return Drawing{}, err
	}
	var d Drawing
	for _, layer := range b.order {
		layer.closeLoops()
		d.Layers = append(d.Layers, *layer)
	}
	d.MetresPerUnit, err = statedUnit(sections["HEADER"])
	return d, err
}

func statedUnit(header []entity) (float64, error) {
	for _, e := range header {
		for i, g := range e.groups {
			if g.code == 9 && g.text == "$INSUNITS" && i+1 < len(e.groups) {
				metres, known := metresPerUnit[int(e.groups[i+1].number)]
				if !known {
					return 0, fmt.Errorf("the unit $INSUNITS %s is not one for a circuit board; save the drawing in millimetres", e.groups[i+1].text)
				}
				return metres, nil
			}
		}
	}
	return 0, nil
}

// block is a named group of entities, drawn about base.
type block struct {
	base     layout.Point
	entities []entity
}

func readBlocks(entities []entity) map[string]*block {
	blocks := map[string]*block{}
	current := new(block)
	for _, e := range entities {
		switch e.kind {
		case "BLOCK":
			current = &block{base: e.point(10)}
			blocks[strings.ToUpper(e.text(2))] = current
		case "ENDBLK":
			current = new(block)
		default:
			current.entities = append(current.entities, e)
		}
	}
	return blocks
}

// transform maps a point p to origin + p.X·x + p.Y·y.
type transform struct{ origin, x, y layout.Point }

var identity = transform{x: layout.East, y: layout.North}

func (t transform) direction(p layout.Point) layout.Point {
	return r2.Add(r2.Scale(p.X, t.x), r2.Scale(p.Y, t.y))
}

func (t transform) point(p layout.Point) layout.Point { return r2.Add(t.origin, t.direction(p)) }

// after is the transform that applies inner first.
func (t transform) after(inner transform) transform {
	return transform{t.point(inner.origin), t.direction(inner.x), t.direction(inner.y)}
}
