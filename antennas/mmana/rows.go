package mmana

import (
	"math"
	"strconv"
	"strings"

	"stubsmith/antennas/wire"
)

// rows hands out the lines that hold data, passing over blank lines and the titles of sections.
type rows struct {
	file *file
	rest string
	line int // number of the last line taken
}

func (r *rows) take() string {
	var text string
	text, r.rest, _ = strings.Cut(r.rest, "\n")
	r.line++
	return strings.Trim(text, " \t\u00a0\x1a")
}

// title reads up to the lone asterisk above the frequency, or where that is missing, one line.
func (r *rows) title() string {
	start, title := *r, ""
	for r.rest != "" && r.line < 20 {
		text := r.take()
		if strings.TrimRight(text, ",; \t") == "*" {
			return title
		}
		if text != "" {
			title = text
		}
	}
	*r = start
	return r.take()
}

// ended moves to the next line of data and reports whether there is none. Free text follows a title of "###".
func (r *rows) ended() bool {
	for r.rest != "" {
		before := *r
		switch text := r.take(); {
		case strings.HasPrefix(text, "#"):
			r.rest = ""
		case strings.Trim(text, ",; \t") != "" && text[0] != '*' && text[0] != '$':
			*r = before
			return false
		}
	}
	return true
}

func (r *rows) cells(what string) ([]string, error) {
	if r.ended() {
		return nil, r.file.fault(max(r.line, 1), "the file ends where %s should be", what)
	}
	text := strings.ReplaceAll(r.take(), "−", "-")
	// Where something else parts the cells, a comma between digits is a decimal comma.
	if strings.Contains(text, ";") || strings.Contains(text, ",\t") || (!strings.Contains(text, ".") && strings.Contains(text, "\t")) {
		text = decimalPoints(text)
	}
	cells := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(",; \t\u00a0", c) })
	if len(cells) == 0 {
		return nil, r.file.fault(r.line, "%s should be here", what)
	}
	return cells, nil
}

func decimalPoints(text string) string {
	b := []byte(text)
	isDigit := func(c byte) bool { return c >= '0' && c <= '9' }
	for i := 1; i+1 < len(b); i++ {
		if b[i] == ',' && isDigit(b[i-1]) && isDigit(b[i+1]) {
			b[i] = '.'
		}
	}
	return string(b)
}

func (r *rows) numbers(what string, fewest int) ([]float64, error) {
	cells, err := r.cells(what)
	if err != nil {
		return nil, err
	}
	return r.convert(cells, what, fewest)
}

func (r *rows) convert(cells []string, what string, fewest int) ([]float64, error) {
	if len(cells) < fewest {
		return nil, r.file.fault(r.line, "%s needs %d numbers and has %d", what, fewest, len(cells))
	}
	values := make([]float64, len(cells))
	for i, cell := range cells {
		v, err := strconv.ParseFloat(cell, 64)
		if err != nil || !(math.Abs(v) < 1e30) {
			return nil, r.file.fault(r.line, "%.20q is not a number; %s should be here", cell, what)
		}
		values[i] = v
	}
	return values, nil
}

// count reads the number of rows in a section, and any numbers that follow it.
func (r *rows) count(what string) (n int, more []float64, err error) {
	v, err := r.numbers("the number of "+what, 1)
	if err != nil {
		return 0, nil, err
	}
	if v[0] < 0 || v[0] > wire.MaxSegments || v[0] != math.Trunc(v[0]) {
		return 0, nil, r.file.fault(r.line, "the number of %s is %g; it must be a whole number up to %d, the limit on segments", what, v[0], wire.MaxSegments)
	}
	return int(v[0]), v[1:], nil
}
