package lineararray

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"stubsmith/antennas/array"
	"stubsmith/app/internal/design"
	"stubsmith/internal/units"
)

// The usual errors of a feed network.
var (
	amplitudeError = design.Tolerance{Relative: 0.02}
	phaseError     = design.Tolerance{Absolute: 2}
)

// owners is how many elements, from the first, have weights of their own.
func (d *Design) owners() int {
	if d.Symmetric {
		return (len(d.Array.Weights) + 1) / 2
	}
	return len(d.Array.Weights)
}

// twin is the element that shares a weight with element i, or i itself.
func (d *Design) twin(i int) int {
	if d.Symmetric {
		return len(d.Array.Weights) - 1 - i
	}
	return i
}

func (d *Design) weightPart(i int) design.Part {
	if twin := d.twin(i); twin != i {
		return design.Part(fmt.Sprintf("Elements %d and %d", i+1, twin+1))
	}
	return design.Part("Element " + strconv.Itoa(i+1))
}

func weightNames(i int) (amplitude, phase design.Name) {
	stem := design.Name("e" + strconv.Itoa(i+1))
	return stem + ".amplitude", stem + ".phase"
}

func (d *Design) weightValues(i int) (amplitude, phase design.Quantity) {
	own, twin := &d.Array.Weights[i], &d.Array.Weights[d.twin(i)]
	amplitude = design.Number(&own.Amplitude, units.None, 0, 1).Varied(0, 1).Built(amplitudeError)
	amplitude.Set = func(v float64) { own.Amplitude, twin.Amplitude = v, v }
	phase = design.Number(&own.PhaseDeg, units.Degree, -180, 180).Built(phaseError)
	phase.Set = func(v float64) { own.PhaseDeg, twin.PhaseDeg = v, v }
	if d.Control == AmplitudePhase {
		phase = phase.Varied(-180, 180)
	}
	return amplitude, phase
}

func (d *Design) weightFields() []design.Field {
	fields := make([]design.Field, 0, 2*d.owners())
	phaseLabel := "Phase"
	if d.Array.SteerDeg != 0 {
		phaseLabel = "Unsteered phase"
	}
	for i := range d.owners() {
		amplitude, phase := d.weightValues(i)
		amplitudeName, phaseName := weightNames(i)
		part := d.weightPart(i)
		fields = append(fields,
			design.Field{Name: amplitudeName, Label: "Amplitude", Part: part, Value: amplitude, Help: "Voltage or current, not power."},
			design.Field{Name: phaseName, Label: phaseLabel, Part: part, Value: phase, Help: "Before the phase that steers the beam."})
	}
	return fields
}

// setWeights replaces them all. Locks and bounds go if the count changes.
func (d *Design) setWeights(weights []array.Weight) {
	if len(weights) != len(d.Array.Weights) {
		d.Limits = nil
	}
	d.Array.Weights, d.File = weights, ""
}

// setCount stretches the present taper over another number of elements.
func (d *Design) setCount(n int) {
	old := d.Array.Weights
	if n == len(old) {
		return
	}
	weights := array.Uniform(n)
	for i := range weights {
		at := float64(i*(len(old)-1)) / float64(n-1)
		below, above := old[int(at)], old[int(math.Ceil(at))]
		weights[i] = old[int(math.Round(at))]
		weights[i].Amplitude = below.Amplitude + (above.Amplitude-below.Amplitude)*(at-math.Floor(at))
	}
	d.setWeights(weights)
	d.setSymmetric(d.Symmetric)
}

// setSymmetric copies the first half onto the second.
func (d *Design) setSymmetric(on bool) {
	d.Symmetric = on
	for i := d.owners(); i < len(d.Array.Weights); i++ {
		d.Array.Weights[i] = d.Array.Weights[d.twin(i)]
		amplitude, phase := weightNames(i)
		delete(d.Limits, amplitude)
		delete(d.Limits, phase)
	}
}

func (d *Design) setControl(control Control) {
	if control == AmplitudeOnly && d.Control != control {
		for i := range d.Array.Weights {
			d.Array.Weights[i].PhaseDeg = 0
		}
	}
	d.Control = control
}

func hasPhases(weights []array.Weight) bool {
	return slices.ContainsFunc(weights, func(w array.Weight) bool { return w.PhaseDeg != 0 })
}
