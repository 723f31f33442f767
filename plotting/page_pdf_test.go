package plotting_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"
	"time"

	"stubsmith/plotting"
)

// pdfSheet is one page as pdftotext finds it, in points from its top left corner.
type pdfSheet struct {
	Width  float64 `xml:"width,attr"`
	Height float64 `xml:"height,attr"`
	Words  []struct {
		Text   string  `xml:",chardata"`
		Top    float64 `xml:"yMin,attr"`
		Right  float64 `xml:"xMax,attr"`
		Bottom float64 `xml:"yMax,attr"`
	} `xml:"word"`
}

func readPDF(t *testing.T, paper plotting.Paper, pages ...plotting.Page) []pdfSheet {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext (Debian's poppler-utils) is not installed")
	}
	var file, complaints bytes.Buffer
	if err := plotting.WritePDF(&file, paper, time.Unix(0, 0), pages...); err != nil {
		t.Fatal(err)
	}
	keep("report-"+string(paper)+".pdf", file.Bytes())
	reader := exec.Command("pdftotext", "-bbox", "-", "-")
	reader.Stdin, reader.Stderr = &file, &complaints
	out, err := reader.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("pdftotext: %v: %s", err, &complaints)
	}
	var document struct {
		Sheets []pdfSheet `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal(out, &document); err != nil {
		t.Fatal(err)
	}
	return document.Sheets
}

func TestPDFKeepsEveryWordWithinItsSheets(t *testing.T) {
	const odd = `50Ω λ/4 Γ∠−30° (a\b) )Tj(`
	page := reportPage()
	page.Subtitle = odd + " 📡"
	long := plotting.Table{Title: "Long", Header: []string{"Heading", "Remark"}}
	for i := range 150 {
		long.Rows = append(long.Rows, []string{fmt.Sprint("row", i), strings.Repeat("wide ", 14)})
	}
	page.Tables = append(page.Tables, long)
	for _, f := range samples() {
		page.Plots = append(page.Plots, plotting.Panel{Caption: "Sample", Figure: f})
	}
	for paper, size := range map[plotting.Paper][2]float64{plotting.A4: {595.28, 841.89}, plotting.Letter: {612, 792}} {
		seen := map[string]int{}
		sheets := readPDF(t, paper, page)
		for i, sheet := range sheets {
			if math.Abs(sheet.Width-size[0])+math.Abs(sheet.Height-size[1]) > 0.02 {
				t.Errorf("%s: sheet %d measures %g × %g", paper, i+1, sheet.Width, sheet.Height)
			}
			here := map[string]bool{}
			for _, w := range sheet.Words {
				seen[w.Text]++
				here[w.Text] = true
				if w.Top < 18 || w.Bottom > sheet.Height-18 || w.Right > sheet.Width-18 {
					t.Errorf("%s: %q is within a quarter of an inch of the edge of sheet %d", paper, w.Text, i+1)
				}
			}
			if here["wide"] && !here["Heading"] {
				t.Errorf("%s: the table runs on to sheet %d without its header", paper, i+1)
			}
		}
		for _, word := range strings.Fields(odd) {
			if seen[word] != 1 {
				t.Errorf("%s: %q was read %d times", paper, word, seen[word])
			}
		}
		for _, row := range long.Rows {
			if seen[row[0]] != 1 {
				t.Errorf("%s: %s was read %d times", paper, row[0], seen[row[0]])
			}
		}
		if seen["Sample"] != len(samples()) || len(sheets) < 4 {
			t.Errorf("%s: %d of %d plots on %d sheets", paper, seen["Sample"], len(samples()), len(sheets))
		}
	}
}

func TestEachReportStartsOnItsOwnSheet(t *testing.T) {
	sheets := readPDF(t, plotting.A4, plotting.Page{Title: "First"}, plotting.Page{Title: "Second"})
	if len(sheets) != 2 || sheets[1].Words[0].Text != "Second" {
		t.Errorf("got %+v", sheets)
	}
}
