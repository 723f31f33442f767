package assets

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"os"
	"testing"
)

func TestIconsDecode(t *testing.T) {
	config, err := png.DecodeConfig(bytes.NewReader(IconPNG()))
	if err != nil || config.Width != 256 || config.Height != 256 {
		t.Errorf("PNG is %d × %d: %v", config.Width, config.Height, err)
	}
	drawing, err := os.ReadFile("icon.svg")
	if err != nil {
		t.Fatal(err)
	}
	var root struct{ XMLName xml.Name }
	if err := xml.Unmarshal(drawing, &root); err != nil || root.XMLName.Local != "svg" {
		t.Errorf("SVG has the root %q: %v", root.XMLName.Local, err)
	}
}
