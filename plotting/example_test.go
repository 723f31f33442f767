package plotting_test

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"log"
	"os"
	"path/filepath"

	"stubsmith/plotting"
)

// keep saves a picture to look at, if STUBSMITH_PICTURES names a folder.
func keep(name string, data []byte) {
	if folder := os.Getenv("STUBSMITH_PICTURES"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			log.Fatal(err)
		}
	}
}

// Every kind of figure, in the smallest pane and in a large one.
func ExampleRender() {
	for _, look := range []struct {
		name  string
		style plotting.Style
		pane  image.Point
		scale int
	}{
		{"small-light", plotting.Light(), image.Pt(330, 230), 1},
		{"small-dark", plotting.Dark(), image.Pt(330, 230), 2},
		{"large-light", plotting.Light(), image.Pt(560, 400), 1},
	} {
		pane := look.pane.Mul(look.scale)
		sheet := image.NewRGBA(image.Rect(0, 0, 3*(pane.X+2), (len(samples())+2)/3*(pane.Y+2)))
		for i, figure := range samples() {
			img, _ := plotting.Render(figure, pane, float64(look.scale), look.style)
			corner := image.Pt(i%3*(pane.X+2), i/3*(pane.Y+2))
			draw.Draw(sheet, img.Bounds().Add(corner), img, image.Point{}, draw.Src)
		}
		var file bytes.Buffer
		if err := png.Encode(&file, sheet); err != nil {
			log.Fatal(err)
		}
		keep(look.name+".png", file.Bytes())
		fmt.Println(look.name, sheet.Bounds().Size())
	}
	// Output:
	// small-light (996,1160)
	// small-dark (1986,2310)
	// large-light (1686,2010)
}

// A report is A4 at 200 dpi.
func ExampleWritePNG() {
	var file bytes.Buffer
	if err := plotting.WritePNG(&file, reportPage()); err != nil {
		log.Fatal(err)
	}
	keep("report.png", file.Bytes())
	config, err := png.DecodeConfig(&file)
	fmt.Println(config.Width, config.Height, err)
	// Output: 1654 2338 <nil>
}

func ExampleWriteSVG() {
	var file bytes.Buffer
	if err := plotting.WriteSVG(&file, reportPage()); err != nil {
		log.Fatal(err)
	}
	keep("report.svg", file.Bytes())
	fmt.Println(bytes.Contains(file.Bytes(), []byte(">Six-element Yagi</text>")))
	// Output: true
}

func ExampleSmith_Read() {
	chart := plotting.Smith{Traces: []plotting.SmithTrace{{Hz: []float64{145e6}, Gamma: []complex128{0.2 + 0.4i}}}}
	reading, _ := chart.Read(plotting.Mark{Key: plotting.Point{X: 145e6}})
	for _, line := range reading.Lines {
		fmt.Println(line)
	}
	// Output:
	// 145 MHz
	// Z  50 + j50 Ω
	// VSWR  2.618
	// Γ  0.447 ∠ 63.4°
}
