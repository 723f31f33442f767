package hybrid

import (
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"strings"

	"stubsmith/circuits/network"
	"stubsmith/internal/units"
)

// Goals hold over the whole band, in positive decibels and in degrees; nil is no goal.
type Goals struct {
	// CouplingDB and ThroughDB are how far S31 and S21 may lie from the ideal split, loss included.
	CouplingDB *float64 `json:"coupling_within_db,omitempty"`
	ThroughDB  *float64 `json:"through_within_db,omitempty"`
	// BalanceDB and Phase are how far the ratio of the outputs may lie from the ideal.
	BalanceDB     *float64 `json:"balance_db,omitempty"`
	Phase         *float64 `json:"phase_degrees,omitempty"`
	ReturnLossDB  *float64 `json:"return_loss_db,omitempty"`
	IsolationDB   *float64 `json:"isolation_db,omitempty"`
	DirectivityDB *float64 `json:"directivity_db,omitempty"`
}

// DefaultGoals are a data sheet's usual. A divider is judged by its balance, which loss leaves alone.
func DefaultGoals(t Type) Goals {
	if t == Coupled {
		return Goals{CouplingDB: new(0.5), ReturnLossDB: new(20.0), IsolationDB: new(20.0)}
	}
	return Goals{BalanceDB: new(0.5), Phase: new(3.0), ReturnLossDB: new(20.0), IsolationDB: new(20.0)}
}

// Equal compares the limits, not their addresses.
func (g Goals) Equal(other Goals) bool { return reflect.DeepEqual(g, other) }

// Measure is something that a goal limits.
type Measure string

// The measures.
const (
	CouplingError Measure = "Coupling error"
	ThroughError  Measure = "Through error"
	Imbalance     Measure = "Amplitude balance"
	PhaseError    Measure = "Phase balance"
	ReturnLoss    Measure = "Return loss"
	Isolation     Measure = "Isolation"
	Directivity   Measure = "Directivity"
)

// IsLeak reports whether the measure is of a wave that should vanish, so that more decibels are better.
func (m Measure) IsLeak() bool { return m == ReturnLoss || m == Isolation || m == Directivity }

// Limit is the goal for a measure, or nil.
func (g Goals) Limit(m Measure) *float64 {
	switch m {
	case CouplingError:
		return g.CouplingDB
	case ThroughError:
		return g.ThroughDB
	case Imbalance:
		return g.BalanceDB
	case PhaseError:
		return g.Phase
	case ReturnLoss:
		return g.ReturnLossDB
	case Isolation:
		return g.IsolationDB
	}
	return g.DirectivityDB
}

// Decibels is the level of a wave, at least −200.
func Decibels(wave complex128) float64 { return 20 * math.Log10(max(cmplx.Abs(wave), 1e-10)) }

// Read passes on every measure of a scattering matrix, always in the same order. The
// deviation is the wave itself for a leak, and otherwise a signed number of decibels or degrees.
func (c *Coupler) Read(s []complex128, read func(m Measure, deviation complex128)) {
	n := c.Ports()
	at := func(out, in int) complex128 { return s[(out-1)*n+in-1] }
	through, coupled := c.Split()
	db := func(wave complex128, ideal float64) complex128 {
		return complex(Decibels(wave)-20*math.Log10(ideal), 0)
	}
	balance := func(major, minor complex128, degrees float64, constant bool) {
		read(Imbalance, db(major, through)-db(minor, coupled))
		if constant {
			read(PhaseError, complex(cmplx.Phase(major*cmplx.Conj(minor)*cmplx.Rect(1, -degrees*math.Pi/180))*180/math.Pi, 0))
		}
	}
	read(CouplingError, db(at(3, 1), coupled))
	read(ThroughError, db(at(2, 1), through))
	degrees, constant := c.Phase()
	balance(at(2, 1), at(3, 1), degrees, constant)
	if c.Type == RatRace {
		balance(at(3, 4), at(2, 4), 180, true)
	}
	// Symmetry gives the other ports.
	distinct := map[bool]int{true: 1, false: 3}[c.Type == BranchLine || c.Type == Coupled && constant]
	for port := 1; port <= distinct; port++ {
		read(ReturnLoss, at(port, port))
	}
	if n == 4 && distinct > 1 {
		read(ReturnLoss, at(4, 4))
	}
	read(Isolation, at(3, 2))
	if n == 4 {
		read(Isolation, at(4, 1))
		read(Directivity, at(4, 1)/complex(max(cmplx.Abs(at(3, 1)), 1e-10), 0))
	}
}

// Terms appends the smooth terms of the cost, each of which is 1 where a measure is on its limit.
func (c *Coupler) Terms(terms []float64, g Goals, s []complex128) []float64 {
	c.Read(s, func(m Measure, deviation complex128) {
		switch limit := g.Limit(m); {
		case limit == nil:
		case m.IsLeak():
			terms = append(terms, cmplx.Abs(deviation)*math.Pow(10, *limit/20))
		default:
			terms = append(terms, real(deviation) / *limit, -real(deviation) / *limit)
		}
	})
	return terms
}

// Verdict is the worst value of a measure that has a goal.
type Verdict struct {
	Measure
	Value, Limit float64
}

// Cost is 1 on the limit, as a term is.
func (v Verdict) Cost() float64 {
	if v.IsLeak() {
		return units.Amplitude(v.Limit - v.Value)
	}
	return v.Value / v.Limit
}

// Unit is that of the measure's value.
func (m Measure) Unit() units.Unit {
	if m == PhaseError {
		return units.Degree
	}
	return units.Decibel
}

// String is "return loss 22.4 dB (goal 20 dB)".
func (v Verdict) String() string {
	value := units.Multiple(v.Value, 0.01, math.Round)
	return fmt.Sprintf("%s %s (goal %s)", strings.ToLower(string(v.Measure)), units.FormatDigits(value, v.Unit(), 3), units.Format(v.Limit, v.Unit()))
}

// Judge finds the worst of each measure over a response.
func (c *Coupler) Judge(g Goals, response *network.Network) (verdicts []Verdict) {
	index := map[Measure]int{}
	for _, s := range response.S {
		c.Read(s, func(m Measure, deviation complex128) {
			limit, value, worse := g.Limit(m), math.Abs(real(deviation)), math.Max
			if limit == nil {
				return
			}
			if m.IsLeak() {
				value, worse = -Decibels(deviation), math.Min
			}
			if _, seen := index[m]; !seen {
				index[m], verdicts = len(verdicts), append(verdicts, Verdict{m, value, *limit})
			}
			verdicts[index[m]].Value = worse(verdicts[index[m]].Value, value)
		})
	}
	return verdicts
}

// GoalHz are the frequencies at which goals are judged: perRipple to each ripple that
// the sections can have, crowding towards the band's edges as Chebyshev's extrema do.
func (c *Coupler) GoalHz(s Setting, perRipple int) []float64 {
	if s.LowHz == s.HighHz {
		return []float64{s.LowHz}
	}
	hz := make([]float64, perRipple*c.Sections+1)
	for i := range hz {
		hz[i] = s.Hz() - (s.HighHz-s.LowHz)/2*math.Cos(math.Pi*float64(i)/float64(len(hz)-1))
	}
	hz[0], hz[len(hz)-1] = s.LowHz, s.HighHz
	return hz
}
