package partlib

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stubsmith/circuits/microstrip"
	"stubsmith/circuits/network"
)

// touchstoneOf writes a circuit as a vendor would, with the transmission raised by gain.
func touchstoneOf(c Circuit, lowHz, highHz, gain float64) string {
	text := "# Hz S RI R 50\n"
	for _, hz := range network.Linspace(lowHz, highHz, 60) {
		s := c.ABCD(hz).S(50, 50)
		s[1] *= complex(gain, 0)
		text += fmt.Sprintln(hz, real(s[0]), imag(s[0]), real(s[1]), imag(s[1]), real(s[1]), imag(s[1]), real(s[3]), imag(s[3]))
	}
	return text
}

var (
	testCoil      = Circuit{Ohm: 0.1, SkinOhm: 0.9, Henry: 15.2e-9, ParallelFarad: 60e-15}
	testCapacitor = Circuit{Ohm: 0.15, Henry: 0.4e-9, Farad: 2.25e-12, GroundFarad: 50e-15}
)

func zipOf(t testing.TB, files map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range files {
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestAFolderAZipAndAnMDIFFileAreLibraries(t *testing.T) {
	coil := touchstoneOf(testCoil, 50e6, 6e9, 1)
	files := map[string]string{
		"LQW15AN15NG00_series.s2p":   coil,
		"caps/GJM1555C1H2R2BB01.S2P": touchstoneOf(testCapacitor, 1e9, 6e9, 1.01),
		"caps/damaged.s2p":           "# MHz S RI R 50\n1 2 3\n",
		"transistor.s2p":             "# GHz S MA R 50\n1 .5 0 4 0 .1 0 .5 0\n2 .5 0 3 0 .1 0 .5 0\n",
		"series.mdf":                 "VAR Part = \"XYZ-COIL7\"\nBEGIN ACDATA\n" + coil + "END\n",
		"data sheet.pdf":             "%PDF-1.4",
	}
	folder := t.TempDir()
	data := zipOf(t, files)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err == nil {
		err = errors.Join(os.CopyFS(filepath.Join(folder, "v"), archive), os.WriteFile(filepath.Join(folder, "v.zip"), data, 0o600))
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"v", "v.zip"} {
		l, err := Open(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		var listed []string
		for _, p := range l.Parts {
			listed = append(listed, fmt.Sprint(p.Number, " ", p.ValueText(), " ", p.ToleranceText(), " ", p.Package))
		}
		want := []string{"GJM1555C1H2R2BB01 2.2 pF ±0.1 pF 0402", "LQW15AN15NG00 15 nH ±2% 0402", "XYZ-COIL7 15.2 nH ±5% "}
		if !slices.Equal(listed, want) {
			t.Fatalf("%s holds %q", name, listed)
		}
		notes := strings.Join(l.Covering(500e6, 2e9).Notes, "\n")
		for _, word := range []string{"damaged.s2p", "transistor: it amplifies", "made passive", "do not cover 500 MHz to 2 GHz: GJM"} {
			if !strings.Contains(notes, word) {
				t.Errorf("%s: the notes %q lack %q", name, notes, word)
			}
		}
	}
}

func TestTheFittedCircuitExtendsTheDataAndSurvivesAProject(t *testing.T) {
	for _, c := range []Circuit{testCoil, testCapacitor, {Ohm: 100, ParallelFarad: 40e-15}, {Ohm: 10, Henry: 0.3e-9}} {
		l, err := Parse("x.s2p", []byte(touchstoneOf(c, 400e6, 4e9, 1)))
		if err != nil {
			t.Fatal(err)
		}
		var p Part
		data, err := json.Marshal(l.Parts[0])
		if err := errors.Join(err, json.Unmarshal(data, &p), p.Validate()); err != nil {
			t.Fatal(err)
		}
		for _, hz := range []float64{20e6, 1e9, 4.5e9} {
			want := c.ABCD(hz).Input(0)
			if got := p.Impedance(hz); cmplx.Abs(got/want-1) > 0.02 {
				t.Errorf("%+v at %g Hz is %v, want %v", c, hz, got, want)
			}
			strayed := c.scaled(p.Kind, 1.05).ABCD(hz).Input(0)
			if got := p.ABCDWith(1.05*p.Value, hz).Input(0); cmplx.Abs(got/strayed-1) > 0.02 {
				t.Errorf("%+v, 5%% high, at %g Hz is %v, want %v", c, hz, got, strayed)
			}
		}
		if blocks := math.IsInf(p.DCOhms(), 1); blocks != (c.Farad > 0) {
			t.Errorf("%+v has %g Ω at DC", c, p.DCOhms())
		}
	}
}

func TestAPartMeasuredInShuntIsTurned(t *testing.T) {
	n := &network.Network{Hz: network.Linspace(100e6, 3e9, 30), Z0: []complex128{50, 50}}
	for _, hz := range n.Hz {
		s := network.ABCD{A: 1, C: 1 / testCapacitor.Impedance(hz), D: 1}.S(50, 50)
		n.S = append(n.S, s[:])
	}
	if p, _, err := fromNetwork("C2R2", "", n); err != nil || p.Kind != Capacitor || p.Value != 2.2e-12 {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestValuesAreReadFromPartNumbers(t *testing.T) {
	for _, c := range []struct {
		number       string
		kind         Kind
		fitted, want float64
		size         Package
	}{
		{"06HP1N8", Inductor, 1.84e-9, 1.8e-9, "0603"}, {"06HPR10", Inductor, 103e-9, 100e-9, "0603"}, {"0603CT_2N2", Inductor, 2.1e-9, 2.2e-9, "0603"},
		{"04AF101", Inductor, 96e-9, 100e-9, "0402"}, {"600S0R5", Capacitor, 0.45e-12, 0.5e-12, "0603"}, {"600S620", Capacitor, 60.1e-12, 62e-12, "0603"},
		{"GQM1555C2DR75BB01", Capacitor, 0.78e-12, 0.75e-12, "0402"}, {"LQP15MN2N2B02", Inductor, 2.15e-9, 2.2e-9, "0402"},
		{"MLG0603P3N9", Inductor, 3.7e-9, 3.9e-9, "0201"}, {"cap_4.7pF", Capacitor, 4.6e-12, 4.7e-12, ""}, {"744765", Inductor, 12.34e-9, 12.3e-9, ""},
	} {
		if got, _ := nominal(c.number, c.kind, c.fitted); got != c.want || packageOf(c.number, "") != c.size {
			t.Errorf("%s is %g in %q, want %g in %q", c.number, got, packageOf(c.number, ""), c.want, c.size)
		}
	}
}

func TestGenericLibraries(t *testing.T) {
	numbers := map[string]bool{}
	for _, name := range GenericNames() {
		for _, p := range Generic(name).Parts {
			if err := p.Validate(); err != nil || numbers[p.Number] || real(p.Impedance(100e6)) <= 0 {
				t.Fatalf("%+v: %v", p, err)
			}
			numbers[p.Number] = true
		}
	}
	l := Generic("generic-0402")
	if up, down := l.Step(Inductor, 4.6e-9, 1), l.Step(Capacitor, 1e-12, -100); up.Number != "L0402-5N1" || down.Number != "C0402-0P2" {
		t.Errorf("stepped to %s and %s", up.Number, down.Number)
	}
	// Wheeler's formula in inches and microhenries, as handbooks give it: L = d²n²/(18d + 40l).
	c := windCoil(4.7e-6)
	d, length := c.diameter/0.0254, c.length()/0.0254
	if got := d * d * c.turns * c.turns / (18*d + 40*length); math.Abs(got/4.7-1) > 0.01 {
		t.Errorf("%v has %.2f µH", c, got)
	}
	if q := Generic(GenericHF).Nearest(Inductor, 4.7e-6).Q(7e6); q < 200 || q > 300 {
		t.Errorf("an air-wound coil has a Q of %.0f on 7 MHz", q)
	}
}

func TestPadsAndViasHaveTheirTextbookSize(t *testing.T) {
	board := microstrip.Substrate{Permittivity: 4.4, Height: 0.2e-3}
	pads, f := PadsOn(board, 0.3e-3, "0805"), Package("0805").Footprint()
	// Fringing can only add to the parallel plates' capacitance, and on so thin a board adds less than as much again.
	if plates := 8.854e-12 * 4.4 * f.Length * f.Width / board.Height; pads.Farad < 1.2*plates || pads.Farad > 1.7*plates {
		t.Errorf("a pad has %g F, its plates %g", pads.Farad, plates)
	}
	short := network.ABCD{A: 1, D: 1}
	if z := 1 / (Pads{Via: pads.Via}).Shunt(short, 1e9).C; cmplx.Abs(z-pads.Via.Impedance(1e9)) > 1e-9 || imag(z) <= 0 {
		t.Errorf("a short in shunt is %v, not the via", z)
	}
	if PadsOn(board, 0.3e-3, Leaded) != (Pads{}) {
		t.Error("a leaded part has pads")
	}
}

func FuzzParse(f *testing.F) {
	coil := touchstoneOf(testCoil, 50e6, 6e9, 1)[:700]
	coil = coil[:strings.LastIndex(coil, "\n")]
	f.Add([]byte(coil))
	f.Add([]byte("# GHz S DB R 50\n0 0 0 -999 0 -999 0 0 0\n1 -1 -20 -9 70 -9 70 -1 -20\n2 -2 -40 -5 50 -5 50 -2 -40\n"))
	f.Add(zipOf(f, map[string]string{"a.s2p": coil}))
	f.Fuzz(func(t *testing.T, data []byte) {
		l, err := Parse("part.s2p", data)
		for i := 0; err == nil && i < len(l.Parts); i++ {
			if _, err := json.Marshal(l.Parts[i]); err != nil || cmplx.IsNaN(l.Parts[i].Impedance(1e9)) {
				t.Fatalf("%+v: %v", l.Parts[i], err)
			}
		}
	})
}
