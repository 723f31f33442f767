package ladder

import (
	"math"
	"math/cmplx"
	"slices"

	"stubsmith/internal/circuits/cascade"
	"stubsmith/internal/numeric"
)

// evaluator gives the terms of a goal, and their Jacobian, for a chain of
// components. One sweep from load to source finds the EMF that sends 1 A into the
// load, and one adjoint sweep back finds every derivative. It serves one
// goroutine and allocates nothing.
type evaluator struct {
	*fixture
	components []component
	// links are the components in the cascade, or nil for the copper's, and sections their two-ports at the last sweep.
	links    []*component
	sections []cascade.Section
	// copper is nil unless the ladder may hold microstrip.
	copper *copperLinks
	// logLoss replaces each VSWR by ln(1/G), which ranks ladders alike and is
	// better scaled far from a match.
	logLoss bool

	swept   bool
	x       []float64      // where the last sweep was made
	ports   []cascade.Port // on the load side of each link, then at the source end
	weights []cascade.Port
	emf     []complex128
	// term is the score at each frequency, signed for a gain target, and slope its derivative by ln(1/G).
	term, slope []float64
	// Under a mask the reflection has a score too, with its derivative by |Γ|².
	gamma                           []complex128
	reflectionTerm, reflectionSlope []float64
}

// mostLoss caps 1/G, so that a blocked ladder has a finite cost.
const mostLoss = 1e200

// newEvaluator serves ladders of so many elements, on a medium if they may hold microstrip. Set its components, then call arrange.
func (f *fixture) newEvaluator(m *medium, elements int) *evaluator {
	n, links := len(f.load), elements
	e := &evaluator{
		fixture: f, components: make([]component, 0, elements), x: make([]float64, 0, 2*elements),
		weights: make([]cascade.Port, n), emf: make([]complex128, n), term: make([]float64, n), slope: make([]float64, n),
	}
	if f.goal.Measure == Masked {
		e.gamma, e.reflectionTerm, e.reflectionSlope = make([]complex128, n), make([]float64, n), make([]float64, n)
	}
	if m != nil {
		e.copper, links = m.newCopperLinks(elements), 2*elements+3
	}
	e.links, e.sections, e.ports = make([]*component, 0, links), make([]cascade.Section, links), make([]cascade.Port, (links+1)*n)
	copy(e.ports, f.load)
	return e
}

// arrange finds the links between the components.
func (e *evaluator) arrange() {
	e.links, e.swept = e.links[:0], false
	if e.copper != nil {
		e.links = e.copper.arrange(e.components, e.links)
		return
	}
	for i := range e.components {
		e.links = append(e.links, &e.components[i])
	}
}

// Terms is a minimax.Func of variables in [0, 1].
func (e *evaluator) Terms(x, terms, jacobian []float64) {
	if !e.swept || !slices.Equal(x, e.x) {
		e.sweep(x)
	}
	copy(terms, e.term)
	if e.goal.Measure == Masked {
		copy(terms[len(e.term):], e.reflectionTerm)
	} else if !e.goal.isVSWR() {
		for k, t := range e.term {
			terms[len(e.term)+k] = -t
		}
	}
	if jacobian != nil {
		e.differentiate(len(x), jacobian)
	}
}

func (e *evaluator) sweep(x []float64) {
	n := len(e.emf)
	e.swept, e.x = true, append(e.x[:0], x...)
	for i := range e.components {
		e.components[i].Take(x)
	}
	blocked := e.copper != nil && e.copper.crowded
	if e.copper != nil {
		e.copper.resize()
	}
	for i, l := range e.links {
		if l != nil {
			l.Part.Fill(&e.sections[i], l.Values, e.grid)
		} else {
			e.copper.fill(&e.sections[i], e.copper.links[i])
		}
		e.sections[i].Forward(e.ports[i*n:][:n], e.ports[(i+1)*n:])
	}
	for k, p := range e.ports[len(e.links)*n:][:n] {
		e.emf[k] = e.source[k].V*p.V + e.source[k].I*p.I
		loss := numeric.Squared(e.emf[k]) * e.mismatch[k]
		if blocked || !(loss < mostLoss && loss > 1/mostLoss) {
			loss, e.emf[k] = mostLoss, 0
		}
		e.term[k] = loss
	}
	e.score()
}

// score turns each loss 1/G in term into the goal's measure.
func (e *evaluator) score() {
	const decibels = 10 / math.Ln10
	switch {
	case e.goal.Measure == Masked:
		for k, loss := range e.term {
			e.term[k], e.slope[k] = e.goal.Mask[k].LossScore(math.Log(loss))
		}
		e.reflect()
	case e.goal.Measure == MRD:
		for k, loss := range e.term {
			share := 1 / (loss * e.goal.target(k))
			e.term[k], e.slope[k] = 1-share, share
		}
	case e.goal.Measure == DBError:
		for k, loss := range e.term {
			e.term[k], e.slope[k] = decibels*math.Log(loss*e.goal.target(k)), decibels
		}
	case e.logLoss:
		for k, loss := range e.term {
			e.term[k], e.slope[k] = math.Log(loss), 1
		}
	default:
		for k, loss := range e.term {
			e.term[k], e.slope[k] = 1, 0
			if loss > 1 {
				reflection := math.Sqrt(1 - 1/loss)
				e.term[k] = loss * (1 + reflection) * (1 + reflection)
				e.slope[k] = e.term[k] / max(reflection, 1e-8)
			}
		}
	}
}

func (e *evaluator) differentiate(columns int, jacobian []float64) {
	n := len(e.emf)
	for k, emf := range e.emf {
		// d ln(1/G) = 2·Re(dEMF/EMF)
		w := numeric.Scaled(2*e.slope[k]/(numeric.Squared(emf)+1e-300), cmplx.Conj(emf))
		e.weights[k] = cascade.Port{V: w * e.source[k].V, I: w * e.source[k].I}
	}
	if e.copper != nil {
		e.copper.nudgeAll()
	}
	e.sweepBack(columns, jacobian)
	if e.goal.Measure == Masked {
		e.weighReflection()
		e.sweepBack(columns, jacobian[n*columns:])
	} else if !e.goal.isVSWR() {
		for i, d := range jacobian[:n*columns] {
			jacobian[n*columns+i] = -d
		}
	}
}

// sweepBack fills one row for each frequency with the derivatives of the weighted source end.
func (e *evaluator) sweepBack(columns int, jacobian []float64) {
	n := len(e.emf)
	if e.copper != nil {
		clear(jacobian[:n*columns])
	}
	for i := len(e.links) - 1; i >= 0; i-- {
		l, s, in := e.links[i], &e.sections[i], e.ports[i*n:][:n]
		if l == nil {
			e.copper.differentiate(e.copper.links[i], s.M, in, e.weights, columns, jacobian)
		}
		for j := 0; l != nil && j < l.count; j++ {
			if l.Column[j] != cascade.Held {
				s.Slopes(j, in, e.weights, l.Rate(j), jacobian[l.Column[j]:], columns)
			}
		}
		if i > 0 {
			s.Backward(e.weights)
		}
	}
}
