package ladder_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"stubsmith/circuits/ladder"
)

func TestNgspiceGivesTheSameAnswer(t *testing.T) {
	if _, err := exec.LookPath("ngspice"); err != nil {
		t.Skip("ngspice is not installed")
	}
	all := everyKind()[:10]
	for name, elements := range map[string][]ladder.Element{
		"every kind": all, "branches": everyBranch(), "real parts": realLadder(), "empty": nil, "one shunt": all[3:4],
		"floating node": {all[8], {Kind: ladder.ShuntC, Farad: 1e-12}, {Kind: ladder.SeriesC, Farad: 3e-12, Q: 20}},
		"shorted loop":  {all[1], {Kind: ladder.SeriesL, Henry: 3e-9}, all[1], all[7]},
	} {
		var deck strings.Builder
		deck.WriteString("bench\n")
		if err := ladder.WriteSPICE(&deck, "2 m\n.end µ-match", elements); err != nil {
			t.Fatal(err)
		}
		deck.WriteString("V1 emf 0 DC 0 AC 1\nRS emf in 50\nX1 in out ladder_2_m_end_match\nRL out 0 20\n" +
			".control\nset numdgt=12\nac lin 3 0.4e9 1.6e9\nwrdata answer v(in) v(out)\nquit\n.endc\n.end\n")
		command := exec.CommandContext(t.Context(), "ngspice", "-b")
		command.Dir, command.Stdin = t.TempDir(), strings.NewReader(deck.String())
		if log, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", name, err, log)
		}
		answer := strings.NewReader(string(must(os.ReadFile(filepath.Join(command.Dir, "answer")))))
		r := must(ladder.Analyze(elements, between(ohms(50), ohms(20), []float64{0.4e9, 1e9, 1.6e9}).Terminations))
		for k, z := range r.Impedance {
			var hz, inRe, inIm, outRe, outIm float64
			must(fmt.Fscan(answer, &hz, &inRe, &inIm, &hz, &outRe, &outIm))
			near(t, name+": input voltage", z/(z+50), complex(inRe, inIm), 1e-8)
			near(t, name+": gain", complex(r.Gain[k], 0), complex(4*50*(outRe*outRe+outIm*outIm)/20, 0), 1e-8)
		}
	}
}

func TestSPICERefusesMeasuredData(t *testing.T) {
	var deck strings.Builder
	wantError(t, ladder.WriteSPICE(&deck, "x", everyKind()), "element 11 (two-port)")
	if deck.Len() > 0 {
		t.Errorf("wrote %q", deck.String())
	}
}
