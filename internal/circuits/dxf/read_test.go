package dxf_test

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"stubsmith/internal/circuits/dxf"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/expect"
)

func area(outlines []layout.Polygon) (sum float64) {
	for _, outline := range layout.Union(outlines) {
		sum += outline.Area()
	}
	return sum
}

func TestReadsWhatEzdxfDraws(t *testing.T) {
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import ezdxf").Run() != nil {
		t.Skip("python3-ezdxf is not installed")
	}
	path := filepath.Join(t.TempDir(), "shapes.dxf")
	if out, err := exec.Command(python, "testdata/shapes.py", path).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	d, err := dxf.Read("shapes.dxf", data)
	if err != nil || d.MetresPerUnit != 0.0254 {
		t.Fatalf("unit %g, error %v", d.MetresPerUnit, err)
	}
	for name, want := range map[string]struct {
		area   float64
		bounds layout.Rect
	}{
		"square":               {16, layout.Between(0, 0, 4, 4)},
		"closed by its points": {16, layout.Between(0, 0, 4, 4)},
		"bulges":               {16, layout.Between(0, 0, 6, 4)},
		"track":                {7, layout.Between(0, -0.5, 4.5, 3)},
		"taper":                {8, layout.Between(0, -1.5, 4, 1.5)},
		"mirrored":             {16, layout.Between(-4, 0, 0, 4)},
		"solid":                {8, layout.Between(0, 0, 4, 2)},
		"ellipse":              {4.5 * math.Pi, layout.Between(-1.5, -3, 1.5, 3)},
		"spline":               {4 * math.Pi, layout.Between(-2, -2, 2, 2)},
		"sector":               {math.Pi, layout.Between(0, 0, 2, 2)},
		"hatch":                {16 - math.Pi/4 - math.Pi/16, layout.Between(0, 0, 4, 4)},
		"array":                {12, layout.Between(8, 0, 10, 12)},
	} {
		layer := d.Layer(strings.ToUpper(name))
		tolerance := 1e-3
		if name == "spline" {
			tolerance = 7e-3 // Its corners are on the curve: a 32-gon has 0.64% less area than its circle.
		}
		expect.Near(t, name+"'s area", area(layer.Outlines), want.area, tolerance*want.area)
		got := layout.Bounds(layer.Outlines...)
		if miss := math.Abs(got.Min.X-want.bounds.Min.X) + math.Abs(got.Min.Y-want.bounds.Min.Y) +
			math.Abs(got.Max.X-want.bounds.Max.X) + math.Abs(got.Max.Y-want.bounds.Max.Y); !(miss < 0.03) || len(layer.Lines)+len(layer.Unread) > 0 {
			t.Errorf("%s spans %v, want %v; left over: %v, %v", name, got, want.bounds, layer.Lines, layer.Unread)
		}
	}
	if holes := d.Layer("drill").Circles; len(holes) != 3 || holes[2].Radius != 0.5 || math.Hypot(holes[2].Centre.X-10, holes[2].Centre.Y-10) > 1e-9 {
		t.Errorf("holes %v", holes)
	}
	if rest := d.Layer("rest"); len(rest.Outlines) > 0 || len(rest.Lines) != 1 || !maps.Equal(rest.Unread, map[string]int{"TEXT": 1, "open curve": 1}) {
		t.Errorf("the rest is %+v", rest)
	}
}

// file puts each word on a line of its own.
func file(words string) []byte { return []byte(strings.Join(strings.Fields(words), "\r\n")) }

const (
	triangle = "0 LWPOLYLINE 8 COPPER 70 1 10 0 20 0 10 2,5 20 0 10 0 20 2 "
	opening  = "0 SECTION 2 ENTITIES "
	closing  = "0 ENDSEC 0 EOF"
)

func TestBadFilesAreNamed(t *testing.T) {
	if d, err := dxf.Read("a.dxf", file(opening+triangle+closing)); err != nil || area(d.Layer("copper").Outlines) != 2.5 || d.MetresPerUnit != 0 {
		t.Fatalf("read %+v, error %v", d, err)
	}
	blocks := "0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK 0 BLOCK 2 b " + triangle + "0 ENDBLK 0 ENDSEC " + opening
	for want, data := range map[string][]byte{
		"binary DXF":                  []byte("AutoCAD Binary DXF\r\n\x1a\x00"),
		"DWG":                         []byte("AC1027\x00\x00"),
		"holds no drawing":            nil,
		"line 1: \"G04\" is no group": file("G04 Gerber*"),
		"cut short":                   file(opening + triangle),
		"line 8: \"NaN\" is not":      file(opening + "0 LINE 10 NaN " + closing),
		"impossibly far":              file(opening + "0 LINE 10 1e50 " + closing),
		"no ENTITIES":                 file("0 SECTION 2 HEADER " + closing),
		"$INSUNITS 20":                file("0 SECTION 2 HEADER 9 $INSUNITS 70 20 0 ENDSEC " + opening + closing),
		"\"c\" is not in the file":    file(blocks + "0 INSERT 2 c " + closing),
		"holds itself":                file(blocks + "0 INSERT 2 a " + closing),
		"more than 200000 points":     file(blocks + "0 INSERT 2 b 70 300 71 300 " + closing),
		"limit of 32 MiB":             make([]byte, dxf.MaxBytes+1),
	} {
		if _, err := dxf.Read("a.dxf", data); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "a.dxf: ") {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestHolesAndIslandsAlternate(t *testing.T) {
	var nested []layout.Polygon
	for _, side := range []float64{2, 6, 4} {
		nested = append(nested, layout.Around(layout.Pt(0, 0), side, side).Corners())
	}
	expect.Near(t, "the area", area(dxf.WithHoles(nested)), 36-16+4, 1e-9)
}

func FuzzRead(f *testing.F) {
	f.Add(file(opening + triangle + "0 ARC 40 1 50 0 51 90 0 CIRCLE 40 1 0 ELLIPSE 11 1 40 0.5 0 POLYLINE 40 1 0 VERTEX 42 1 0 VERTEX 10 1 " + closing))
	f.Add(file(opening + "0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 10 1 0 HATCH 92 1 72 1 11 1 72 2 40 1 72 3 11 1 92 2 10 0 10 1 20 1 10 2 " + closing))
	f.Add(file("0 SECTION 2 BLOCKS 0 BLOCK 2 b " + triangle + "0 ENDBLK 0 ENDSEC " + opening + "0 INSERT 2 b 70 2 44 3 41 2 " + closing))
	f.Fuzz(func(t *testing.T, data []byte) {
		if d, err := dxf.Read("a.dxf", data); err == nil {
			if _, err := json.Marshal(d); err != nil {
				t.Errorf("a drawing that cannot be saved: %v", err)
			}
		}
	})
}
