package array

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"stubsmith/internal/expect"
	"stubsmith/internal/reference"
)

func TestPublishedLayoutsGiveTheirLevels(t *testing.T) {
	data, err := os.ReadFile(reference.Path(t, "thinned-arrays.json"))
	if err != nil {
		t.Fatal(err)
	}
	var tables map[string][][2]float64
	if err := json.Unmarshal(data, &tables); err != nil {
		t.Fatal(err)
	}
	layout := func(name string) (l Layout) {
		for _, p := range tables[name] {
			l = append(l, Position{p[0], p[1]})
		}
		if err := paperAperture.Check(l); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		return l
	}
	six, eight := layout("table-6"), layout("table-8")
	expect.Near(t, "Table VI at 0°", six.CutPeak(twoPlanes, 0).LevelDB, -30.6, 0.05)
	expect.Near(t, "Table VI at 90°", six.CutPeak(twoPlanes, 90).LevelDB, -34.7, 0.05)
	peak := eight.Peak(allPlanes)
	expect.Near(t, "Table VIII", peak.LevelDB, -18.4, 0.05)
	expect.Near(t, "its sin θ", math.Hypot(peak.U, peak.V), 1, 1e-9)
	expect.Near(t, "its φ", math.Atan2(peak.V, peak.U)/degree, 26, 1)
	expect.Near(t, "Table VIII at 0°", eight.CutPeak(allPlanes, 0).LevelDB, -21, 0.5)
}

func TestNoScanFindsAHigherLobe(t *testing.T) {
	for seed := range uint64(4) {
		l := append(paperAperture.Random(24+16*int(seed), seed), Position{X: 2}, Position{Y: 1}, Position{})
		for _, r := range []Region{twoPlanes, threePlanes, allPlanes} {
			if level, scanned := l.SideLobeDB(r), scannedDB(l, r); level < scanned-1e-7 || level > scanned+0.03 {
				t.Errorf("seed %d, %s planes: the level is %.5f dB and a scan finds %.5f", seed, r.Planes, level, scanned)
			}
		}
	}
}

func TestSampledGradientMatchesDifferences(t *testing.T) {
	l := paperAperture.Random(40, 1)
	for _, r := range []Region{twoPlanes, threePlanes, allPlanes} {
		s, xy := newSampler(paperAperture, r, 4), l.vector()
		gradient := make([]float64, len(xy))
		s.smooth(xy, l.shares(), 2, gradient)
		for i := range xy {
			at := func(step float64) float64 {
				moved := slices.Clone(xy)
				moved[i] += step
				return s.smooth(moved, l.shares(), 2, nil)
			}
			expect.Near(t, "a derivative", gradient[i], (at(1e-5)-at(-1e-5))/2e-5, 1e-3)
		}
	}
}

func TestHalfWaveLineHasTheDirectivityOfItsCount(t *testing.T) {
	expect.Near(t, "directivity", Layout{{}, {X: 0.5}, {X: 1}}.DirectivityDBi(), 10*math.Log10(5), 1e-8)
}

func TestStartsAndFitsAreLegal(t *testing.T) {
	for _, a := range []Aperture{paperAperture, {0.5, 0.5, 0.5}, {3.3, 7.1, 0.6}, {20, 0.7, 0.7}} {
		for _, count := range []int{1, 2, 5, 72, 300} {
			fitted, _ := a.Fit(paperAperture.Random(count, 2))
			for _, l := range []Layout{a.Regular(count), a.Random(count, 1), fitted} {
				if err := a.Check(l); err != nil {
					t.Errorf("%+v, %d elements: %v", a, count, err)
				}
				checkLegal(t, Thinning{Aperture: a, MostElements: count}, l)
			}
		}
	}
	if n := paperAperture.Regular(200).Count(); n != 200 {
		t.Errorf("the full grid has %d elements, want 20 by 10", n)
	}
}

func TestCheckNamesTheFault(t *testing.T) {
	for want, l := range map[string]Layout{
		"elements 1 and 2 are 0.4 λ apart": {{1, 1}, {1, 1.4}},
		"element 1 is closer than 0.5 λ":   {{0.2, 1}},
		"element 2 at (5, 1) is outside":   {{1, 1}, {5, 1}},
		"there are 0 elements":             {},
	} {
		if err := paperAperture.Check(l); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gave %v, want %q", l, err, want)
		}
	}
}

func TestLayoutOfFoldsOrRefuses(t *testing.T) {
	l := Layout{{}, {X: 1}, {Y: 2}, {1, 1}}
	whole := l.Elements()
	if got, err := LayoutOf(whole); err != nil || !slices.Equal(got, l) {
		t.Errorf("got %v, %v, want %v", got, err, l)
	}
	for want, elements := range map[string][]Element{
		"no mirror image at (-1, -1)": whole[:len(whole)-1],
		"two elements are at (1, 0)":  append(slices.Clone(whole), whole[1]),
		"feeds all alike":             {{X: 1, Amplitude: 1}, {X: 2, Amplitude: 0.5}},
	} {
		if _, err := LayoutOf(elements); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
