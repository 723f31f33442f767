package board

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"stubsmith/internal/circuits/layout"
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

const awkwardName = "50 Ω \"A\\B\")\n0\nEOF %%d ${X}"

func sample() Layout {
	line, stub := layout.Between(1e-3, -1e-3, 10e-3, 1e-3), layout.Between(4e-3, 0, 5e-3, 6e-3)
	pads := []layout.Rect{layout.Between(9.5e-3, -0.25e-3, 10e-3, 0.25e-3), layout.Between(10.5e-3, -0.25e-3, 11e-3, 0.25e-3)}
	return Layout{Layout: layout.Layout{
		Copper: layout.Merge([]layout.Polygon{line.Corners(), stub.Corners(), pads[1].Corners()}),
		Vias:   []layout.Via{{At: layout.Pt(4.5e-3, 5.5e-3), Drill: 0.4e-3, Pad: 0.7e-3}},
		Parts:  []layout.Part{{Name: "C1", Pads: pads}},
		Ports:  []layout.Port{{Name: "In", At: layout.Pt(1e-3, 0), Out: layout.West, Width: 2e-3, Lead: 1e-3}},
	}}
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
	for _, export := range Exports(func() (Layout, error) { return sample(), nil })[:2] {
		var file bytes.Buffer
		path := filepath.Join(t.TempDir(), "sample"+export.Extension)
		if export.Write(t.Context(), &file, awkwardName, nil) != nil || os.WriteFile(path, file.Bytes(), 0o600) != nil {
			t.Fatal("cannot write ", path)
		}
		args = append(args, path)
	}
	got, err := exec.Command(python, args...).CombinedOutput()
	const want = `[0.25, 23.0] [(4.5, 5.5, 0.4)] [(1.0, 1.0, 1.0, -1.0)] 50 Ω "A\B") 0 EOF %%d ${X} (mm)
[0.25, 2.0, 23.0] [(4.5, -5.5, 0.4)] 50 Ω "A\B") 0 EOF %%d $ {X}
`
	if err != nil || string(got) != want {
		t.Errorf("got %v:\n%s", err, got)
	}
}

// The script prints the copper's areas in mm², the holes, the pads, and the design rules that KiCad finds broken.
func TestKiCadAcceptsTheFootprint(t *testing.T) {
	if exec.Command(python, "-c", "import pcbnew").Run() != nil {
		t.Skip("needs KiCad 9; run make kicad-check")
	}
	var file bytes.Buffer
	if err := sample().WriteKiCad(&file, awkwardName); err != nil {
		t.Fatal(err)
	}
	// Without its net tie the same copper must be refused, or the check proves nothing.
	untied := strings.Replace(file.String(), `"net tie"`, `""`, 1)
	for footprint, broken := range map[string]string{file.String(): "[]", untied: "['clearance', 'solder_mask_bridge']"} {
		path := filepath.Join(t.TempDir(), "sample.kicad_mod")
		if err := os.WriteFile(path, []byte(footprint), 0o600); err != nil {
			t.Fatal(err)
		}
		got, err := exec.Command(python, "testdata/in_kicad.py", path).CombinedOutput()
		if want := "[0.25, 2.0, 23.0] [(4.5, -5.5, 0.4)] ['1', 'C1_1', 'C1_2', 'GND'] " + broken + "\n"; err != nil || string(got) != want {
			t.Errorf("got %v:\n%swant\n%s", err, got, want)
		}
	}
}
