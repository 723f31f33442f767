package window

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"stubsmith/plotting"
)

func TestAClickedMarkerShowsOnBothPlotsAndTakesATypedFrequency(t *testing.T) {
	b := withLadder(t)
	b.window.Canvas().Capture()
	b.settle()
	sweep, smith := b.plots.right.view("VSWR").widget, b.plots.left.view("Smith").widget
	at, ok := sweep.PositionOf(plotting.Point{X: 3.65e6, Y: 1.3})
	expect(t, "the point is on the plot", ok, true)
	test.TapAt(sweep, at)
	expect(t, "the Smith chart has it", len(smith.Markers.Read(smith.Figure())[0].Lines) > 0, true)

	b.inspector.tabs.choose(markersTab)
	b.set("M1", "3.6")
	b.menu(addMarkerLabel)
	b.enter("3.75")
	texts := captions(b.inspector.markers.Object())
	expect(t, strings.Join(texts, "|"), slices.Contains(texts, "+150 kHz"), true)

	b.menu(addMarkerLabel)
	b.enter("30")
	expect(t, "a frequency off the plots is refused", b.dialogs.open(), true)
	b.key(fyne.KeyEscape)
	b.set("M1", "none")
	expect(t, "markers left", b.markers.Len(), 1)
}

func TestAPlotIsSavedAloneAsAPictureAndAsNumbers(t *testing.T) {
	b := withPad(t, nil)
	b.menu(addMarkerLabel)
	b.enter("15")
	for label, want := range map[string][2]string{"Save as a picture…": {"plot.svg", ">M1<"}, "Save as CSV…": {"plot.csv", "\n15000000,"}} {
		items := b.plots.right.view("VSWR").widget.MenuItems()
		items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })].Action()
		path := filepath.Join(t.TempDir(), want[0])
		b.enter(path)
		data, _ := os.ReadFile(path)
		expect(t, fmt.Sprintf("%.80q holds %s", data, want[1]), strings.Contains(string(data), want[1]), true)
	}
}
