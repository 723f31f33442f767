// Package amplifier analyses and synthesises a one-transistor stage: a ladder on
// each side of a measured or modelled device, with source inductance and shunt
// feedback. Units are SI, and noise figures refer to 290 K.
package amplifier

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stubsmith/circuits/ladder"
	"stubsmith/circuits/network"
	"stubsmith/internal/units"
)

// SystemOhms is the reference of every S-parameter and reflection here, unless stated.
const SystemOhms = 50

// Stage is the circuit round a device.
type Stage struct {
	// Input runs from the device to the source, and Output from the load to the
	// device: like every ladder, against the signal.
	Input, Output []ladder.Element
	// SourceHenry is in the device's common lead; 0 is none.
	SourceHenry float64
	Feedback    Feedback
}

// Feedback is ideal parts in series, from the device's output to its input. A zero leaves a part out.
type Feedback struct {
	Ohm   float64 `json:"ohm,omitempty"`
	Henry float64 `json:"henry,omitempty"`
	Farad float64 `json:"farad,omitempty"`
}

func (f Feedback) admittance(omega float64) complex128 {
	if f == (Feedback{}) {
		return 0
	}
	x := omega * f.Henry
	if f.Farad != 0 {
		x -= 1 / (omega * f.Farad)
	}
	return inverse(complex(max(f.Ohm, 1e-9), x))
}

// leads gives the impedance in the common lead and the admittance of the feedback.
func (s Stage) leads(hz float64) (z, y complex128) {
	omega := 2 * math.Pi * max(hz, 1e-6)
	return complex(0, omega*s.SourceHenry), s.Feedback.admittance(omega)
}

// Parts counts the components; an R-L or R-C branch is two.
func (s Stage) Parts() int {
	n := 0
	for _, e := range slices.Concat(s.Input, s.Output) {
		if n++; e.Kind.IsBranch() {
			n++
		}
	}
	for _, v := range []float64{s.SourceHenry, s.Feedback.Ohm, s.Feedback.Henry, s.Feedback.Farad} {
		if v != 0 {
			n++
		}
	}
	return n
}

// Validate reports the first thing that makes the stage meaningless.
func (s Stage) Validate() error {
	for _, v := range []float64{s.SourceHenry, s.Feedback.Ohm, s.Feedback.Henry, s.Feedback.Farad} {
		if v != 0 && !(v >= 1e-24 && v <= 1e18) {
			return fmt.Errorf("the source inductance or a feedback part is %g; give a positive value, or 0 for none", v)
		}
	}
	return cmp.Or(checkLadder("input", s.Input), checkLadder("output", s.Output))
}

func checkLadder(side string, elements []ladder.Element) error {
	if err := ladder.Validate(elements); err != nil {
		return fmt.Errorf("at the %s, %w", side, err)
	}
	// Measurements of passive parts stray a little above unity.
	const mostPassive = 1.05 * 1.05
	for _, e := range elements {
		if isTwoPort(e) && slices.ContainsFunc(e.Network.S, func(s []complex128) bool { return max(squared(s[1]), squared(s[2])) > mostPassive }) {
			return fmt.Errorf("a two-port at the %s has gain, so its noise does not follow from its loss; use passive two-ports in the ladders", side)
		}
	}
	return nil
}

func isTwoPort(e ladder.Element) bool { return e.Kind == ladder.TwoPort }

// CheckDevice reports why a network cannot be a stage's device.
func CheckDevice(device *network.Network) error {
	if err := device.Validate(); err != nil {
		return err
	}
	if device.Ports() != 2 {
		return fmt.Errorf("the device has %d-port data; choose a two-port file, such as an .s2p", device.Ports())
	}
	if device.Hz[len(device.Hz)-1] <= 0 {
		return errors.New("the device has no data above 0 Hz")
	}
	return nil
}

// Range is a closed range of frequencies.
type Range struct{ LowHz, HighHz float64 }

func (r Range) String() string {
	if r.LowHz == r.HighHz {
		return units.FormatHz(r.LowHz, 7)
	}
	return units.FormatHz(r.LowHz, 7) + " to " + units.FormatHz(r.HighHz, 7)
}

// Holds allows the same slack for rounding as network.Resample.
func (r Range) Holds(hz float64) bool { return hz >= r.LowHz*(1-1e-9) && hz <= r.HighHz*(1+1e-9) }

// DataRange is where a device that passes CheckDevice has S-parameters, DC left out.
func DataRange(device *network.Network) Range {
	first := slices.IndexFunc(device.Hz, func(hz float64) bool { return hz > 0 })
	return Range{device.Hz[first], device.Hz[len(device.Hz)-1]}
}

// NoiseRange is where a device has noise data, if it has any.
func NoiseRange(device *network.Network) (r Range, ok bool) {
	if len(device.Noise) == 0 {
		return Range{}, false
	}
	return Range{device.Noise[0].Hz, device.Noise[len(device.Noise)-1].Hz}, true
}
