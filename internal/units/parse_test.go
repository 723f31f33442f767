package units

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for u, cases := range map[Unit]map[string]float64{
		Hertz: {"145MHz": 145e6, "145mhz": 145e6, "145 m": 145e6, "2.4e9": 2.4e9, "2,4 GHz": 2.4e9, "2G4": 2.4e9,
			"7\u00a0KHZ": 7e3, "1,296.5 MHz": 1296.5e6, "1.296,5 MHz": 1296.5e6, "1,000,000": 1e6, "0,137MHz": 137e3,
			"1meg": 1e6, "14,1755MHz": 14.1755e6, " .5 THz ": 5e11, "3 gigahertz": 3e9},
		Henry:           {"4n7": 4.7e-9, "4.7nH": 4.7e-9, "4N7H": 4.7e-9, "1.5u": 1.5e-6, "1.5µ": 1.5e-6, "1.5 μH": 1.5e-6, "2MH": 2e-3},
		Farad:           {"10PF": 10e-12, "100f": 100e-15, "100fF": 100e-15, "1F": 1, "2p2": 2.2e-12, "1e-3uF": 1e-9},
		Ohm:             {"4k7": 4700, "1R5": 1.5, "R47": 0.47, "47R": 47, "50 ohm": 50, "50\u2126": 50, "1M": 1e6, "1m": 1e-3, "−5 Ω": -5, "2 kOhms": 2e3},
		Metre:           {"1.6mm": 1.6e-3, "1.6m": 1.6, "1.6 MM": 1.6e-3, "62mil": 1.5748e-3, "0.5in": 0.0127, `2"`: 0.0508, "3ft": 0.9144, "2cm": 0.02, "35um": 35e-6},
		Degree:          {"90deg": 90, "-45°": -45, "1 rad": 180 / math.Pi},
		Decibel:         {"−3 db": -3, "+3": 3},
		DBi:             {"10dBi": 10, "10 dBd": 12.15},
		Percent:         {"5%": 5, "2,5 %": 2.5},
		SiemensPerMetre: {"58MS/m": 58e6, "5 mS/m": 5e-3},
		Second:          {"2ns": 2e-9},
		Kelvin:          {"290K": 290},
		Wavelength:      {"0.25λ": 0.25, "0.5 wl": 0.5},
		None:            {"10k": 1e4, "4.4": 4.4},
	} {
		for text, want := range cases {
			if got, err := Parse(text, u); err != nil || math.Abs(got-want) > 1e-15*math.Abs(want) {
				t.Errorf("Parse(%q, %q) = %v, %v; want %v", text, u, got, err, want)
			}
		}
	}
}

func TestParseSaysWhatIsWrong(t *testing.T) {
	for _, c := range []struct {
		text string
		unit Unit
		want string
	}{
		{"1,296 MHz", Hertz, "1.296 or 1296"},
		{"10pF", Henry, "is a capacitance, but an inductance"},
		{"1F", Henry, "a capacitance"},
		{"5 nH", Hertz, "an inductance"},
		{"3mm", Degree, "a length"},
		{"3dB", None, "a plain number"},
		{"10MF", Farad, "unknown unit"},
		{"5 bananas", Metre, `unknown unit "bananas"`},
		{"NaN", Hertz, "not a finite"},
		{"-Inf", Ohm, "not a finite"},
		{"1e999", Ohm, "too large"},
		{"", Hertz, "no value"},
		{"1.2.3", Hertz, "cannot read"},
		{"1 2", Hertz, "cannot read"},
		{"0x10", None, "cannot read"},
		{"--1", None, "cannot read"},
	} {
		if v, err := Parse(c.text, c.unit); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Parse(%q, %q) = %v, %v; want an error with %q", c.text, c.unit, v, err, c.want)
		}
	}
}

func TestParseRange(t *testing.T) {
	for _, text := range []string{"14MHz:14.35MHz", "14:14.35MHz", "14e6:14350kHz", "14 – 14,35 MHz", "14..14.35M", "14 to 14.35 MHz", "1.4e+7-14.35e6"} {
		if lo, hi, err := ParseRange(text, Hertz); err != nil || lo != 14e6 || hi != 14.35e6 {
			t.Errorf("ParseRange(%q) = %v, %v, %v", text, lo, hi, err)
		}
	}
	for text, want := range map[string]string{"14MHz": "LOW:HIGH", "900:1.2GHz": "backwards", "1:": "no value", "1pF:2GHz": "capacitance", "1:2:3": "cannot read"} {
		if _, _, err := ParseRange(text, Hertz); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseRange(%q): %v; want an error with %q", text, err, want)
		}
	}
}

func TestParseImpedance(t *testing.T) {
	for text, want := range map[string]complex128{
		"50": 50, "25-j10": 25 - 10i, "25-10j": 25 - 10i, "25 − j10 Ω": 25 - 10i, "1k+j2k": 1000 + 2000i, "j30": 30i, "-j30": -30i,
		"(25+10i) ohm": 25 + 10i, "1e-1+j2e+1": 0.1 + 20i, "12,5+J7,5": 12.5 + 7.5i, "j10+25": 25 + 10i, "5+j": 5 + 1i, "25+j-10": 25 - 10i,
	} {
		if got, err := ParseImpedance(text); err != nil || got != want {
			t.Errorf("ParseImpedance(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "25+10", "j1+j2", "25+", "25+jx", "load.s1p", "25+j10pF", "inf", "1+j2+3"} {
		if got, err := ParseImpedance(text); err == nil {
			t.Errorf("ParseImpedance(%q) = %v; want an error", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for i, text := range []string{"14:14.35MHz", "25-j10", "4n7", "2,4 pF", "62mil", "1e308", "36 7/8 in", `2' 11"`} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, which uint8) {
		u := spellings[int(which)%len(spellings)].unit
		if v, err := Parse(text, u); err == nil {
			if back, err := Parse(FormatDigits(v, u, 0), u); err != nil || back != v {
				t.Errorf("%q is %v, which reads back as %v, %v", text, v, back, err)
			}
		}
		if lo, hi, err := ParseRange(text, u); err == nil && !(lo <= hi) {
			t.Errorf("%q is the range %v to %v", text, lo, hi)
		}
		if z, err := ParseImpedance(text); err == nil {
			if _, err := ParseImpedance(FormatImpedance(z)); err != nil || cmplx.IsNaN(z) {
				t.Errorf("%q is %v, which does not read back: %v", text, z, err)
			}
		}
	})
}
