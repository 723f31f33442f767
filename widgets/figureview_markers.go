package widgets

import (
	"slices"

	"fyne.io/fyne/v2"

	"stubsmith/plotting"
)

// figureReading is a read-out and its place in the view.
type figureReading struct {
	plotting.Reading
	mark     plotting.Mark
	position fyne.Position
}

// askProber puts a question to the figure on show, if it takes any. A figure that panics has no answer.
func (v *FigureView) askProber(ask func(plotting.Prober, plotting.Frame) bool) (answered bool) {
	defer func() {
		if recover() != nil {
			answered = false
		}
	}()
	prober, ok := v.painter.shown.figure.(plotting.Prober)
	return ok && v.painter.shown.frame.Valid() && ask(prober, v.painter.shown.frame)
}

// readingAt returns the read-out of the point that the pointer means.
func (v *FigureView) readingAt(at fyne.Position) (figureReading, bool) {
	var mark plotting.Mark
	if !v.askProber(func(prober plotting.Prober, frame plotting.Frame) (found bool) {
		if p := v.toCanvas(at); frame.Contains(p) {
			mark, found = prober.Probe(frame, p)
		}
		return found
	}) {
		return figureReading{}, false
	}
	return v.read(mark)
}

func (v *FigureView) read(mark plotting.Mark) (r figureReading, ok bool) {
	ok = v.askProber(func(prober plotting.Prober, frame plotting.Frame) (known bool) {
		reading, known := prober.Read(mark)
		if known {
			r, known = v.place(prober, frame, reading)
		}
		return known
	})
	r.mark = mark
	return r, ok
}

// place finds where a read-out belongs. A point out of sight is shown on the edge if the figure would pick it from
// there, as it does for a trace that runs off the top.
func (v *FigureView) place(prober plotting.Prober, frame plotting.Frame, reading plotting.Reading) (figureReading, bool) {
	at := frame.ToCanvas(reading.At)
	edge := figureClamp(frame.Area, at)
	r := figureReading{Reading: reading, position: v.toPosition(edge)}
	if len(reading.Lines) == 0 || frame.Contains(at) {
		return r, len(reading.Lines) > 0
	}
	picked, found := prober.Probe(frame, edge)
	there, _ := prober.Read(picked)
	_, cartesian := prober.(plotting.Cartesian)
	return r, found && there.At.X == reading.At.X || cartesian && edge.X == at.X
}

// MarkerStore keeps the markers of one or more FigureViews. They are named M1, M2… by their indexes.
type MarkerStore interface {
	Len() int
	// Read gives each marker's read-out on a figure; it has no lines where the marker is not on that figure.
	Read(plotting.Figure) []plotting.Reading
	Add(plotting.Figure, plotting.Mark)
	Remove(i int)
	Clear()
}

// ownMarkers is the store of a view that is given none.
type ownMarkers []plotting.Mark

func (m *ownMarkers) Len() int                                  { return len(*m) }
func (m *ownMarkers) Add(_ plotting.Figure, mark plotting.Mark) { *m = append(*m, mark) }
func (m *ownMarkers) Remove(i int)                              { *m = slices.Delete(*m, i, i+1) }
func (m *ownMarkers) Clear()                                    { *m = nil }

func (m *ownMarkers) Read(figure plotting.Figure) []plotting.Reading {
	readings := make([]plotting.Reading, len(*m))
	for i, mark := range *m {
		if r, ok := figure.(plotting.Prober).Read(mark); ok {
			readings[i] = r
		}
	}
	return readings
}

func (v *FigureView) markerStore() MarkerStore {
	if v.Markers != nil {
		return v.Markers
	}
	return &v.own
}

// markerReadings has an entry for each marker, without lines for one that is out of sight.
func (v *FigureView) markerReadings() (placed []figureReading) {
	v.askProber(func(prober plotting.Prober, frame plotting.Frame) bool {
		for _, reading := range v.markerStore().Read(v.painter.shown.figure) {
			r, ok := v.place(prober, frame, reading)
			if !ok {
				r = figureReading{}
			}
			placed = append(placed, r)
		}
		return true
	})
	return placed
}

// toggleMarker removes the marker that a click means, or else sets one.
func (v *FigureView) toggleMarker(at fyne.Position) {
	picked, found := v.readingAt(at)
	i := slices.IndexFunc(v.markerReadings(), func(r figureReading) bool {
		return len(r.Lines) > 0 && (figureDistance(r.position, at) < figureReach || found && figureDistance(r.position, picked.position) < 3)
	})
	if i >= 0 {
		v.markerStore().Remove(i)
	} else if found {
		v.markerStore().Add(v.painter.shown.figure, picked.mark)
	}
	v.updateOverlay()
}
