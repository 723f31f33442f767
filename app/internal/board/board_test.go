package board

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"stubsmith/plotting"
)

func TestFlagsOverrideTheLaminate(t *testing.T) {
	parse := func(args ...string) (Board, error) {
		flags, b := pflag.NewFlagSet("", pflag.ContinueOnError), Default()
		apply := Flags(flags)
		if err := flags.Parse(args); err != nil {
			t.Fatal(err)
		}
		_, err := apply(&b)
		return b, err
	}
	b, err := parse("--thickness", "18um", "--laminate", "fr4-1.6")
	if err != nil || b.Permittivity != 4.4 || b.Thickness != 18e-6 || b.laminate().Get() != "fr4-1.6" {
		t.Errorf("got %+v, %v", b, err)
	}
	if b, err = parse("--er", "5"); err != nil || b.laminate().Get() != customLaminate {
		t.Errorf("got %+v, %v", b, err)
	}
	if _, err = parse("--er", "0.5"); err == nil || !strings.Contains(err.Error(), "--er") {
		t.Errorf("got %v", err)
	}
}

func TestOutlinesEncloseTheAreaOfTheRectangles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		var rects []Rect
		covered := map[cell]bool{}
		for range 1 + rng.IntN(8) {
			x, y, w, h := rng.IntN(8), rng.IntN(8), 1+rng.IntN(4), 1+rng.IntN(4)
			rects = append(rects, Between(float64(x), float64(y), float64(x+w), float64(y+h)))
			for i := range w * h {
				covered[cell{x + i%w, y + i/w}] = true
			}
		}
		area := 0.0
		for _, outline := range Outlines(rects) {
			for i, p := range outline {
				q := outline[(i+1)%len(outline)]
				area += (p.X*q.Y - q.X*p.Y) / 2
			}
		}
		if math.Abs(area-float64(len(covered))) > 1e-9 {
			t.Fatalf("%v: area %g, want %d", rects, area, len(covered))
		}
	}
}

const awkwardName = "50 Ω \"A\\B\")\n0\nEOF %%d ${X}"

func sample() Layout {
	line, stub := Between(0, -1e-3, 10e-3, 1e-3), Between(4e-3, 0, 5e-3, 6e-3)
	pads := [2]Rect{Between(9.5e-3, -0.25e-3, 10e-3, 0.25e-3), Between(10.5e-3, -0.25e-3, 11e-3, 0.25e-3)}
	return Layout{
		Copper: Outlines([]Rect{line, stub, pads[1]}),
		Vias:   []Via{{plotting.Point{X: 4.5e-3, Y: 5.5e-3}, 0.4e-3, 0.7e-3}},
		Parts:  []Part{{"C1", pads}},
		Ports:  []Port{{Name: "In", Pad: Between(0, -1e-3, 1e-3, 1e-3)}},
		Planes: [][2]plotting.Point{{{X: 1e-3, Y: -2e-3}, {X: 1e-3, Y: 2e-3}}},
	}
}

func TestExportsKeepNamesAsText(t *testing.T) {
	var dxf, kicad bytes.Buffer
	if sample().WriteDXF(&dxf, awkwardName) != nil || sample().WriteKiCad(&kicad, awkwardName) != nil {
		t.Fatal("cannot write")
	}
	lines := strings.Split(dxf.String(), "\r\n")
	if slices.Index(lines, "EOF") != len(lines)-2 || strings.ContainsAny(dxf.String(), "%Ω") || strings.Contains(kicad.String(), "${") {
		t.Errorf("the name escaped:\n%s\n%s", &dxf, &kicad)
	}
	if (Layout{}).WriteDXF(&dxf, "") == nil || (Layout{}).WriteKiCad(&kicad, "") == nil {
		t.Error("a layout without copper was written")
	}
}

const python = "/usr/bin/python3"

// The script prints each file's copper areas in mm², its holes, and the name as it was read.
func TestExportsAsOtherParsersReadThem(t *testing.T) {
	if exec.Command(python, "-c", "import ezdxf, sexpdata").Run() != nil {
		t.Skip("needs Debian's python3-ezdxf and python3-sexpdata")
	}
	args := []string{"testdata/read.py"}
	for _, export := range Exports(func() (Layout, error) { return sample(), nil }) {
		var file bytes.Buffer
		path := filepath.Join(t.TempDir(), "sample"+export.Extension)
		if export.Write(t.Context(), &file, awkwardName, nil) != nil || os.WriteFile(path, file.Bytes(), 0o600) != nil {
			t.Fatal("cannot write ", path)
		}
		args = append(args, path)
	}
	got, err := exec.Command(python, args...).CombinedOutput()
	const want = `[0.25, 25.0] [(4.5, 5.5, 0.4)] 50 Ω "A\B") 0 EOF %%d ${X} (mm)
[0.25, 25.0] [(4.5, -5.5, 0.4)] 50 Ω "A\B") 0 EOF %%d $ {X}
`
	if err != nil || string(got) != want {
		t.Errorf("got %v:\n%s", err, got)
	}
}

// The script prints the copper's areas in mm², the holes, the pads, and the design rules that KiCad finds broken.
func TestKiCadAcceptsTheFootprint(t *testing.T) {
	if exec.Command(python, "-c", "import pcbnew").Run() != nil {
		t.Skip("needs Debian's kicad; run make kicad-check")
	}
	var file bytes.Buffer
	if err := sample().WriteKiCad(&file, awkwardName); err != nil {
		t.Fatal(err)
	}
	// Without its net tie the same copper must be refused, or the check proves nothing.
	untied := strings.Replace(file.String(), `"net tie"`, `""`, 1)
	for footprint, broken := range map[string]string{file.String(): "[]", untied: "['clearance']"} {
		path := filepath.Join(t.TempDir(), "sample.kicad_mod")
		if err := os.WriteFile(path, []byte(footprint), 0o600); err != nil {
			t.Fatal(err)
		}
		got, err := exec.Command(python, "testdata/in_kicad.py", path).CombinedOutput()
		if want := "[0.25, 25.0] [(4.5, -5.5, 0.4)] ['1', 'C1_1', 'C1_2', 'GND'] " + broken + "\n"; err != nil || string(got) != want {
			t.Errorf("got %v:\n%swant\n%s", err, got, want)
		}
	}
}
