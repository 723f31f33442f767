package amplifier

import "math"

// measure indexes the smooth quantities, in decibels, that goals are set on.
type measure int

const (
	gainMeasure measure = iota
	inputMeasure
	outputMeasure
	noiseMeasure
	measureCount
)

// A cost of 1 is a miss by this many decibels.
const (
	gainUnit  = 0.5
	noiseUnit = 0.25
	lossUnit  = 2.0
)

const decibelsPerLog = 10 / math.Ln10

// row makes one term of the cost at each frequency: scale·measure + offset.
type row struct {
	goal          Goal
	measure       measure
	scale, offset float64
}

// scoring turns a stage's response into terms, which are negative where a goal is met.
type scoring struct {
	rows []row
	// The highest |S11|² and |S22|² allowed.
	input, output float64
	noise         bool
	// The stability term is weight·(asinh aimedK − asinh K) + level.
	weight, level float64
}

func newScoring(g Goals) scoring {
	s := scoring{input: ratio(-g.InputLossDB), output: ratio(-g.OutputLossDB), noise: g.NoiseDB != 0, rows: []row{
		{Gain, gainMeasure, 1 / gainUnit, -(g.GainDB + g.RippleDB) / gainUnit},
		{Gain, gainMeasure, -1 / gainUnit, (g.GainDB - g.RippleDB) / gainUnit},
	}}
	if s.noise {
		s.rows = append(s.rows, row{Noise, noiseMeasure, 1 / noiseUnit, -g.NoiseDB / noiseUnit})
	}
	if g.InputLossDB != 0 {
		s.rows = append(s.rows, row{InputLoss, inputMeasure, 1 / lossUnit, 0})
	}
	if g.OutputLossDB != 0 {
		s.rows = append(s.rows, row{OutputLoss, outputMeasure, 1 / lossUnit, 0})
	}
	return s
}

// mismatch is the decibels by which a reflected power is over its limit, near
// that limit. Unlike a return loss it stays smooth at a perfect match.
func mismatch(reflected, limit float64) float64 {
	return 2 * decibelsPerLog * math.Log((reflected+limit)/(2*limit))
}

// fill takes power ratios, and writes one frequency's terms.
func (s *scoring) fill(terms []float64, gain, input, output, noiseFactor float64) {
	m := [measureCount]float64{decibelsPerLog * math.Log(gain+1e-300), mismatch(input, s.input), mismatch(output, s.output)}
	if s.noise {
		m[noiseMeasure] = decibelsPerLog * math.Log(max(noiseFactor, 1e-3))
	}
	for i, r := range s.rows {
		terms[i] = r.scale*m[r.measure] + r.offset
	}
}

// Stability is steered by K, which crosses 1 where μ does. Lossless ladders
// leave K alone, but push μ towards 1 out of band, where it would show neither
// a margin nor a slope.
const (
	aimedK    = 1.02
	acceptedK = 1.01
	// visible is a share of the chain matrix's squared size that K must also
	// clear, so that μ ≥ 1 survives the rounding of exported S-parameters.
	visible = 1e-14
)

var aimedLevel = math.Asinh(aimedK)

func (s *scoring) stability(k float64) float64 { return s.weight*(aimedLevel-math.Asinh(k)) + s.level }
