package thinned

import (
	"image"
	"slices"
	"strings"
	"testing"

	"stubsmith/antennas/array"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/designtest"
	"stubsmith/plotting"
)

func TestConforms(t *testing.T) {
	single := apply(t, newDesign(), design.On(func(d *Design) error { return d.load(csv("x,y\n0,0\n")) }))
	designtest.Conform(t, Kind(), example(t, "thinned-two-planes"), example(t, "thinned-three-planes"), example(t, "thinned-all-planes"), single)
}

func TestDragsKeepTheSpacingAndTheAperture(t *testing.T) {
	d := newDesign()
	view := d.Editor(nil).Canvases[0].View
	if len(view.Handles) != d.Quadrant.Count() {
		t.Errorf("%d handles for %d elements", len(view.Handles), d.Quadrant.Count())
	}
	onto := apply(t, d, view.Handles[0].Move(plotting.Point(d.Quadrant[1])))
	if closest := onto.Quadrant.Closest(); closest < 0.5-1e-12 || closest > 0.52 {
		t.Errorf("an element dropped on another rests %g λ from it", closest)
	}
	if s := apply(t, d, view.Handles[0].Move(plotting.Point{X: -0.05, Y: 99})).Quadrant[0]; s != (array.Position{Y: 3}) {
		t.Errorf("an element dragged beyond the edge near an axis is at %v", s)
	}
	if n := apply(t, d, view.Add(plotting.Point{X: -0.75, Y: -0.75})).Quadrant.Count(); n != d.Quadrant.Count()+4 {
		t.Errorf("adding gave %d elements", n)
	}
	if _, err := design.Apply(d, design.Set("e1.x", "0.1")); err == nil {
		t.Error("a typed position broke the spacing")
	}
	if tight := apply(t, d, design.Set("width", "3"), design.Set("spacing", "0.8")); tight.Quadrant.Closest() < 0.8-1e-12 {
		t.Errorf("after a change of spacing the closest pair is %g λ apart", tight.Quadrant.Closest())
	}
}

func TestLocksFollowTheirElement(t *testing.T) {
	d := apply(t, newDesign(), lock("e5.x"), lock("e5.y"))
	locked := d.Quadrant[4]
	d = apply(t, d, remove(0))
	if !d.Locked("e4.x") || d.Locked("e5.x") {
		t.Errorf("after a removal the limits are %v", d.Limits)
	}
	if free := optimized(t, d, design.Run{Evaluations: 2000}); free.Quadrant[0] != locked || !free.Locked("e1.y") {
		t.Errorf("Optimise left %v first, with the limits %v", free.Quadrant[0], free.Limits)
	}
	tuned := optimized(t, d, design.Run{Evaluations: 2000, KeepTopology: true})
	if tuned.Quadrant[3] != locked || tuned.Quadrant.Count() != d.Quadrant.Count() || slices.Equal(tuned.Quadrant, d.Quadrant) {
		t.Errorf("tuning gave %v", tuned.Quadrant)
	}
}

func TestOptimiseMeetsANewDesignsGoal(t *testing.T) {
	if r := analyzed(t, optimized(t, newDesign(), design.Run{Evaluations: 15_000, Seed: 1})); !r.GoalsMet() {
		t.Errorf("the goals are %+v", r.Goals)
	}
}

func TestLayoutsGoInAndOut(t *testing.T) {
	d := apply(t, newDesign(), design.On((*Design).scatter))
	if back := imported(t, exported(t, d)); !slices.Equal(back.Quadrant, d.Quadrant) || len(analyzed(t, back).Warnings) != 0 {
		t.Errorf("got %v, want %v", back.Quadrant, d.Quadrant)
	}
	quadrant := imported(t, csv("x,y\n0.2,0.3\n1,1.1\n"))
	if quadrant.Quadrant.Count() != 8 || quadrant.Aperture != (array.Aperture{Width: 2, Height: 2.5, Spacing: 0.4}) || len(analyzed(t, quadrant).Warnings) != 1 {
		t.Errorf("a quadrant gave %+v", quadrant)
	}
	for _, other := range []string{"freq,r,x\n1,2,3\n", "x,amplitude\n0,1\n0.5,1\n"} {
		if imported(t, csv(other)) != nil {
			t.Errorf("%q was claimed", other)
		}
	}
	if err := newDesign().load(csv("x,y\n9,1\n")); err == nil || !strings.Contains(err.Error(), "typed.csv: element 1 at (9, 1) is outside") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkDrag is one step of a drag: the edit, the analysis, and the canvas,
// the cuts and the map painted at their sizes in a 1280×720 window.
func BenchmarkDrag(b *testing.B) {
	d := example(b, "thinned-all-planes")
	handle := d.Editor(nil).Canvases[0].View.Handles[7]
	for b.Loop() {
		moved := apply(b, d, handle.Move(plotting.Point{X: handle.At.X + 0.1, Y: handle.At.Y + 0.1}))
		result := analyzed(b, moved)
		plotting.Render(moved.Editor(result).Canvases[0].View.Figure, image.Pt(560, 270), 1, plotting.Light())
		plotting.Render(result.Plots[0].View().Figure, image.Pt(450, 320), 1, plotting.Light())
		plotting.Render(result.Plots[1].View().Figure, image.Pt(330, 320), 1, plotting.Light())
	}
	if ms := b.Elapsed().Seconds() * 1e3 / float64(b.N); ms > 50 {
		b.Errorf("a step takes %.1f ms, want at most 50", ms)
	}
}
