package app

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
)

// awkwardNames would each be a formula, a command or markup to some format.
var awkwardNames = []string{
	"=1+1", "+A1;-B2,@SUM(C3)", `a "b\" 'c'\`, "x) (pad 9 [1] {y} ${Z} %%d ^J", "</text><b>&amp;]]><!-- $\\x",
	"one\nEN\r.end\n0\r\nEOF\u2028# GHz Z\u0085two", "\t\x00\x1b\ufffe\u202e.", "Port Impedance 5 5", "Reference impedance 5 ohm",
	"Антенна 八木 📡", strings.Repeat("Ж", 255), strings.Repeat("w", 255),
}

// Whatever its name, a design's export must mean to its reader what it does under a plain name.
func TestNamesStayTextInExports(t *testing.T) {
	met := map[string]bool{}
	for _, entry := range designsToName(t) {
		result, err := design.Analyze(t.Context(), entry.Design, design.Request{Draft: true})
		must(t, err)
		for _, export := range entry.Design.Exports() {
			written := func(name string) ([]byte, error) {
				var out bytes.Buffer
				err := export.Write(t.Context(), &out, name, result)
				return out.Bytes(), err
			}
			plain, err := written("Plain")
			if errors.Is(err, errors.ErrUnsupported) {
				continue
			}
			must(t, err)
			extension := filepath.Ext(export.Extension)
			first := !met[extension]
			met[extension] = true
			want := meaning(t, extension, plain, first)
			for _, name := range awkwardNames {
				data, err := written(name)
				must(t, err)
				if got := meaning(t, extension, data, first); got != want || extension != ".zip" && !utf8.Valid(data) {
					t.Errorf("%s named %.40q gives another %s:\n%.300s", entry.Name, name, export.Extension, data)
				}
			}
		}
	}
	for _, extension := range []string{".csv", ".s1p", ".s2p", ".s4p", ".nec", ".cir", ".dxf", ".kicad_mod"} {
		if !met[extension] {
			t.Errorf("no design was exported as %s", extension)
		}
	}
}

// designsToName are the examples, and files with an awkward name and comment.
func designsToName(t *testing.T) (entries []project.Entry) {
	t.Helper()
	examples, err := project.Examples(kinds())
	must(t, err)
	for _, e := range examples {
		entries = append(entries, e.Project.Designs...)
	}
	for _, name := range []string{"transistor.s2p", "dipole.nec", "dipole.maa"} {
		data := bytes.Replace(contents(t, "testdata", "files", name), []byte("25 °C"), []byte(awkwardNames[4]), 1)
		entry, err := project.Import(kinds(), design.File{Name: "=" + awkwardNames[5] + name, Data: data}, project.AsWritten)
		must(t, err)
		entries = append(entries, entry)
	}
	return entries
}

func TestNamesStayTextInReports(t *testing.T) {
	p, err := project.OpenExample(kinds(), "taper")
	must(t, err)
	var want []string
	for _, name := range append([]string{"Plain"}, awkwardNames...) {
		p.Title, p.Designs[0].Name = "Title "+name, name
		path, picture := saved(t, "a.rfproj", nil), saved(t, "a.svg", nil)
		must(t, project.Save(path, p))
		_, err := command(t, "report", path, "-o", picture, "--set", "sweep_points=5")
		must(t, err)
		got, err := elementNames(contents(t, picture))
		if want == nil {
			want = got
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%.40q gives the elements %q, want %q (error: %v)", name, got, want, err)
		}
	}
}

// elementNames lists the sorts of element in an XML file.
func elementNames(data []byte) (names []string, err error) {
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return slices.Compact(slices.Sorted(slices.Values(names))), nil
		}
		if err != nil {
			return nil, err
		}
		if start, ok := token.(xml.StartElement); ok {
			names = append(names, start.Name.Local)
		}
	}
}
