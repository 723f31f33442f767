package match

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"stubsmith/circuits/ladder"
	"stubsmith/circuits/network"
	"stubsmith/circuits/touchstone"
	"stubsmith/internal/circuits/partlib"
	"stubsmith/internal/reference"
	"stubsmith/internal/units"
)

type referenceProblem struct {
	Load  json.RawMessage
	Bands [][2]float64
	Best  []struct {
		GainDB   float64  `json:"gain_db"`
		FromLoad []string `json:"from_load"`
	}
}

func stockOf(libraries ...*partlib.Library) (stock []ladder.Element) {
	for _, p := range partlib.Merge(libraries...).Parts {
		stock = append(stock, Fitted(p, InSeries), Fitted(p, InShunt))
	}
	return stock
}

func referenceSpecs(t testing.TB) (map[string]referenceProblem, map[string]Spec) {
	var problems map[string]referenceProblem
	read := func(name string) []byte {
		data, err := os.ReadFile(reference.Path(t, "parts", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	if err := json.Unmarshal(read("problems.json"), &problems); err != nil {
		t.Fatal(err)
	}
	coils, err1 := partlib.Open(reference.Path(t, "parts", "coilcraft-0603hp"))
	capacitors, err2 := partlib.Open(reference.Path(t, "parts", "atc-600s"))
	antenna, _, err3 := touchstone.Parse("antenna.s1p", read("antenna.s1p"))
	if err := errors.Join(err1, err2, err3); err != nil {
		t.Fatal(err)
	}
	specs := map[string]Spec{}
	for name, p := range problems {
		var goal ladder.Goal
		for _, b := range p.Bands {
			goal.Hz = append(goal.Hz, network.Linspace(b[0], b[1], 21)...)
		}
		goal.Source = slices.Repeat([]complex128{50}, len(goal.Hz))
		var z [2]float64
		if json.Unmarshal(p.Load, &z) == nil {
			goal.Load = slices.Repeat([]complex128{complex(z[0], z[1])}, len(goal.Hz))
		} else if n, err := antenna.Resample(goal.Hz); err == nil {
			goal.Load = n.Impedances()
		}
		specs[name] = Spec{Goal: goal, MaxParts: len(p.Best), Stock: stockOf(partlib.Merge(coils, capacitors).Covering(goal.Hz[0], slices.Max(goal.Hz)))}
	}
	return problems, specs
}

func worstGainDB(t testing.TB, elements []ladder.Element, goal ladder.Goal) float64 {
	r, err := ladder.Analyze(elements, goal.Terminations)
	if err != nil {
		t.Fatal(err)
	}
	return units.Decibels(slices.Min(r.Gain))
}

func TestVendorProblemsReachTheBestKnown(t *testing.T) {
	if testing.Short() {
		t.Skip("searches for a second")
	}
	problems, specs := referenceSpecs(t)
	for name, spec := range specs {
		result, err := Synthesize(t.Context(), spec, Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, best := range problems[name].Best {
			var known []ladder.Element
			for _, words := range best.FromLoad {
				place, number, _ := strings.Cut(words, " ")
				known = append(known, spec.Stock[slices.IndexFunc(spec.Stock, func(e ladder.Element) bool {
					return e.Stock.Number == number && e.Kind.IsShunt() == (place == "shunt")
				})])
			}
			ours, theirs := worstGainDB(t, result.Lengths[i+1][0].Elements, spec.Goal), worstGainDB(t, known, spec.Goal)
			t.Logf("%s, %d parts: %.3f dB; the best known has %.3f dB, here %.3f", name, i+1, ours, best.GainDB, theirs)
			if ours < best.GainDB-0.02 || math.Abs(theirs-best.GainDB) > 0.02 {
				t.Errorf("%s, %d parts: too far from the reference", name, i+1)
			}
		}
	}
}

func BenchmarkSixVendorParts(b *testing.B) {
	_, specs := referenceSpecs(b)
	for _, name := range slices.Sorted(maps.Keys(specs)) {
		b.Run(name, func(b *testing.B) {
			spec := specs[name]
			spec.MaxParts = 6
			for b.Loop() {
				result, err := Synthesize(b.Context(), spec, Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(worstGainDB(b, result.Lengths[5][0].Elements, spec.Goal), "dB/5")
				b.ReportMetric(worstGainDB(b, result.Lengths[6][0].Elements, spec.Goal), "dB/6")
			}
		})
	}
}
