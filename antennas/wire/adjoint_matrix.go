package wire

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/internal/kernel"
	"stubsmith/antennas/internal/kernel/layout"
	"stubsmith/internal/complexlu"
)

// The derivatives of the matrix come from filling it for a slightly changed
// model. A parameter changes only the rows and the columns of its own tag, so a
// round changes one parameter of every tag at once. The block that couples the
// sources of tag s to the match points of tag m then changes by
//
//	step[m]·∂A/∂p[m] + step[s]·∂A/∂p[s]
//
// and two fills with different steps tell the two apart. Slides need only one,
// since sliding both tags changes nothing. A Yagi's lengths and positions so
// take three fills, however many elements it has, and no factorisation.

// relativeStep is a step in segment lengths: about 1e-7 wavelengths, which
// balances truncation against the fill's rounding at some 1e-6 of a derivative.
const relativeStep = 4e-6

// groups numbers the tags in order of appearance.
type groups struct {
	tags      []int
	ofSegment []int
}

func (g *groups) find(s *structure) {
	g.tags, g.ofSegment = g.tags[:0], resize(g.ofSegment, len(s.segments))
	for w, wire := range s.model.Wires {
		group := slices.Index(g.tags, wire.Tag)
		if group < 0 {
			group, g.tags = len(g.tags), append(g.tags, wire.Tag)
		}
		for j := s.firsts[w]; j < s.firsts[w+1]; j++ {
			g.ofSegment[j] = group
		}
	}
}

// round is a set of parameters, at most one for each group, and the models in which they are changed.
type round struct {
	slides      bool
	parameterOf []int   // by group, or −1
	step        float64 // of the first model, in metres
	models      [2]perturbed
	count       int // of models
}

type perturbed struct {
	steps     []float64 // by group, in metres
	structure structure
	solver    solver
}

// partial is the derivative of a solution's parts by a round's parameters, at constant amplitudes.
type partial struct {
	amps      complex128
	lostWatts []float64 // by segment
	elements  []farfield.Element
}

// unevenShare gives neighbouring groups very different steps, from −1 to 1 and none alike.
func unevenShare(group int) float64 {
	_, fraction := math.Modf(float64(group+1) * math.Phi)
	return 2*fraction - 1
}

// Vary names the parameters of the loaded model. changed returns that model with steps[i]
// metres added to each parameter i that is no slide, and with the same segments. Solve may call it too.
func (a *Adjoint) Vary(parameters []Parameter, changed func(steps []float64) Model) error {
	if !a.base.loaded {
		return errors.New("there is no model: call Load first")
	}
	base := &a.base.structure
	a.parameters, a.rounds = a.parameters[:0], a.rounds[:0]
	a.groups.find(base)
	for i, p := range parameters {
		group := slices.Index(a.groups.tags, p.Tag)
		if group < 0 {
			return fmt.Errorf("no wire has the tag %d", p.Tag)
		}
		a.roundFor(group, p.Slide).parameterOf[group] = i
	}
	a.varied = slices.Grow(a.varied[:0], base.entries())[:base.entries()]
	a.parameters, a.changed = append(a.parameters, parameters...), changed
	for _, r := range a.rounds {
		if err := a.perturb(r, 1); err != nil {
			a.parameters = a.parameters[:0]
			return err
		}
	}
	return nil
}

// roundFor returns the first round that has room for a parameter of the group.
func (a *Adjoint) roundFor(group int, slides bool) *round {
	for _, r := range a.rounds {
		if r.slides == slides && r.parameterOf[group] < 0 {
			return r
		}
	}
	n := len(a.rounds)
	a.rounds = slices.Grow(a.rounds, 1)[:n+1]
	if a.rounds[n] == nil {
		a.rounds[n] = new(round)
	}
	r := a.rounds[n]
	r.slides, r.parameterOf = slides, resize(r.parameterOf, len(a.groups.tags))
	for g := range r.parameterOf {
		r.parameterOf[g] = -1
	}
	return r
}

// perturb builds a round's models: the first with equal steps, the last with uneven ones.
func (a *Adjoint) perturb(r *round, factor float64) error {
	base := &a.base.structure
	step, used := 0.0, 0
	for j := range base.segments {
		step = max(step, relativeStep*2*base.segments[j].half)
	}
	step *= factor
	r.step = step
	for _, i := range r.parameterOf {
		used += min(i+1, 1)
	}
	r.count = min(used, 2)
	if r.slides {
		r.count = 1
	}
	for n := range r.count {
		p, steps := &r.models[n], make([]float64, len(a.parameters))
		p.steps = resize(p.steps, len(r.parameterOf))
		for group, i := range r.parameterOf {
			switch {
			case r.slides:
				p.steps[group] = step * unevenShare(group)
			case i >= 0 && n == 0:
				p.steps[group], steps[i] = step, step
			case i >= 0:
				p.steps[group], steps[i] = step*unevenShare(group), step*unevenShare(group)
			}
		}
		if r.slides {
			p.structure.model = a.slid(p.steps)
		} else {
			p.structure.model = a.changed(steps)
		}
		if err := p.structure.build(p.structure.model); err != nil {
			return err
		}
		if !p.structure.sameUnknowns(base) {
			return errors.New("a parameter changes the model's segments or its symmetry")
		}
		p.solver.attach(&p.structure, a.varied)
	}
	return nil
}

func (a *Adjoint) slid(steps []float64) Model {
	base := &a.base.structure
	m := base.model
	m.Wires = slices.Clone(m.Wires)
	for w := range m.Wires {
		step := steps[a.groups.ofSegment[base.firsts[w]]]
		m.Wires[w].From.X += step
		m.Wires[w].To.X += step
	}
	return m
}

func (s *structure) sameUnknowns(other *structure) bool {
	return slices.Equal(s.firsts, other.firsts) && s.symmetry.order == other.symmetry.order &&
		slices.Equal(s.symmetry.leaders, other.symmetry.leaders) && s.entries() == other.entries()
}

// linearize sets residuals and partials for the last solution.
func (a *Adjoint) linearize(ctx context.Context, hz float64) error {
	s := &a.base.solver
	for odd := range s.symmetry.order {
		if s.blocks[odd].driven {
			a.residuals[odd] = resize(a.residuals[odd], len(a.parameters)*s.symmetry.parities[odd].size)
		}
	}
	for len(a.partials) < len(a.rounds) {
		a.partials = append(a.partials, partial{})
	}
	a.sums[2] = a.groupSums(a.sums[2], nil)
	for i, r := range a.rounds {
		if err := a.avoidThreshold(r); err != nil {
			return err
		}
		for n := range r.count {
			p := &r.models[n].solver
			if err := p.assemble(ctx, hz, 1); err != nil {
				return err
			}
			a.sums[n] = a.groupSums(a.sums[n], p)
		}
		a.separate(r)
		if !r.slides {
			a.differentiateSolution(r, &a.partials[i])
		}
	}
	return nil
}

// leader is the first segment of an unknown.
func (p *parity) leader(unknown int) int { return p.members[unknown*(len(p.members)/p.size)].segment }

// groupSums lists, for each row of each driven parity, the product of the row
// and the solution, summed over each group's columns apart. For a perturbed
// model it lists how far that product has changed, less the change of the source.
func (a *Adjoint) groupSums(sums []complex128, varied *solver) []complex128 {
	s, count := &a.base.solver, len(a.groups.tags)
	sums = sums[:0]
	for odd := range s.symmetry.order {
		p, b := &s.symmetry.parities[odd], &s.blocks[odd]
		if !b.driven {
			continue
		}
		x, matrix := b.solution, b.original
		if varied != nil {
			matrix = varied.blocks[odd].matrix
		}
		runs := a.columnRuns(p)
		first := len(sums)
		sums = slices.Grow(sums, p.size*count)[:first+p.size*count]
		clear(sums[first:])
		for u := range p.size {
			row, own := matrix[u*p.size:][:p.size], sums[first+u*count:][:count]
			for _, run := range runs {
				own[run.group] += complexlu.Dot(row[run.from:run.to], x[run.from:run.to])
			}
			if varied == nil {
				continue
			}
			before := a.sums[2][first+u*count:][:count]
			for g := range own {
				own[g] -= before[g]
			}
		}
		if varied != nil {
			a.subtractSource(sums[first:], p, varied)
		}
	}
	return sums
}

// columnRun is a range of unknowns of one group.
type columnRun struct{ from, to, group int }

func (a *Adjoint) columnRuns(p *parity) (runs []columnRun) {
	for u := range p.size {
		if group := a.groups.ofSegment[p.leader(u)]; u == 0 || group != runs[len(runs)-1].group {
			runs = append(runs, columnRun{from: u, group: group})
		}
		runs[len(runs)-1].to = u + 1
	}
	return runs
}

// crossesThreshold reports whether a step carries a segment across layout.FarRadians from a match point.
// There the kernel changes to that of a point dipole, and the small jump would pass for a steep slope.
func (s *structure) crossesThreshold(varied *structure, k float64) bool {
	far2 := layout.FarRadians * layout.FarRadians / (k * k)
	// near is the range of a wire's segments that lie within that distance.
	near := func(s *structure, w int, at r3.Vec, radius float64) (first, last float64) {
		r := &s.runs[w]
		d := r3.Sub(at, r.start)
		z := r3.Dot(d, r.axis)
		span2 := far2 - r3.Norm2(d) + z*z - radius*radius
		if span2 < 0 {
			return 0, -1
		}
		span := math.Sqrt(span2)
		first, last = max(0, math.Ceil((z-span)/r.step)), min(float64(s.firsts[w+1]-s.firsts[w]-1), math.Floor((z+span)/r.step))
		if first > last {
			return 0, -1
		}
		return first, last
	}
	for _, i := range s.symmetry.leaders {
		before, after := s.segments[i].centre, varied.segments[i].centre
		for range s.passes() {
			for w := range s.runs {
				// Most wires lie clear of the threshold as a whole.
				r := &s.runs[w]
				distance, reach := length(r3.Sub(before, r.start)), r.step*float64(s.firsts[w+1]-s.firsts[w])+s.segments[i].radius
				if math.Abs(distance-layout.FarRadians/k) > reach {
					continue
				}
				first, last := near(s, w, before, s.segments[i].radius)
				if otherFirst, otherLast := near(varied, w, after, varied.segments[i].radius); otherFirst != first || otherLast != last {
					return true
				}
			}
			before.Z, after.Z = -before.Z, -after.Z
		}
	}
	return false
}

// avoidThreshold tries other steps until none of the round's crosses the kernel's threshold.
func (a *Adjoint) avoidThreshold(r *round) error {
	base, k := &a.base.structure, a.base.solver.basis.k
	for _, factor := range []float64{-1, 0.2, -0.2} {
		if !base.crossesThreshold(&r.models[0].structure, k) && (r.count == 1 || !base.crossesThreshold(&r.models[1].structure, k)) {
			break
		}
		if err := a.perturb(r, factor); err != nil {
			return err
		}
	}
	return nil
}

// subtractSource takes the change of b from the sums: a volt's field follows its segment's length.
func (a *Adjoint) subtractSource(sums []complex128, p *parity, varied *solver) {
	s := &a.base.solver
	source := s.model.Sources[0]
	a.byAmplitude, a.lambdas = resize(a.byAmplitude, len(s.segments)), resize(a.lambdas, p.size)
	a.byAmplitude[source.Segment] = source.Value * (varied.fieldPerVolt(source.Segment) - s.fieldPerVolt(source.Segment))
	p.project(a.lambdas, a.byAmplitude)
	for u, change := range a.lambdas {
		sums[u*len(a.groups.tags)+a.groups.ofSegment[source.Segment]] -= change
	}
}

// separate shares each group sum's change between the parameters of its match point and of its sources.
func (a *Adjoint) separate(r *round) {
	s, at := &a.base.solver, 0
	even, uneven := r.models[0].steps, r.models[r.count-1].steps
	for odd := range s.symmetry.order {
		p := &s.symmetry.parities[odd]
		for u := 0; u < p.size && s.blocks[odd].driven; u++ {
			own := a.groups.ofSegment[p.leader(u)]
			for source, i := range r.parameterOf {
				var byOwn, bySource complex128
				change := a.sums[0][at]
				switch {
				case r.slides && source != own:
					byOwn = kernel.Scale(1/(uneven[own]-uneven[source]), change)
					bySource = -byOwn
				case r.slides || i < 0 && r.parameterOf[own] < 0:
				case i < 0 || source == own:
					byOwn = kernel.Scale(1/even[own], change)
				case r.parameterOf[own] < 0:
					bySource = kernel.Scale(1/even[source], change)
				default:
					both := kernel.Scale(1/even[own], change)
					byOwn = kernel.Scale(1/(uneven[own]-uneven[source]), a.sums[1][at]-kernel.Scale(uneven[source], both))
					bySource = both - byOwn
				}
				if at++; i >= 0 {
					a.residuals[odd][i*p.size+u] += bySource
				}
				if i := r.parameterOf[own]; i >= 0 {
					a.residuals[odd][i*p.size+u] += byOwn
				}
			}
		}
	}
}

// differentiateSolution expands the solution's amplitudes on the round's first model.
func (a *Adjoint) differentiateSolution(r *round, out *partial) {
	s, varied := &a.base.solver, &r.models[0].solver
	perMetre, source := 1/r.step, s.model.Sources[0].Segment
	varied.basis.expand(&varied.mesh, s.amplitudes, varied.currents)
	out.amps = kernel.Scale(perMetre, varied.currents[source].centre()-s.currents[source].centre())
	out.lostWatts = resize(out.lostWatts, len(s.segments))
	lost := func(s *solver, j int) float64 {
		amps := s.currents[j].centre()
		return real(s.loads[j]) * (real(amps)*real(amps) + imag(amps)*imag(amps)) / 2
	}
	for j := range s.segments {
		out.lostWatts[j] = perMetre * (lost(varied, j) - lost(s, j))
	}
	out.elements = varied.sample(out.elements[:0], a.rule)
	for q := range out.elements {
		e, before := &out.elements[q], &a.elements[q]
		e.At = r3.Scale(perMetre, r3.Sub(e.At, before.At))
		for axis, m := range before.Moment {
			e.Moment[axis] = kernel.Scale(perMetre, e.Moment[axis]-m)
		}
	}
}
