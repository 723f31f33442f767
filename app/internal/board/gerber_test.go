package board

import (
	"archive/zip"
	"bytes"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// plotted has gerbv draw a file over 18 mm by 14 mm from (−3, −4) mm, and returns the area in mm² and its centroid.
func plotted(t *testing.T, path string) (area, x, y float64) {
	t.Helper()
	const inch, perMM = 25.4, 50.0
	out, err := exec.Command("gerbv", "-x", "png", "-o", path+".png", "-B", "0", "-D", "1270", "-b", "#000000", "-f", "#ffffffff",
		"-O", mm(-3e-3/inch)+"x"+mm(-4e-3/inch), "-W", mm(18e-3/inch)+"x"+mm(14e-3/inch), path).CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("WARNING")) || bytes.Contains(out, []byte("CRITICAL")) {
		t.Fatalf("gerbv on %s: %v\n%s", path, err, out)
	}
	data, _ := os.ReadFile(path + ".png")
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Size()
	for i := range size.X * size.Y {
		if r, _, _, _ := picture.At(i%size.X, i/size.X).RGBA(); r > 0x8000 {
			area, x, y = area+1, x+float64(i%size.X), y+float64(size.Y-i/size.X)
		}
	}
	return area / perMM / perMM, x/area/perMM - 3, y/area/perMM - 4
}

func TestGerbvPlotsTheFabricationFiles(t *testing.T) {
	if _, err := exec.LookPath("gerbv"); err != nil || testing.Short() {
		t.Skip("needs Debian's gerbv, and a second")
	}
	var file bytes.Buffer
	if err := sample().WriteFabrication(&file, awkwardName); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	folder := t.TempDir()
	if err != nil || os.CopyFS(folder, archive) != nil {
		t.Fatal("cannot unpack the archive: ", err)
	}
	stem := filepath.Join(folder, strings.TrimSuffix(archive.File[0].Name, "-F_Cu.gbr"))
	for suffix, want := range map[string][3]float64{
		"-F_Cu.gbr":      {25.25, (20*5 + 5*4.5 + 0.25*10.75) / 25.25, 5 * 3.5 / 25.25},
		"-B_Cu.gbr":      {13 * 11, 6.5, 2.5},
		"-F_Paste.gbr":   {0.5, 10.25, 0},
		"-Edge_Cuts.gbr": {48 * 0.1, 6.5, 2.5},
		".drl":           {math.Pi * 0.04, 4.5, 5.5},
	} {
		area, x, y := plotted(t, stem+suffix)
		if !(math.Abs(area-want[0]) < 0.01*want[0]+0.03 && math.Hypot(x-want[1], y-want[2]) < 0.04) {
			t.Errorf("%s: %.3f mm² about (%.3f, %.3f), want %.3f", suffix, area, x, y, want)
		}
	}
}
