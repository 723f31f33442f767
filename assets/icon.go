package assets

import _ "embed" // for the icon

// icon.png is rendered from icon.svg, which the packages use.
//
//go:embed icon.png
var iconPNG []byte

// IconPNG returns the program's icon, 256 pixels square. The data must not be changed.
func IconPNG() []byte { return iconPNG }
