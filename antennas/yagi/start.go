package yagi

import (
	"context"
	"errors"
	"fmt"
	"math"

	"stubsmith/internal/freespace"
)

// Plan says what Start is to design.
type Plan struct {
	Hz float64
	// Elements is their number. Where it is zero, BoomLength decides; otherwise BoomLength is not used.
	Elements   int
	BoomLength float64
	Diameter   float64
}

// Start designs a lossless Yagi in free space by published rules, with a
// straight driver at resonance. Up to five elements follow NBS Technical Note
// 688; more follow DL6WU. Lengths are converted to the plan's diameter.
func Start(ctx context.Context, p Plan) (Antenna, error) {
	if !positive(p.Hz, p.Diameter) {
		return Antenna{}, errors.New("the frequency and the diameter must be positive")
	}
	wavelength := freespace.LightSpeed / p.Hz
	if p.Diameter > 0.03*wavelength {
		return Antenna{}, fmt.Errorf("the diameter %s is too thick for this frequency; give at most %s", metres(p.Diameter), metres(0.03*wavelength))
	}
	count, stretch, err := p.size(wavelength)
	if err != nil {
		return Antenna{}, err
	}
	pattern := byRule(count).scaled(wavelength, wavelength)
	a := pattern.Clone()
	for i := range a.Elements {
		a.Elements[i].Diameter = p.Diameter
		a.Elements[i].Spacing *= stretch
	}
	if a, err = a.tunedLike(ctx, pattern, p.Hz); err != nil {
		return Antenna{}, err
	}
	return a.Resonate(ctx, p.Hz)
}

// size is the number of elements, and the factor on the rule's spacings that fills the boom.
func (p Plan) size(wavelength float64) (count int, stretch float64, err error) {
	if p.Elements != 0 {
		if p.Elements < 2 || p.Elements > MaxElements {
			return 0, 0, fmt.Errorf("a Yagi has 2 to %d elements, not %d", MaxElements, p.Elements)
		}
		return p.Elements, 1, nil
	}
	shortest, longest := 0.08*wavelength, byRule(MaxElements).BoomLength()*wavelength
	if !(p.BoomLength >= shortest && p.BoomLength <= longest) {
		return 0, 0, fmt.Errorf("at this frequency the boom must be from %s to %s long", metres(shortest), metres(longest))
	}
	stretch = math.Inf(1)
	for n := 2; n <= MaxElements; n++ {
		if s := p.BoomLength / (byRule(n).BoomLength() * wavelength); math.Abs(math.Log(s)) < math.Abs(math.Log(stretch)) {
			count, stretch = n, s
		}
	}
	return count, stretch, nil
}

// byRule is a design in wavelengths.
func byRule(count int) Antenna {
	a := Antenna{Driven: 1, Segments: 21, ExtendedKernel: true, Leeson: true}
	add := func(spacing, length, diameter float64) {
		a.Elements = append(a.Elements, Element{Spacing: spacing, Length: length, Diameter: diameter})
	}
	if count <= 5 {
		// Four elements are the note's five less the last.
		const diameter = 0.0085
		add(0, 0.482, diameter)
		add(0.2, 0.45, diameter)
		for _, length := range [][]float64{{}, {0.424}, {0.428, 0.424}, {0.428, 0.424, 0.428}}[count-2] {
			add(0.2, length, diameter)
		}
		return a
	}
	// DL6WU's spacings widen up to 0.4 λ and his directors shorten logarithmically.
	// The formula is a fit to his lengths for 4 mm rods at 432 MHz.
	const diameter = 0.00576
	spacings := []float64{0.075, 0.18, 0.215, 0.25, 0.28, 0.3, 0.315, 0.33, 0.345, 0.36, 0.375, 0.39, 0.4}
	add(0, 0.4908, diameter)
	add(0.2, 0.4755, diameter)
	for i := range count - 2 {
		n := float64(i + 1)
		add(spacings[min(i, len(spacings)-1)], 0.4517-0.0217*math.Log(n+2.4*math.Exp2(-n)), diameter)
	}
	return a
}
