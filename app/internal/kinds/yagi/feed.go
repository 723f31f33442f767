package yagi

import (
	"context"
	"slices"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/radiator"
)

// Feed implements design.Antenna, with the forward gain.
func (d *Design) Feed() design.Feed {
	model, _ := d.model(context.Background()) // the job reports the error
	feed := radiator.WireFeed(d.Band, model, slices.Concat(d.FileNotes, d.warnings()), d.job)
	if d.Second != nil {
		feed.Bands = append(feed.Bands, d.Second.Band)
	}
	return feed
}
