package app

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"stubsmith/antennas/mmana"
	"stubsmith/antennas/nec"
	"stubsmith/circuits/touchstone"
)

var (
	necComment   = regexp.MustCompile(`(?m)^CM.*\n`)
	spiceComment = regexp.MustCompile(`(?m)^\*.*\n`)
	spiceName    = regexp.MustCompile(`(?mi)^(\.subckt|\.ends) (\w+)`)
	kicadString  = regexp.MustCompile(`"([^"\\\n]|\\.)*"`)
)

// meaning is what a reader of the format takes from a file, apart from its text.
// withPeer also has the other program read it, where that is installed.
func meaning(t *testing.T, extension string, data []byte, withPeer bool) string {
	t.Helper()
	switch text := string(data); extension {
	case ".csv":
		return tableMeaning(t, data)
	case ".nec":
		if withPeer {
			text += nec2cImpedance(t, text)
		}
		return necComment.ReplaceAllString(text, "") + deckReference(t, data)
	case ".maa":
		deck, err := mmana.Read("a.maa", data)
		must(t, err)
		return fmt.Sprint(deck.Model, deck.Hz, deck.Z0)
	case ".cir":
		if withPeer {
			text += ngspiceAnswer(t, text)
		}
		return spiceName.ReplaceAllString(spiceComment.ReplaceAllString(text, ""), "$1")
	case ".dxf":
		return drawingMeaning(t, text)
	case ".gbr", ".drl", ".zip": // these hold no names
		return text
	case ".kicad_mod":
		return kicadString.ReplaceAllString(text, `""`)
	}
	n, _, err := touchstone.Parse("a"+extension, data)
	must(t, err)
	numbers, err := json.Marshal(n)
	must(t, err)
	return string(numbers)
}

func tableMeaning(t *testing.T, data []byte) string {
	t.Helper()
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	must(t, err)
	formula := regexp.MustCompile(`(^|;)\s*([=@]|[+-][^0-9])`)
	if i := slices.IndexFunc(slices.Concat(records...), formula.MatchString); i >= 0 {
		t.Errorf("a spreadsheet would run cell %d of\n%.300s", i, data)
	}
	return string(data)
}

// drawingMeaning drops the values of DXF's group 1, which are text of at most 255 ASCII characters.
func drawingMeaning(t *testing.T, text string) string {
	t.Helper()
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	plainText := regexp.MustCompile(`^[ -~]{0,255}$`)
	for i := 0; i+1 < len(lines); i += 2 {
		if code := strings.TrimSpace(lines[i]); code == "1" || code == "999" {
			if value := lines[i+1]; !plainText.MatchString(value) || strings.Contains(value, "%%") || strings.Contains(value, "^J") {
				t.Errorf("%q is not plain text in DXF", value)
			}
			lines[i+1] = ""
		}
	}
	return strings.Join(lines, "\n")
}

// peerOutput gives what another program prints, or nothing if it is not installed.
func peerOutput(t *testing.T, answer *regexp.Regexp, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Logf("%s is not installed, so it did not read the file", program)
		return ""
	}
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	found := answer.Find(out)
	if err != nil || found == nil {
		t.Errorf("%s gave no answer (%v):\n%.600s", program, err, out)
	}
	return string(found)
}

func nec2cImpedance(t *testing.T, deck string) string {
	t.Helper()
	oneRun := regexp.MustCompile(`(?ms)^FR .*`).ReplaceAllString(deck, "FR 0 1 0 0 300 0\nXQ\nEN\n")
	t.Chdir(filepath.Dir(saved(t, "a.nec", []byte(oneRun)))) // nec2c refuses long paths
	return peerOutput(t, regexp.MustCompile(`ANTENNA INPUT PARAMETERS.*(\n.*){3}`), "nec2c", "-ia.nec", "-o/dev/stdout")
}

func ngspiceAnswer(t *testing.T, netlist string) string {
	t.Helper()
	name := spiceName.FindStringSubmatch(netlist)
	if name == nil {
		t.Fatalf("no subcircuit has a plain name in\n%s", netlist)
	}
	bench := "bench\n" + netlist + "V1 in 0 AC 1\nR1 in a 50\nX1 a b " + name[2] + "\nR2 b 0 50\n.ac lin 1 3.6Meg 3.6Meg\n.print ac v(b)\n.end\n"
	return peerOutput(t, regexp.MustCompile(`(?m)^0\t.*`), "ngspice", "-b", saved(t, "a.cir", []byte(bench)))
}

// deckReference reads Z0, which a deck carries in a comment.
func deckReference(t *testing.T, data []byte) string {
	t.Helper()
	deck, err := nec.Read("a.nec", data)
	must(t, err)
	return fmt.Sprint(deck.Z0)
}
