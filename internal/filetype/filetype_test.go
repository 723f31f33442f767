package filetype

import (
	"strings"
	"testing"
)

const deck = "CM dipole\nCE\nGW 1 9 0 -1 0 0 1 0 .001\nGE 0\nEN\n"

func TestContentOverridesAMisleadingExtension(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"a.txt", "! vendor\n# MHz S DB R 50\n14 -6 -89\n", "a.txt.snp"},
		{"a.S2P", "# MHz S DB R 50\n", "a.S2P"},
		{"a.s1p", "CITIFILE A.01.00\n", "a.s1p.cti"},
		{"a.s2p", "VAR L=1\nBEGIN ACDATA\n# GHz S RI R 50\n", "a.s2p.mdf"},
		{"a.txt", deck, "a.txt.nec"},
		{"a.maa", deck, "a.maa.nec"},
		{"a.nec", "x\n*\n14\n***Wires***\n1\n***Source***\n", "a.nec.maa"},
		{"a.csv", "# Hz, S11 dB, deg\n1,2,3\n", "a.csv"},
		{"a.xlsx", "PK\x03\x04", "a.xlsx"},
	} {
		if got := TypedName(c.name, []byte(c.data)); got != c.want {
			t.Errorf("%s holding %q is taken as %s, want %s", c.name, c.data, got, c.want)
		}
	}
}

func TestRefusalNamesTheFormat(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"a.s2p", "<!DOCTYPE html>", "a web page"},
		{"a.csv", "%PDF-1.4", "a PDF"},
		{"a.xlsx", "PK\x03\x04", "spreadsheet"},
		{"a.dat", "<Qucs Dataset 0.0.19>", "a Qucs dataset"},
		{"a.aedt", "$begin", "HFSS"},
		{"a.xyz", "hello", "this sort of file"},
	} {
		if got := Refusal(c.name, []byte(c.data)); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func FuzzTypedName(f *testing.F) {
	f.Add("a.txt", []byte(deck))
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		if typed := TypedName(name, data); !strings.HasPrefix(typed, name) {
			t.Errorf("%q became %q", name, typed)
		}
	})
}
