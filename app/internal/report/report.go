// Package report turns designs into files to take away: the report page and
// exports for other tools.
package report

import (
	"context"
	"errors"
	"fmt"
	"io"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
	"stubsmith/internal/atomicfile"
	"stubsmith/plotting"
)

// Write analyses the designs and saves a page for each, as PNG or SVG by the
// path's extension. title is the project's and may be empty. The warnings are
// those on the pages. A failure leaves any earlier file as it was.
func Write(ctx context.Context, path string, kinds design.Kinds, title string, entries ...project.Entry) (warnings []string, err error) {
	defer design.RecoverPanic(&err)
	encode, err := pageEncoder(path)
	if err != nil {
		return nil, err
	}
	if len(entries) == 0 {
		return nil, errors.New("there is no design to report on")
	}
	pages := make([]plotting.Page, len(entries))
	for i, entry := range entries {
		if pages[i], err = analyzedPage(ctx, kinds, title, entry); err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name, err)
		}
		for _, warning := range pages[i].Warnings {
			if len(entries) > 1 {
				warning = entry.Name + ": " + warning
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings, save(ctx, path, func(w io.Writer) error { return encode(w, pages...) })
}

func analyzedPage(ctx context.Context, kinds design.Kinds, title string, entry project.Entry) (plotting.Page, error) {
	kind, err := kinds.Find(entry.Design.Kind())
	if err != nil {
		return plotting.Page{}, err
	}
	result, err := design.Analyze(ctx, entry.Design, design.Request{})
	if err != nil {
		return plotting.Page{}, err
	}
	return Page(kind, title, entry, result), nil
}

// save replaces the file unless writing fails, panics or is cancelled.
func save(ctx context.Context, path string, write func(io.Writer) error) error {
	return atomicfile.Write(path, func(w io.Writer) (err error) {
		defer design.RecoverPanic(&err)
		if err := write(w); err != nil {
			return err
		}
		return ctx.Err()
	})
}
