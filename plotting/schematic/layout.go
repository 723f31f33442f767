package schematic

import "math"

const (
	margin       = 9    // symbol units around the drawing
	largestFit   = 1.15 // a short chain is enlarged no more than this
	legibleScale = 0.95 // labels move to a denser place rather than shrink below this
	wideGap      = 12
	widestGap    = 44
	tightGap     = 4
)

// View magnifies a diagram. The zero value fits it to its pane.
type View struct {
	Zoom       float64 // 1, or 0, fits
	PanX, PanY float64 // of the drawing's middle from the pane's, y downwards
}

// Region is where a target lies in a Layout.
type Region struct {
	Target Target
	Symbol Box
	Label  Box // the name and all the values
	// Values has a box for each line of values.
	Values []Box
	// Outline is one box or two that frame the target and no other.
	Outline []Box
}

// Layout is a Diagram placed in a pane, for an editor to find what lies under
// the pointer. It is a plotting.Figure that draws just what it describes.
// Coordinates start at the pane's top left corner.
type Layout struct {
	Regions []Region // in the order of Diagram.Targets
	Bounds  Box      // of the whole drawing

	chain         chain
	scale, x0, y0 float64 // symbol units to the pane
}

// Layout places the diagram in a pane. Labels have about textSize if there is
// room; as it runs out they move to denser places, and only then shrink.
func (d Diagram) Layout(width, height, textSize float64, view View) Layout {
	natural := textSize / nominalText
	ch, scale := d.fit(max(width, 1)/natural, max(height, 1)/natural)
	scale *= natural
	if view.Zoom > 0 {
		scale *= view.Zoom
	}
	x, y := ch.bounds.Centre()
	l := Layout{chain: ch, scale: scale}
	l.x0 = width/2 + view.PanX - x*scale
	l.y0 = pixelCentre(height/2 + view.PanY - y*scale)
	l.Bounds = ch.bounds.mapped(scale, l.x0, l.y0)
	for _, c := range ch.cells {
		for _, it := range c.items {
			l.Regions = append(l.Regions, l.region(c, it))
		}
	}
	return l
}

// pixelCentre keeps thin wires sharp on a screen.
func pixelCentre(v float64) float64 { return math.Floor(v) + 0.5 }

func (l Layout) cellX(c cell) float64 { return pixelCentre(l.x0 + c.x*l.scale) }

func (l Layout) region(c cell, it item) Region {
	place := func(b Box) Box { return b.mapped(l.scale, l.cellX(c), l.y0) }
	r := Region{Target: it.target, Symbol: place(it.body), Label: place(it.label)}
	for i := range it.text.Values {
		top := it.label.Top + it.text.nameHeight() + lineHeight*float64(i)
		r.Values = append(r.Values, place(Box{it.label.Left, top, it.label.Right, top + lineHeight}))
	}
	if l.chain.density == spacious && (len(c.items) == 1 || it.side != left) {
		r.Outline = []Box{place(it.body.union(it.label).grown(4, 3))}
	} else {
		r.Outline = []Box{place(it.body.grown(2, 1)), place(it.label.grown(2, 1))}
	}
	return r
}

// fit picks the roomiest arrangement that stays legible, or else the one that
// can be drawn largest.
func (d Diagram) fit(width, height float64) (best chain, bestScale float64) {
	captions := map[Target]caption{}
	for _, t := range d.Targets() {
		label, _ := d.Label(t)
		captions[t] = newCaption(label)
	}
	scaleOf := func(ch chain) float64 {
		return min(largestFit, width/(ch.bounds.Width()+2*margin), height/(ch.bounds.Height()+2*margin))
	}
	gaps := [...]float64{spacious: wideGap, compact: tightGap + 2, dense: tightGap}
	for how, gap := range gaps {
		ch := arrange(d, captions, density(how), gap)
		if scale := scaleOf(ch); scale > bestScale*1.03 {
			best, bestScale = ch, scale
		}
		if bestScale >= legibleScale {
			break
		}
	}
	// Spare width goes to the wires between the parts.
	spare := width/bestScale - best.bounds.Width() - 4*margin
	if extra := math.Floor(spare / float64(len(best.cells)-1)); extra > 0 {
		spread := arrange(d, captions, best.density, min(widestGap, gaps[best.density]+extra))
		if scaleOf(spread) >= bestScale {
			best = spread
		}
	}
	return best, bestScale
}

// Region returns where a target lies.
func (l Layout) Region(t Target) (Region, bool) {
	for _, r := range l.Regions {
		if r.Target == t {
			return r, true
		}
	}
	return Region{}, false
}

// At returns the target at a point, or the zero Target.
func (l Layout) At(x, y float64) Target {
	for _, r := range l.Regions {
		if r.Symbol.Contains(x, y) || r.Label.Contains(x, y) {
			return r.Target
		}
	}
	for _, r := range l.Regions {
		for _, b := range r.Outline {
			if b.Contains(x, y) {
				return r.Target
			}
		}
	}
	return Target{}
}

// SlotAt returns the index that a part dropped at x would get.
func (l Layout) SlotAt(x float64) int {
	slot := 0
	for i := 1; i < len(l.chain.cells)-1 && l.cellX(l.chain.cells[i]) < x; i++ {
		slot = i
	}
	return slot
}

// SlotPosition returns the point on the signal wire just before Parts[slot],
// or before the load for the last slot.
func (l Layout) SlotPosition(slot int) (x, y float64) {
	cells := l.chain.cells
	if len(cells) == 0 {
		return 0, 0
	}
	slot = max(0, min(slot, len(cells)-2))
	a, b := cells[slot], cells[slot+1]
	from, to := a.x+a.shape.half, b.x-b.shape.half
	if l.chain.density == spacious {
		from, to = a.x+a.footprint(spacious)[0].Right, b.x+b.footprint(spacious)[0].Left
	}
	return l.x0 + l.scale*(from+to)/2, l.y0
}
