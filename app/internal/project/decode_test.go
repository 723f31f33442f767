package project_test

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"stubsmith/app/internal/project"
)

func TestDamageIsNamedAndPlaced(t *testing.T) {
	good := sample(t)
	change := func(old, damaged string) string {
		if !strings.Contains(good, old) {
			t.Fatalf("the sample lacks %q", old)
		}
		return strings.Replace(good, old, damaged, 1)
	}
	frame := func(designs string) string {
		return `{"format": "stubsmith-project", "version": 1, "designs": [` + designs + `]}`
	}
	for name, c := range map[string]struct{ text, want string }{
		"empty":             {" \n", "p.rfproj: the file is empty"},
		"not JSON":          {"# MHz S RI", "not a Stubsmith project"},
		"other JSON":        {`{"version": 7}`, "not a Stubsmith project"},
		"no version":        {change(`"version": 1,`, ""), `"version" is missing`},
		"version zero":      {change(`"version": 1`, `"version": 0`), `line 3: "version" must be`},
		"version as text":   {change(`"version": 1`, `"version": "1"`), `line 3: "version" must be`},
		"newer":             {change(`"version": 1,`, `"version": 2, "novel": [],`), "a newer Stubsmith saved this project (format version 2"},
		"unknown kind":      {change(`"pad"`, `"horn"`), `line 8: design "First": unknown design kind "horn"; if a newer`},
		"no kind":           {change(`"kind": "pad",`, ""), `line 6: design "First": the key "kind" is missing`},
		"unknown frame key": {change(`"title"`, `"titel"`), `line 4: unknown key "titel"`},
		"unknown entry key": {change(`"kind"`, `"sort"`), `line 8: design 1: unknown key "sort"`},
		"unknown key":       {change(`"locked"`, `"lock"`), `line 25: design "Second, \"[1,2]\": {}": unknown key "lock"`},
		"misplaced key":     {change(`"points": 3`, `"low_hz": 3`), `p.rfproj: design "First": unknown key "low_hz"`},
		"key twice":         {change(`"points": 3`, `"load_ohm": 3`), `line 16: the key "load_ohm" is given twice`},
		"text for number":   {change(`"load_ohm": 15`, `"load_ohm": "15"`), `line 16: design "First": "load_ohm" must hold a finite number in SI units, not text`},
		"fraction":          {change(`"points": 3`, `"points": 2.5`), `line 14: design "First": "points" must hold a whole number, not 2.5`},
		"overflow":          {change(`"load_ohm": 15`, `"load_ohm": 1e999`), `not 1e999`},
		"number for name":   {change(`"First"`, `1`), `line 7: design 1: "name" must hold text in quotes, not a number`},
		"out of range":      {change(`"load_ohm": 15`, `"load_ohm": -15`), `p.rfproj: design "First": load: `},
		"null value":        {change(`"load_ohm": 15`, `"load_ohm": null`), `design "First": load: 0 Ω is outside`},
		"impossible":        {change(`"series_ohm": 10`, `"series_ohm": 900`), `design "First": R1 is more than`},
		"same names":        {change(`"Second, \"[1,2]\": {}"`, `"First"`), `line 20: design 2: two designs are named "First"`},
		"no designs":        {`{"format": "stubsmith-project", "version": 1}`, `"designs" is missing`},
		"null entry":        {frame(`null`), "design 1: a design needs a name"},
		"list for entry":    {frame(`[]`), "design 1: expected an object, not a list"},
		"null design":       {frame(`{"name": "A", "kind": "pad", "design": null}`), `design "A": "design" is missing or null`},
		"missing design":    {frame(`{"name": "A", "kind": "pad"}`), `design "A": "design" is missing or null`},
		"too many":          {frame(strings.Repeat("{},", 1000) + "{}"), "1001 designs; the limit is 1000"},
		"too deep":          {frame(strings.Repeat("[", 70) + strings.Repeat("]", 70)), "more than 64 deep"},
		"lost comma":        {change(`"points": 3,`, `"points": 3`), "line 15: the JSON is damaged"},
		"trailing junk":     {good + "x", "line 45: text follows the end"},
		"two projects":      {good + good, "line 45: text follows the end"},
	} {
		t.Run(name, func(t *testing.T) {
			p, err := project.Decode(kinds, "p.rfproj", []byte(c.text))
			wantError(t, err, "p.rfproj", c.want)
			if p.Designs != nil {
				t.Error("part of a damaged project was returned")
			}
		})
	}
}

func TestEveryTruncationIsCalledOne(t *testing.T) {
	good := strings.TrimSpace(sample(t))
	for n := 1; n < len(good); n++ {
		if _, err := project.Decode(kinds, "p", []byte(good[:n])); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("the first %d bytes gave %v", n, err)
		}
	}
}

func TestProjectsAsEditorsSaveThem(t *testing.T) {
	good := sample(t)
	utf16In := func(order binary.AppendByteOrder) (data []byte) {
		for _, unit := range utf16.Encode([]rune("\ufeff" + good)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
	for name, data := range map[string][]byte{
		"byte-order mark": []byte("\ufeff" + good),
		"UTF-16 LE":       utf16In(binary.LittleEndian),
		"UTF-16 BE":       utf16In(binary.BigEndian),
		"CR LF":           []byte(strings.ReplaceAll(good, "\n", "\r\n")),
		"CR":              []byte(strings.ReplaceAll(good, "\n", "\r")),
		"tabs and blanks": []byte("\n" + strings.NewReplacer("  ", "\t", "\n", "\n\n").Replace(good)),
		"capital keys":    []byte(strings.NewReplacer(`"version"`, `"Version"`, `"points"`, `"POINTS"`).Replace(good)),
	} {
		if p, err := project.Decode(kinds, "p", data); err != nil || string(encode(t, p)) != good {
			t.Errorf("%s: reads differently (error %v)", name, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(sample(f)))
	f.Add(withHistory(f))
	f.Add([]byte(`{"format":"stubsmith-project","version":1,"designs":[{"name":"A","kind":"pad","design":{"marks":[null]}}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := project.Decode(kinds, "f.rfproj", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f.rfproj") || strings.Contains(err.Error(), "runtime error") {
				t.Fatalf("unclear error: %v", err)
			}
			return
		}
		first := encode(t, p)
		again, err := project.Decode(kinds, "f.rfproj", first)
		if err != nil || !bytes.Equal(first, encode(t, again)) {
			t.Fatalf("does not survive saving (error %v):\n%s", err, first)
		}
	})
}
