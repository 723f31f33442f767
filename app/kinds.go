package app

import (
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/kinds/amplifier"
	"stubsmith/app/internal/kinds/coupler"
	"stubsmith/app/internal/kinds/hybrid"
	"stubsmith/app/internal/kinds/ladder"
	"stubsmith/app/internal/kinds/layout"
	"stubsmith/app/internal/kinds/line"
	"stubsmith/app/internal/kinds/lineararray"
	"stubsmith/app/internal/kinds/measured"
	"stubsmith/app/internal/kinds/patch"
	"stubsmith/app/internal/kinds/taper"
	"stubsmith/app/internal/kinds/thinned"
	"stubsmith/app/internal/kinds/wire"
	"stubsmith/app/internal/kinds/yagi"
)

// kinds lists the design kinds, in the order that they are offered to people
// and offered files.
func kinds() design.Kinds {
	return design.Kinds{
		ladder.Kind(),
		amplifier.Kind(),
		taper.Kind(),
		hybrid.Kind(),
		coupler.Kind(),
		line.Kind(),
		yagi.Kind(),
		wire.Kind(),
		lineararray.Kind(),
		thinned.Kind(),
		patch.Kind(),
		layout.Kind(),
		measured.Kind(),
	}
}
