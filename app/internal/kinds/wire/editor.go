package wire

import (
	"stubsmith/app/internal/design"
)

// Editor implements design.Design.
func (d *Design) Editor(last *design.Result) design.Editor {
	s := d.newScene(last)
	cameras := []camera{turnedView(firstAzimuth, firstElevation), sideView, endView, planView}
	if d.SideFirst {
		cameras = append(cameras[1:], cameras[0])
	}
	editor := design.Editor{Large: true, Folded: folded, Table: d.wireTable(s.a), Actions: d.actions(s.a),
		Tables: []design.Table{d.partTable(s.a, maxEditable), d.symbolTable(s.a)}}
	if editable(s.a) {
		editor.Tables = append(editor.Tables, d.cutTable(s.a))
	}
	for _, c := range cameras {
		editor.Canvases = append(editor.Canvases, s.canvas(c))
	}
	return editor
}
