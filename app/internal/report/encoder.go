package report

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"stubsmith/plotting"
)

// encoder writes pages in one format, dating each.
type encoder func(io.Writer, ...plotting.Page) error

func pageEncoder(path string, paper plotting.Paper) (encoder, error) {
	made := today()
	var encode encoder
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		encode = plotting.WritePNG
	case ".svg":
		encode = plotting.WriteSVG
	case ".pdf":
		encode = func(w io.Writer, pages ...plotting.Page) error {
			return plotting.WritePDF(w, cmp.Or(paper, plotting.A4), made, pages...)
		}
	default:
		return nil, fmt.Errorf("cannot write %s: a report's name must end in .png, .svg or .pdf", path)
	}
	return func(w io.Writer, pages ...plotting.Page) error {
		pages = slices.Clone(pages)
		for i := range pages {
			pages[i].Subtitle = strings.TrimPrefix(pages[i].Subtitle+" · "+made.Format(time.DateOnly), " · ")
		}
		return encode(w, pages...)
	}, nil
}

// today has no time of day, so that one design gives one file all day. SOURCE_DATE_EPOCH is the usual way to fix it for good.
func today() time.Time {
	now := time.Now()
	if seconds, err := strconv.ParseInt(os.Getenv("SOURCE_DATE_EPOCH"), 10, 64); err == nil {
		now = time.Unix(seconds, 0).UTC()
	}
	return time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, time.UTC)
}
