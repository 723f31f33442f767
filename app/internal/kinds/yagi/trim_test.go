package yagi

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/network"
	"stubsmith/internal/circuits/coax"
)

// measuredInNEC has nec2c stand in for the built antenna, behind RG-213 and a noisy analyser.
func measuredInNEC(t testing.TB, d *Design, driver, common, cableMetres float64, band design.Band) *design.Measurement {
	built := d.clone()
	for i := range built.Antenna.Elements {
		built.Antenna.Elements[i].Length += common
	}
	built.Antenna.Elements[built.Antenna.Driven].Length += driver - common
	cable, _ := coax.Find("RG-213")
	hz, random := band.Points(17), rand.New(rand.NewPCG(1, 2))
	ohms := make([]complex128, len(hz))
	for i, f := range inNEC(t, built, hz) {
		m := cable.ABCD(cableMetres, hz[i])
		ohms[i] = (m.A*f.ohms + m.B) / (m.C*f.ohms + m.D) * complex(1+0.008*random.NormFloat64(), 0.008*random.NormFloat64())
	}
	return &design.Measurement{Name: "built.s1p", Network: network.FromImpedances(hz, ohms, 50)}
}

func trimOf(t testing.TB, d *Design, m *design.Measurement, settings ...string) (fact trimFact, warnings string) {
	t.Helper()
	result := analyze(t, set(t, apply(t, d, design.Overlay(m)), append(settings, "trim=on")...), design.Request{NoPattern: true})
	if i := slices.IndexFunc(result.Facts, func(f design.Fact) bool { return f.Key == "trim" }); i >= 0 {
		data, _ := result.Facts[i].Encode()
		if err := json.Unmarshal(data, &fact); err != nil {
			t.Fatal(err)
		}
	}
	return fact, strings.Join(result.Warnings, "\n")
}

func TestTrimFindsWhatWasCutWrong(t *testing.T) {
	wide := design.Band{LowHz: 140e6, HighHz: 150e6}
	gamma, _ := act(t, small(t), "Match with a gamma")
	for name, c := range map[string]struct {
		design                *Design
		driver, common, cable float64
		settings              []string
	}{
		"no cable":                {small(t), 0.012, 0.005, 0, nil},
		"a cable measured 1% out": {small(t), -0.008, 0.009, 7.3, []string{"trim.cable=RG-213", "trim.cable_length=7.37m"}},
		"a cable of any length":   {small(t), 0.015, -0.006, 11.4, []string{"trim.cable=RG-213"}},
		"a gamma":                 {gamma, 0.01, 0.004, 3, []string{"trim.cable=RG-213", "trim.cable_length=3m"}},
	} {
		fact, warnings := trimOf(t, c.design, measuredInNEC(t, c.design, c.driver, c.common, c.cable, wide), c.settings...)
		if fact.DriverCut == nil || fact.CommonCut == nil {
			t.Fatalf("%s: %+v, %s", name, fact, warnings)
		}
		t.Logf("%s: driver %.1f ± %.1f mm, common %.1f ± %.1f mm, cable %.3f m", name, 1e3**fact.DriverCut, 1e3*fact.DriverWithin, 1e3**fact.CommonCut, 1e3*fact.CommonWithin, fact.Cable)
		near(t, name+": the driver's cut", *fact.DriverCut, c.driver, math.Min(fact.DriverWithin, 0.002))
		near(t, name+": the common cut", *fact.CommonCut, c.common, math.Min(fact.CommonWithin, 0.002))
		near(t, name+": the cable", fact.Cable, c.cable, 0.02)
	}
}

func TestTrimSaysWhenItCannotTell(t *testing.T) {
	d := small(t)
	for want, c := range map[string]struct {
		measured *design.Measurement
		settings []string
	}{
		"fit it alike":     {measuredInNEC(t, d, 0.01, 0.004, 20, design.Band{LowHz: 144.9e6, HighHz: 145e6}), []string{"trim.cable=RG-213"}},
		"check the cable":  {measuredInNEC(t, d, 0.01, 0.004, 9, design.Band{LowHz: 140e6, HighHz: 150e6}), nil},
		"sweep that range": {measuredInNEC(t, d, 0, 0, 0, design.Band{LowHz: 100e6, HighHz: 120e6}), nil},
		"no measurement":   {},
	} {
		if fact, warnings := trimOf(t, d, c.measured, c.settings...); fact.DriverCut != nil || !strings.Contains(warnings, cannotTell) || !strings.Contains(warnings, want) {
			t.Errorf("got %+v and %q, want %q", fact, warnings, want)
		}
	}
}
