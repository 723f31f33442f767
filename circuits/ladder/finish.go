package ladder

import (
	"slices"

	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/layout"
	"stubsmith/internal/circuits/track"
)

func (b *Board) finish() track.Finish {
	return track.Finish{Feed: b.FeedLength, Pitch: b.ConnectorPitch, Span: b.FoldSpan}
}

// trace fills in the matrices of a strip with bends, at the medium's frequencies.
func (m *medium) trace(matrices []network.ABCD, width float64, lay func(*track.Pen)) {
	_, pen := track.Alone(&track.Models{Substrate: m.board.Substrate, Roughness: m.board.Roughness}, layout.Point{}, layout.East, width, lay)
	for k, hz := range m.hz {
		matrices[k] = pen.Matrix()(hz)
	}
}

// traceFeeds finds the load's feed and the source's, each with its first port towards the source.
func (m *medium) traceFeeds() {
	finish := m.board.finish()
	if !finish.HasFeeds() {
		return
	}
	for end, width := range [2]float64{m.board.LoadFeed, m.board.SourceFeed} {
		m.feedMatrices[end] = make([]network.ABCD, len(m.hz))
		m.trace(m.feedMatrices[end], width, finish.LayFeed)
	}
	for k, outwards := range m.feedMatrices[1] {
		m.feedMatrices[1][k].A, m.feedMatrices[1][k].D = outwards.D, outwards.A
	}
}

// addFeeds puts a link at either end of the cascade, if the feeds have a length.
func (c *copper) addFeeds() {
	if c.feedMatrices[0] == nil {
		return
	}
	feed := func(end int) link {
		arm := len(c.roles) + end
		return link{element: none, node: node{first: end * len(c.roles), load: arm, source: arm}, feed: c.feedMatrices[end]}
	}
	c.links = append(slices.Insert(c.links, 0, feed(0)), feed(1))
}
