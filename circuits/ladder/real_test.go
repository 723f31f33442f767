package ladder_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"stubsmith/circuits/ladder"
	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/mask"
	"stubsmith/internal/circuits/partlib"
)

func realLadder() []ladder.Element {
	library := partlib.Generic("generic-0603")
	coil, capacitor := library.Nearest(partlib.Inductor, 12e-9), library.Nearest(partlib.Capacitor, 2.2e-12)
	pads := partlib.PadsOn(microstrip.Substrate{Permittivity: 4.4, Height: 1.6e-3, Conductivity: microstrip.Copper}, ladder.DefaultVia, "0603")
	return []ladder.Element{
		{Kind: ladder.SeriesL, Henry: 12.3e-9, Stock: coil, Pads: pads},
		{Kind: ladder.ShuntC, Farad: capacitor.Value, Stock: capacitor, Pads: pads},
		{Kind: ladder.SeriesC, Farad: 5e-12, Q: 80, QHz: 0.5e9, ESR: 0.4, SRFHz: 4e9},
		{Kind: ladder.ShuntL, Henry: 20e-9, Q: 30, QHz: 1e9},
		{Kind: ladder.ShuntC, Farad: 1e-12, Unfitted: true, Pads: pads},
	}
}

func TestAFixedResistanceGivesItsQAtOneFrequency(t *testing.T) {
	r, err := ladder.Analyze([]ladder.Element{{Kind: ladder.SeriesL, Henry: 10e-9, Q: 30, QHz: 1e9}, {Kind: ladder.SeriesC, Farad: 1e-12, ESR: 0.4}},
		ladder.Terminations{Hz: []float64{1e8, 5e9}, Source: []complex128{50, 50}, Load: []complex128{1, 1}})
	for k, z := range r.Impedance {
		if want := 1.4 + 2*math.Pi*10/30; err != nil || math.Abs(real(z)-want) > 1e-9 {
			t.Errorf("at %g Hz the resistance is %g, want %g; %v", r.Hz[k], real(z), want, err)
		}
	}
}

func TestATwoPortTurnedRoundOrInShunt(t *testing.T) {
	hz, s := []float64{1e9}, []complex128{0.1i, 0.05, 2 + 1i, -0.4}
	data := &network.Network{Hz: hz, Z0: []complex128{50, 50}, S: [][]complex128{s}}
	// With port 2 shorted, Γ = S11 − S12·S21/(1 + S22); an admittance y in shunt has S21 = 2/(2 + y).
	inShunt := func(gamma complex128) []complex128 {
		through := 2 / (2 + (1-gamma)/(1+gamma))
		return []complex128{through - 1, through, through, through - 1}
	}
	for _, c := range []struct {
		e    ladder.Element
		want []complex128
	}{
		{ladder.Element{Kind: ladder.TwoPort, Reversed: true}, []complex128{s[3], s[2], s[1], s[0]}},
		{ladder.Element{Kind: ladder.ShuntTwoPort}, inShunt(s[0] - s[1]*s[2]/(1+s[3]))},
		{ladder.Element{Kind: ladder.ShuntTwoPort, Reversed: true}, inShunt(s[3] - s[1]*s[2]/(1+s[0]))},
	} {
		c.e.Network = data
		n, err := ladder.Scattering([]ladder.Element{c.e}, hz, 50)
		if err != nil || !slices.EqualFunc(n.S[0], c.want, func(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-9 }) {
			t.Errorf("%s, reversed %v: got %v, want %v; %v", c.e.Kind, c.e.Reversed, n, c.want, err)
		}
	}
}

func TestMaskedTermsAgreeWithTheCostAndTheirSlopesWithDifferences(t *testing.T) {
	elements := realLadder()
	elements[4] = ladder.Element{Kind: ladder.Coax, Cable: "RG-316", Length: 0.07}
	goal := ladder.Goal{
		Terminations: ladder.Terminations{Hz: []float64{0.9e9, 1e9, 2e9}, Source: []complex128{40 + 5i, 50, 50}, Load: []complex128{20 - 30i, 25, 90i + 60}},
		Measure:      ladder.Masked, Mask: []mask.Limit{mask.Pass(1.2, 1), mask.Pass(50, 2), mask.Reject(30)},
	}
	var variables []ladder.Variable
	for i, e := range elements {
		variables = append(variables, ladder.Variable{Element: i, Field: e.Kind.Fields()[0]})
	}
	tuning, err := ladder.NewTuning(goal, elements, variables)
	if err != nil {
		t.Fatal(err)
	}
	p := tuning.Problem()
	evaluate, n := p.NewTerms(), len(variables)
	terms, next, jacobian := make([]float64, p.Terms), make([]float64, p.Terms), make([]float64, p.Terms*n)
	evaluate(p.Start, terms, jacobian)
	if cost, err := goal.Cost(elements); err != nil || math.Abs(cost-slices.Max(terms)) > 1e-9 {
		t.Errorf("the cost is %g and the terms %v; %v", cost, terms, err)
	}
	for i := range n {
		const step = 1e-7
		x := slices.Clone(p.Start)
		x[i] += step
		evaluate(x, next, nil)
		for k := range terms {
			if got, want := jacobian[k*n+i], (next[k]-terms[k])/step; math.Abs(got-want) > 1e-3*(1+math.Abs(want)) {
				t.Errorf("term %d by variable %d: %g, want %g", k, i, got, want)
			}
		}
	}
}
