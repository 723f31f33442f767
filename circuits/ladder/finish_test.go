package ladder

import (
	"math/cmplx"
	"testing"

	"stubsmith/circuits/microstrip"
)

func TestStraightFeedsAreLinesAtBothEnds(t *testing.T) {
	bare := Board{Substrate: microstrip.Substrate{Permittivity: 3.66, Height: 0.762e-3, LossTangent: 0.004}, SourceFeed: 1.6e-3, LoadFeed: 0.8e-3}
	fed := bare
	fed.FeedLength = 7e-3
	inner := func(b *Board) []Element {
		return []Element{{Kind: ShuntC, Farad: 1e-12}, {Kind: MicrostripLine, Width: 3e-3, Length: 9e-3, Board: b}, {Kind: MicrostripOpenStub, Width: 1e-3, Length: 5e-3, Board: b}}
	}
	feed := func(width float64) Element {
		return Element{Kind: MicrostripLine, Width: width, Length: 7e-3, Board: &bare}
	}
	hz := []float64{3e9}
	got, err := Scattering(inner(&fed), hz, 50)
	if err != nil {
		t.Fatal(err)
	}
	want, err := Scattering(append(append([]Element{feed(bare.LoadFeed)}, inner(&bare)...), feed(bare.SourceFeed)), hz, 50)
	if err != nil {
		t.Fatal(err)
	}
	for i, s := range got.S[0] {
		if cmplx.Abs(s-want.S[0][i]) > 1e-12 {
			t.Errorf("entry %d is %.6f, want %.6f", i, s, want.S[0][i])
		}
	}
}
