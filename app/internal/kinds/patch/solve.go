package patch

import (
	"context"
	"errors"
	"fmt"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/patch"
	"stubsmith/antennas/surface"
	"stubsmith/app/internal/design"
	"stubsmith/plotting"
)

// antenna is a patch of either construction, solved over a sweep.
type antenna interface {
	ohms(hz float64) complex128
	field(hz float64) *farfield.Field
	// size gives the unknowns, the frequencies solved in full, and the interpolation's error.
	size() (unknowns, solves int, missed float64)
	currentPlot(hz float64) design.Plot
	// addPower adds the read-outs of efficiency, and returns the share of the power that is accounted for.
	addPower(ctx context.Context, a *analysis, result *design.Result) (balance float64, err error)
	// metal is the antenna as it stands inside the 3D pattern.
	metal() plotting.Space
}

// solved is a patch on air, and the mesh that it was solved on.
type solved struct {
	*surface.Sweep
	shape    patch.Shape
	mesh     surface.Mesh
	unknowns int
}

func (s solved) ohms(hz float64) complex128       { return s.Ohms(hz) }
func (s solved) field(hz float64) *farfield.Field { return s.At(hz).Field() }

func (s solved) size() (unknowns, solves int, missed float64) {
	return s.unknowns, s.Solves(), s.CheckedError()
}

func sweepShape(ctx context.Context, mesher patch.Mesher, shape patch.Shape, hz []float64, options surface.SweepOptions) (solved, error) {
	mesh, err := mesher.Mesh(shape)
	if err != nil {
		return solved{}, explain(err)
	}
	model, err := surface.New(ctx, mesh)
	if err != nil {
		return solved{}, explain(err)
	}
	swept, err := model.Sweep(ctx, hz, options)
	return solved{swept, shape, mesh, model.Unknowns()}, err
}

// explain adds the mend to the error of a mesh that is too large.
func explain(err error) error {
	if errors.Is(err, surface.ErrTooLarge) {
		return fmt.Errorf("%w; lower the fineness or the highest frequency", err)
	}
	return err
}

func (d *Design) draftFineness() patch.Fineness { return min(patch.Fineness(d.Fineness), patch.Coarse) }

// goalMesher makes the mesh on which goals are judged. It ignores the sweep,
// so a verdict does not depend on what is plotted.
func (d *Design) goalMesher(fineness patch.Fineness) patch.Mesher {
	return patch.Mesher{Fineness: fineness, HighestHz: d.goalSpan().HighHz}
}

func (d *Design) judge(ctx context.Context, fineness patch.Fineness, options surface.SweepOptions) ([]design.Goal, error) {
	if d.Printed != nil {
		s, err := d.judgePrinted(ctx, float64(fineness), options.Threads)
		if err != nil {
			return nil, err
		}
		return d.printedVerdicts(s), nil
	}
	swept, err := sweepShape(ctx, d.goalMesher(fineness), d.built(), d.judgedHz(), options)
	if err != nil {
		return nil, err
	}
	return d.verdicts(swept.Ohms), nil
}
