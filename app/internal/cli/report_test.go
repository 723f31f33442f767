package cli

import (
	"os/exec"
	"testing"
)

func TestPDFReportHoldsDateNotesAndYield(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("poppler-utils is not installed")
	}
	b := newShell(t)
	t.Setenv("SOURCE_DATE_EPOCH", "1000000000")
	b.json("report", "pads.rfproj", "-o", "r.pdf", "--paper", "Letter", "--set", "R1=35", "--set", "R1.tolerance=20%", "--set", "notes=Keep the λ/4 lead (short)")
	printed := func(command ...string) string {
		out, err := exec.Command(command[0], command[1:]...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(out)
	}
	b.contains(printed("pdfinfo", "r.pdf"), "612 x 792 pts")
	b.contains(printed("pdftotext", "-layout", "r.pdf", "-"), "2001-09-09", "Keep the λ/4 lead (short)", "35 Ω", "Yield", " of 500")
	b.fails("report pads.rfproj -o r.pdf --paper a3", exitUsage, "neither a4 nor letter")
}
