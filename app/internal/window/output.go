package window

import (
	"context"
	"path/filepath"
	"strings"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
	"stubsmith/app/internal/report"
	"stubsmith/widgets"
)

var pictureFormats = []widgets.FileFormat{{Label: "PNG image", Extension: ".png"}, {Label: "SVG drawing", Extension: ".svg"}}

// outputs writes reports, exports and pictures.
type outputs struct{ w *Workbench }

func (o *outputs) reportDesign() {
	o.w.dialogs.commitTyping()
	if item, ok := o.w.doc.Current(); ok {
		o.report(item.Name, item.Entry)
	}
}

func (o *outputs) reportProject() {
	o.w.dialogs.commitTyping()
	o.report(strings.TrimSuffix(o.w.files.projectName(), project.Extension), o.w.doc.Project().Designs...)
}

func (o *outputs) report(name string, entries ...project.Entry) {
	title := o.w.doc.Project().Title
	o.write("Save the report", name, pictureFormats, func(ctx context.Context, path string) ([]string, error) {
		return report.Write(ctx, path, o.w.Kinds, title, entries...)
	})
}

func (o *outputs) exportDesign() {
	o.w.dialogs.commitTyping()
	item, ok := o.w.doc.Current()
	if !ok {
		return
	}
	var formats []widgets.FileFormat
	for _, export := range item.Design.Exports() {
		formats = append(formats, widgets.FileFormat{Label: export.Label, Extension: export.Extension})
	}
	o.write("Export", item.Name, formats, func(ctx context.Context, path string) ([]string, error) {
		return report.Export(ctx, path, item.Entry, design.Request{})
	})
}

// write asks for a path and writes to it in the background. The warnings
// that write returns are those that the window shows already.
func (o *outputs) write(title, name string, formats []widgets.FileFormat,
	write func(ctx context.Context, path string) (warnings []string, err error),
) {
	options := widgets.SaveOptions{Title: title, Folder: o.w.prefs.folder(), Formats: formats, Name: fileName(name) + formats[0].Extension}
	widgets.ChooseSave(o.w.window, options, func(path string) {
		o.w.prefs.rememberFolder(path)
		o.w.status.tell(notice{text: "Writing " + path + "…"})
		background(o.w, func(ctx context.Context) ([]string, error) { return write(ctx, path) }, func(_ []string, err error) {
			if err != nil {
				o.w.status.tell(notice{})
				o.w.dialogs.fail(filepath.Base(path)+" was not written", err)
				return
			}
			o.w.status.tell(notice{text: "Wrote " + path})
		})
	})
}
