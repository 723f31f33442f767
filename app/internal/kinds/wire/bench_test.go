package wire

import (
	"image"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/plotting"
)

// BenchmarkDrag is one step of dragging the tip of an 80 m inverted-V of 125 segments over Sommerfeld ground: the
// edit, the analysis, and the drawing and both plots at their sizes in a window of 1280 × 720. Free space is its peer.
func BenchmarkDrag(b *testing.B) {
	for _, ground := range []string{"real", "free"} {
		b.Run(ground, func(b *testing.B) {
			start := fromTemplate(b, "inverted-v", 3.6e6)
			start = applied(b, applied(b, start, design.Set("wires.segments_per_wavelength", "206")), design.Set("ground", ground))
			handles := viewOf(start, "Side").Handles
			tip := handles[slices.IndexFunc(handles, func(h design.Handle) bool { return strings.HasPrefix(h.Label, "w2") && h.At.X > 5 })]
			step, segments := 0, 0
			for b.Loop() {
				step++
				d := applied(b, start, tip.Move(plotting.Point{X: tip.At.X + 0.1*float64(step%16), Y: tip.At.Y}))
				result, err := design.Analyze(b.Context(), d, design.Request{Draft: true})
				if err != nil {
					b.Fatal(err)
				}
				d.Fields()
				plotting.Render(d.Editor(result).Canvases[0].View.Figure, image.Pt(786, 315), 1, plotting.Light())
				for pane, size := range map[design.Pane]image.Point{design.Left: {330, 220}, design.Right: {450, 220}} {
					plot := result.Plots[slices.IndexFunc(result.Plots, func(p design.Plot) bool { return p.Pane == pane })]
					plotting.Render(plot.View().Figure, size, 1, plotting.Light())
				}
				segments = detailOf(result).Model.SegmentCount()
			}
			b.ReportMetric(float64(segments), "segments")
		})
	}
}
