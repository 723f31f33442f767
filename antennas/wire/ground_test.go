package wire_test

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"stubsmith/antennas/farfield"
	"stubsmith/antennas/nec"
	"stubsmith/antennas/wire"
	"stubsmith/internal/reference"
)

func parseDeck(t testing.TB, cards string) *nec.Deck {
	t.Helper()
	deck, err := nec.Read("test.nec", []byte(cards))
	if err != nil {
		t.Fatal(err)
	}
	return deck
}

func nearFields(t testing.TB, s *wire.Solution, points ...r3.Vec) []wire.NearField {
	t.Helper()
	fields, err := s.NearFields(t.Context(), points)
	if err != nil {
		t.Fatal(err)
	}
	return fields
}

// TestGroundsAgainstNec2c covers each kind of ground, near fields and polarisation. testdata/ground/answers.py makes the answers.
func TestGroundsAgainstNec2c(t *testing.T) {
	answers := readJSON[map[string]struct {
		Z                  [2]float64
		Pattern            [][5]float64
		Electric, Magnetic [][9]float64
	}](t, "testdata/ground/answers.json")
	for name, want := range answers {
		t.Run(name, func(t *testing.T) {
			deck := readDeck(t, filepath.Join("testdata/ground", name))
			s := solve(t, deck.Model, deck.Hz[0])
			var gain, ellipticity, tilt, near float64
			for _, p := range want.Pattern {
				d := farfield.Direction{Theta: p[0], Phi: p[1]}
				polarisation := s.Field().Polarisation(d)
				gain = max(gain, math.Abs(s.Field().Gain(d).DBi()-p[2]))
				ellipticity = max(ellipticity, math.Abs(polarisation.Ellipticity()-p[3]))
				tilt = max(tilt, math.Abs(math.Remainder(polarisation.Tilt-p[4], 180)))
			}
			compared := 0
			for _, grid := range deck.NearFields {
				for i, field := range nearFields(t, s, grid.Points()...) {
					got, size, row := field.E, field.Electric(), want.Electric[i]
					if grid.Magnetic {
						got, size, row = field.H, field.Magnetic(), want.Magnetic[i]
					}
					for axis := range got {
						near = max(near, cmplx.Abs(got[axis]-cmplx.Rect(row[3+2*axis], row[4+2*axis]*math.Pi/180))/size)
					}
					compared++
				}
			}
			impedance := cmplx.Abs(s.Feeds[0].Impedance/pair(want.Z) - 1)
			t.Logf("off by: impedance %.1e, gain %.3f dB, ellipticity %.4f, tilt %.2f°, near field %.1e", impedance, gain, ellipticity, tilt, near)
			if !(impedance < 0.01 && gain < 0.2 && ellipticity < 0.01 && tilt < 0.5 && near < 0.005) ||
				len(want.Pattern) == 0 || compared != len(want.Electric)+len(want.Magnetic) {
				t.Errorf("too far from nec2c; Z = %v, want %v", s.Feeds[0].Impedance, want.Z)
			}
		})
	}
}

// beyondNec2c are the decks with wires over 0.95 wavelength apart near the ground, for which
// nec2c's figures are wrong. TestGoodConductorActsAsPerfectGround holds such antennas instead.
var beyondNec2c = map[string]bool{"3r6-bobtail-12.nec": true, "3r9-nvis-1wlloop-planarrefl.nec": true}

func TestPublishedDecksOverSommerfeldGround(t *testing.T) {
	folder := reference.Path(t, "ground")
	for name, want := range readJSON[map[string]struct {
		MHz  float64
		Z    [2]float64
		Gain float64 `json:"gain_dbi"`
	}](t, filepath.Join(folder, "expected.json")) {
		s := solve(t, readDeck(t, filepath.Join(folder, name)).Model, want.MHz*1e6)
		_, peak := s.Field().Peak()
		off := cmplx.Abs(s.Feeds[0].Impedance - pair(want.Z))
		t.Logf("%s: off by %.2f Ω and %+.2f dB", name, off, peak.DBi()-want.Gain)
		if !beyondNec2c[name] && !(off <= max(1, 0.03*cmplx.Abs(pair(want.Z))) && math.Abs(peak.DBi()-want.Gain) <= 0.2) {
			t.Errorf("%s: %.2f Ω and %.2f dBi, want %v and %.2f", name, s.Feeds[0].Impedance, peak.DBi(), want.Z, want.Gain)
		}
	}
}

// The coupling of two verticals must tend to that over perfect ground, and that of air to free space's,
// at any distance: within the table, and beyond it.
func TestGoodConductorActsAsPerfectGround(t *testing.T) {
	for _, metres := range []string{"20", "80", "100", "700", "2000"} {
		induced := func(ground string) complex128 {
			deck := parseDeck(t, "GW 1 5 0 0 2 0 0 12 .001\nGW 2 5 "+metres+" 0 2 "+metres+" 3 12 .001\nGE 0\n"+ground+"\nEX 0 1 3 0 1")
			return solve(t, deck.Model, 3.6e6).Currents[7]
		}
		for ground, limit := range map[string]string{"GN 2 0 0 0 80 5000": "GN 1", "GN 2 0 0 0 1 0": "GN -1"} {
			// Norton's formulas, which serve beyond ten wavelengths, need a ground that is unlike air.
			if got, want := induced(ground), induced(limit); (metres != "2000" || limit == "GN 1") && !(cmplx.Abs(got/want-1) < 0.005) {
				t.Errorf("%s m apart, %s induces %v and %s %v", metres, ground, got, limit, want)
			}
		}
	}
}

// By the compensation theorem (Monteath, 1951), a good conductor adds Zs·∫H²dA/I² to the
// impedance over perfect ground. nec2c's interpolation is too coarse to check sea water against.
func TestSeaWaterAgainstTheCompensationTheorem(t *testing.T) {
	const hz, conductivity, dipole = 14.2e6, 5, "GW 1 15 0 -5 1 0 5 1 .001\nGE 0\nEX 0 1 8 0 1\n"
	perfect := solve(t, parseDeck(t, dipole+"GN 1").Model, hz)
	var points []r3.Vec
	const step = 0.5
	for x := step / 2; x < 20; x += step {
		for y := step / 2; y < 20; y += step {
			points = append(points, r3.Vec{X: x, Y: y})
		}
	}
	var integral complex128
	for _, f := range nearFields(t, perfect, points...) {
		integral += 4 * step * step * (f.H[0]*f.H[0] + f.H[1]*f.H[1]) // the four quadrants are alike
	}
	feed := perfect.Feeds[0]
	want := cmplx.Sqrt(complex(0, 2*math.Pi*hz*4e-7*math.Pi/conductivity)) * integral / (feed.Amps * feed.Amps)
	got := solve(t, parseDeck(t, dipole+"GN 2 0 0 0 81 5").Model, hz).Feeds[0].Impedance - feed.Impedance
	t.Logf("the sea adds %.2f Ω, and by the theorem %.2f", got, want)
	if !(cmplx.Abs(got/want-1) < 0.06) { // the theorem is first order in the skin depth over the height, here 0.06
		t.Fail()
	}
}

// E is checked against nec2c, whose H over Sommerfeld ground is not the curl of its own E. Ours must be.
func TestMagneticFieldObeysFaraday(t *testing.T) {
	for _, name := range []string{"low-dipole.nec", "radials.nec", "sloping-loop.nec"} {
		deck := readDeck(t, filepath.Join("testdata/ground", name))
		s := solve(t, deck.Model, deck.Hz[0])
		for _, p := range deck.NearFields[0].Points() {
			const step = 0.01
			points := []r3.Vec{p}
			for _, d := range []r3.Vec{{X: step}, {Y: step}, {Z: step}} {
				points = append(points, r3.Add(p, d), r3.Sub(p, d))
			}
			f := nearFields(t, s, points...)
			slope := func(of, by int) complex128 { return (f[1+2*by].E[of] - f[2+2*by].E[of]) / (2 * step) }
			for i, h := range f[0].H {
				j, k := (i+1)%3, (i+2)%3
				if want := (slope(k, j) - slope(j, k)) / complex(0, -2*math.Pi*s.Hz*4e-7*math.Pi); !(cmplx.Abs(h-want) < 0.01*f[0].Magnetic()) {
					t.Errorf("%s at %v: H[%d] = %.4g, want %.4g", name, p, i, h, want)
				}
			}
		}
	}
}

// Ampère's law and Gauss's hold close to the wire, where nec2c's tables do not look.
func TestFieldsBesideTheWire(t *testing.T) {
	s := solve(t, parseDeck(t, "GW 1 21 0 0 -5 0 0 5 .001\nGE\nEX 0 1 11 0 1").Model, 14.2e6)
	const segment, distance = 15, 0.005
	z := -5 + 10*(segment+0.5)/21
	fields := nearFields(t, s, r3.Vec{X: distance, Z: z}, r3.Vec{Z: z})
	slope := (s.Currents[segment+1] - s.Currents[segment-1]) / (2 * 10.0 / 21)
	wantH, wantE := s.Currents[segment]/(2*math.Pi*distance), 1i*slope/(2*math.Pi*14.2e6*2*math.Pi*8.854e-12*distance)
	if f := fields[0]; !(cmplx.Abs(f.H[1]/wantH-1) < 0.002 && cmplx.Abs(f.E[0]/wantE-1) < 0.01) {
		t.Errorf("H = %v and E = %v, want %v and %v", f.H[1], f.E[0], wantH, wantE)
	}
	if inside := fields[1].Electric(); !(inside < 1e-3) {
		t.Errorf("E within the wire is %g V/m", inside)
	}
	over := solve(t, parseDeck(t, "GW 1 9 0 0 0 0 0 5 .001\nGE 1\nGN 2 0 0 0 13 .005\nEX 0 1 1 0 1").Model, 14.2e6)
	if _, err := over.NearFields(t.Context(), []r3.Vec{{Z: -1}}); err == nil || !strings.Contains(err.Error(), "below the ground") {
		t.Errorf("a buried point gave %v", err)
	}
	on := nearFields(t, over, r3.Vec{X: 3}, r3.Vec{X: 3, Z: 0.01}, r3.Vec{})
	if !(math.Abs(on[0].Magnetic()/on[1].Magnetic()-1) < 0.01 && math.Abs(on[0].Electric()/on[1].Electric()-1) < 0.01 && on[2].Electric() < 1e6) {
		t.Errorf("the fields on and just above the ground are %v", on)
	}
}

func TestGroundWarningsTellWhichModelFails(t *testing.T) {
	const vertical, level = "GW 1 9 0 0 0 0 0 5 .001\nGE 1\n", "GW 1 9 0 -5 1 0 5 1 .001\nGE 0\n"
	for cards, want := range map[string]string{
		vertical + "GN 2 0 0 0 13 .005":         "joined to real ground",
		vertical + "GN 0 0 0 0 13 .005":         "joined to real ground",
		vertical + "GN 0 32 0 0 13 .005 5 .001": "",
		vertical + "GN 3 0 0 0 13 .005":         "",
		level + "GN 2 0 0 0 13 .005":            "",
		level + "GN 0 0 0 0 13 .005":            "until Sommerfeld's ground",
		level + "GN 3 0 0 0 13 .005":            "above MININEC's ground",
		level + "GN 2 32 0 0 13 .005 5 .001":    "acts on the pattern alone",
		level + "LD 7 1 0 0 3 .0005":            "not its thickness",
		level + "GN 0 0 0 0 13 -1\nLD 7 1 0 0":  "permittivity of at least 1",
		"GW 1 9 0 0 0 0 0 5 .001\nGW 2 9 0 0 0 5 0 -.1 .001\nGE -1\nGN 2 0 0 0 13 .005": "wire tag 2 (line 2) is buried",
	} {
		warnings, err := wire.Check(parseDeck(t, cards+"\nEX 0 1 1 0 1").Model, 14.2e6, 14.2e6)
		if err != nil {
			warnings = []string{err.Error()}
		}
		if len(warnings) != min(len(want), 1) || !strings.Contains(strings.Join(warnings, ""), want) {
			t.Errorf("%q warns %q, want %q", cards, warnings, want)
		}
	}
}

// A straight wire takes a short cut through the remainder, which the same wire in separate pieces does not.
func TestWholeWiresAgreeWithTheirPieces(t *testing.T) {
	whole := parseDeck(t, "GW 1 9 0 -5 3 0 5 5 .001\nGW 2 9 6 -5 1 6 5 6 .001\nGE 0\nGN 2 0 0 0 3 .001\nEX 0 1 3 0 1").Model
	pieces := whole
	pieces.Wires = nil
	for _, s := range whole.Segments() {
		pieces.Wires = append(pieces.Wires, wire.Wire{Segments: 1, From: s.From, To: s.To, Radius: s.Radius})
	}
	got, want := solve(t, whole, 14.2e6).Currents, solve(t, pieces, 14.2e6).Currents
	for j := range want {
		if off := cmplx.Abs(got[j]/want[j] - 1); !(off < 3e-4) {
			t.Errorf("segment %d is off by %.1e", j+1, off)
		}
	}
}
