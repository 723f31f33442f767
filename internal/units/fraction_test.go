package units

import (
	"math"
	"testing"
)

func TestParseFractionsAndFeet(t *testing.T) {
	for text, inches := range map[string]float64{
		"3/8 in": 0.375, "36 7/8 in": 36.875, `1-1/2"`: 1.5, `2' 11"`: 35, "2'11": 35, `2'-11 1/2"`: 35.5, "2 ft 11 in": 35, "2′ 11.25″": 35.25,
		`-2' 6"`: -30, "1½ in": 1.5, "⅜in": 0.375, "2’ 11”": 35, "1/2 ft": 6, `3' 1/2"`: 36.5, "2' 11''": 35, "-1 1/4 in": -1.25,
	} {
		if got, err := Parse(text, Metre); err != nil || math.Abs(got-inches*Inch) > 1e-15 {
			t.Errorf("Parse(%q) = %v, %v; want %v in", text, got, err, inches)
		}
	}
	if got, err := Parse("3/8", None); err != nil || got != 0.375 || !IsFraction("3/8") || IsFraction("3/8 in") {
		t.Errorf("3/8 is %v, %v", got, err)
	}
	for _, text := range []string{"3/0 in", "1 9/8 in", `2' 13"`, "1/2/3", "2' 11 mm", "1/2 pF", "2' 1 1"} {
		if got, err := Parse(text, Metre); err == nil {
			t.Errorf("Parse(%q) = %v; want an error", text, got)
		}
	}
}

func TestFractionsAreRoundedReducedAndReadBack(t *testing.T) {
	for inches, want := range map[float64][2]string{
		36.87: {"36 7/8 in", `3' 7/8"`}, 0.375: {"3/8 in", `3/8"`}, 35.99: {"36 in", `3' 0"`}, -14.5: {"-14 1/2 in", `-1' 2 1/2"`}, -0.001: {"0 in", `0"`},
	} {
		got := [2]string{FormatInches(inches*Inch, 32), FormatFeet(inches*Inch, 32)}
		if got != want {
			t.Errorf("%v in is %q, want %q", inches, got, want)
		}
		for _, text := range got {
			if back, err := Parse(text, Metre); err != nil || math.Abs(back/Inch-inches) > 1.0/64 {
				t.Errorf("%q reads back as %v, %v", text, back, err)
			}
		}
	}
}
