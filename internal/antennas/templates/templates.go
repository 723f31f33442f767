// Package templates makes the usual wire antennas for a frequency. Each starts from textbook proportions, and is then
// trimmed to resonance by the solver, so that it holds for any frequency, wire and ground.
package templates

import (
	"cmp"
	"context"
	"fmt"
	"math/cmplx"
	"slices"

	"stubsmith/internal/antennas/wiredoc"
	"stubsmith/internal/freespace"
	"stubsmith/internal/units"
)

// ID names a template on the command line.
type ID string

// Template is one sort of antenna.
type Template struct {
	ID             ID
	Label, Summary string
	// Second says what a second frequency means; it is empty where there is none.
	Second SecondFrequency
	draw   func(*sketch)
}

// SecondFrequency says what a template makes of a second, higher frequency.
type SecondFrequency string

// The meanings of a second frequency.
const (
	SecondBand SecondFrequency = "Second band"
	TopOfRange SecondFrequency = "Up to"
)

// All lists the templates.
var All = []Template{
	{"dipole", "Dipole", "A half wave, fed at its centre.", "", dipole},
	{"inverted-v", "Inverted-V", "A dipole that hangs from one mast, and is near 50 Ω.", "", invertedV},
	{"fan-dipole", "Fan dipole", "A pair of legs for each of two bands, on one feed.", SecondBand, fanDipole},
	{"trap-dipole", "Trap dipole", "Traps cut off the outer wires on the higher band, and shorten them on the lower.", SecondBand, trapDipole},
	{"off-centre", "Off-centre-fed dipole", "Fed a fifth of the way along through a 4:1 transformer; it works on harmonics too.", "", offCentre},
	{"end-fed", "End-fed half wave", "Fed through a transformer, 49:1 on HF, against a short counterpoise.", "", endFed},
	{"vertical", "Vertical with radials", "A quarter wave over four raised, sloping radials.", "", vertical},
	{"inverted-l", "Inverted-L", "A quarter wave bent over at the top, with two raised radials.", "", invertedL},
	{"loop", "Loop", "An upright square of one wavelength, fed at the bottom.", "", loop},
	{"quad", "Quad", "A driven loop and a reflector. It beams along +x.", "", quad},
	{"moxon", "Moxon", "Two elements with their tips bent towards each other. It beams along +x.", "", moxon},
	{"log-periodic", "Log-periodic", "Dipoles on a crossed feeder, for a range of frequencies. It beams along +x.", TopOfRange, logPeriodic},
	{"helix", "Helix", "Axial mode over a ground plane, right-hand circular. It beams upward.", "", helix},
}

// The frequencies that a template is made for, in hertz, and the ratios of a second one to the first.
const (
	LowestHz, HighestHz = 1e5, 1e11
	minRatio, maxRatio  = 1.15, 5
)

// Antenna is a template made for a frequency.
type Antenna struct {
	*wiredoc.Antenna
	// Z0 is the usual impedance of a feed line that suits it best, in ohms.
	Z0 float64
	// Supports are the symbols that masts decide, and that a solver should leave alone.
	Supports []string
	// Beam marks an antenna that is built for its pattern.
	Beam bool
}

// Make draws the template and trims it. secondHz is used only by a template that has a Second.
func (t Template) Make(ctx context.Context, hz, secondHz float64) (Antenna, error) {
	if !(hz >= LowestHz && hz <= HighestHz) {
		return Antenna{}, fmt.Errorf("a template takes a frequency from %s to %s", units.FormatHz(LowestHz, 3), units.FormatHz(HighestHz, 3))
	}
	if t.Second == "" {
		secondHz = hz
	} else if ratio := secondHz / hz; !(ratio >= minRatio && ratio <= maxRatio) {
		return Antenna{}, fmt.Errorf("the second frequency must be from %s to %s", units.FormatHz(minRatio*hz, 4), units.FormatHz(maxRatio*hz, 4))
	}
	s := newSketch(hz, secondHz)
	t.draw(s)
	s.trim(ctx)
	z0 := feedLine(s.solve(ctx).ohms)
	return Antenna{s.Antenna, z0, s.supports, s.beam}, cmp.Or(s.err, s.Check())
}

// feedLine prefers 50 Ω while its VSWR stays under 1.8.
func feedLine(ohms []complex128) float64 {
	worst := func(z0 float64) (size float64) {
		for _, z := range ohms {
			size = max(size, cmplx.Abs(reflection(z, z0)))
		}
		return size
	}
	if worst(50) < 0.8/2.8 {
		return 50
	}
	return slices.MinFunc([]float64{50, 75, 100, 150, 200}, func(a, b float64) int { return cmp.Compare(worst(a), worst(b)) })
}

// sketch is an antenna being drawn.
type sketch struct {
	*wiredoc.Antenna
	hz, secondHz, wavelength float64
	trimmed, supports        []string
	beam                     bool
	// reflector is the symbol that sets the front to back, and reflectorSteps the fractions by which it is tried, coarse to fine.
	reflector      string
	reflectorSteps []float64
	err            error
}

// highestOverGround is the frequency above which an antenna stands so many wavelengths up that free space serves.
const highestOverGround = 60e6

func newSketch(hz, secondHz float64) *sketch {
	return &sketch{Antenna: &wiredoc.Antenna{Ground: Ground(hz)}, hz: hz, secondHz: secondHz, wavelength: freespace.LightSpeed / hz}
}

// Ground is the one that a new antenna for a frequency starts over.
func Ground(hz float64) wiredoc.Ground {
	if hz < highestOverGround {
		return wiredoc.AverageSoil()
	}
	return wiredoc.Ground{}
}

func (s *sketch) value(symbol string) float64 {
	return s.Symbols[s.SymbolIndex(symbol)].Value.Constant()
}

func (s *sketch) set(symbol string, v float64) {
	own := &s.Symbols[s.SymbolIndex(symbol)]
	own.Value, own.Nominal = wiredoc.Number(v), v
}

func (s *sketch) symbol(name string, v float64, unit string, role wiredoc.Role, comment string) {
	s.Symbols = append(s.Symbols, wiredoc.Symbol{Name: name, Value: wiredoc.Number(v), Unit: unit, Role: role, Nominal: v, Comment: comment})
}

// length defines a dimension in wavelengths.
func (s *sketch) length(name string, wavelengths float64, comment string) {
	s.symbol(name, units.Round(wavelengths*s.wavelength, 4), "m", wiredoc.Dimension, comment)
}

// tuned is a length that trim sets; the first belongs to the first frequency.
func (s *sketch) tuned(name string, wavelengths float64, comment string) {
	s.length(name, wavelengths, comment)
	s.trimmed = append(s.trimmed, name)
}

// support is a length that a mast decides.
func (s *sketch) support(name string, wavelengths float64, comment string) {
	s.symbol(name, units.Round(wavelengths*s.wavelength, 2), "m", wiredoc.Dimension, comment)
	s.supports = append(s.supports, name)
}

// diameter is that of 14 AWG, or less where that would not be a thin wire.
func (s *sketch) diameter() float64 {
	return min(wiredoc.AWGDiameter(14), units.RoundStep(freespace.LightSpeed/s.secondHz/200))
}

// formula reads a formula that this package wrote. A fault in it leaves a zero, which the package's tests find.
func formula(format string, args ...any) wiredoc.Formula {
	f, _ := wiredoc.Parse(fmt.Sprintf(format, args...))
	return f
}

func point(x, y, z string) wiredoc.Point {
	return wiredoc.Point{formula("%s", x), formula("%s", y), formula("%s", z)}
}

// wires draws a wire from each point to the next, and returns the name of the first.
func (s *sketch) wires(points ...wiredoc.Point) (first wiredoc.Name) {
	for i := range len(points) - 1 {
		first = cmp.Or(first, s.AddWire(points[i], points[i+1]))
		s.Wires[len(s.Wires)-1].Diameter = wiredoc.Number(s.diameter())
	}
	return first
}

func (s *sketch) feed(at wiredoc.Place) { s.AddPart(wiredoc.VoltageSource, at, wiredoc.Place{}) }
