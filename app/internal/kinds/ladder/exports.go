package ladder

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"stubsmith/app/internal/board"
	"stubsmith/app/internal/bom"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/sweep"
	"stubsmith/circuits/ladder"
	"stubsmith/circuits/network"
)

// Exports implements design.Design.
func (d *Design) Exports() []design.Export {
	exports := []design.Export{
		sweep.Touchstone("Touchstone: the ladder alone", 2, func(r *design.Result) *network.Network { return r.Network }),
		sweep.Touchstone("Touchstone: the input with the load attached", 1, input),
		sweep.CSV(),
		{Extension: ".cir", Label: "SPICE subcircuit", Write: d.writeSPICE, Notes: d.spiceNotes},
		bom.Export(func(*design.Result) bom.Bill { return d.Parts.Bill() }),
	}
	exports[0].Notes, exports[1].Notes, exports[2].Notes = d.twoPortNotes, d.inputNotes, d.firstMeasurementNote
	if d.Parts.HasMicrostrip() {
		exports = append(exports, board.Exports(func() (board.Layout, error) { return d.chain().Layout() })...)
	}
	return exports
}

// writeSPICE ends with a key, since the netlist numbers its parts by position.
func (d *Design) writeSPICE(_ context.Context, w io.Writer, name string, _ *design.Result) error {
	for _, p := range d.Parts {
		if p.Kind == ladder.Coax {
			return fmt.Errorf("%w: %s is coax, whose skin effect SPICE cannot hold; export a Touchstone file instead", errors.ErrUnsupported, p.Name)
		}
		if p.Kind.IsMicrostrip() {
			return fmt.Errorf("%w: %s is microstrip, whose dispersion and junctions SPICE cannot hold; export a Touchstone file instead", errors.ErrUnsupported, p.Name)
		}
	}
	if err := ladder.WriteSPICE(w, name, d.chain().Elements()); err != nil {
		return err
	}
	for i, p := range d.Parts {
		if _, err := fmt.Fprintf(w, "* Part %d is %s on the schematic.\n", i+1, p.Name); err != nil {
			return err
		}
	}
	return nil
}

// input is what a 50 Ω analyser would measure in place of the source.
func input(r *design.Result) *network.Network {
	a, ok := r.Detail.(*analysis)
	if !ok {
		return nil
	}
	return network.FromImpedances(a.sweep.Hz, a.sweep.Impedance, systemOhms)
}

func (d *Design) firstMeasurementNote(*design.Result) []string {
	if len(d.Load.Each()) == 1 {
		return nil
	}
	return []string{"Of the load's measurements only the first, " + d.Load.File.Name + ", is in the file."}
}

func (d *Design) sourceNote(result *design.Result) []string {
	if a, ok := result.Detail.(*analysis); ok && slices.ContainsFunc(a.sweep.source, func(z complex128) bool { return z != systemOhms }) {
		return []string{"The file is referred to 50 Ω, not to the design's source, so its reflection differs from the one plotted."}
	}
	return nil
}

func (d *Design) inputNotes(result *design.Result) []string {
	return slices.Concat(d.sourceNote(result), d.firstMeasurementNote(result))
}

func (d *Design) twoPortNotes(result *design.Result) []string {
	notes := slices.Concat(d.sourceNote(result), d.Parts.BandWarnings(design.Band{LowHz: slices.Min(result.Hz), HighHz: slices.Max(result.Hz)}))
	for _, p := range d.Parts {
		if p.Kind.IsData() && len(p.Network.Noise) > 0 {
			notes = append(notes, "The noise data of "+string(p.Name)+" are left out.")
		}
	}
	return notes
}

func (d *Design) spiceNotes(*design.Result) (notes []string) {
	var fitted, varying []string
	for _, p := range slices.Backward(d.Parts) {
		if p.Stock != nil && p.Stock.Data != nil && !p.Unfitted {
			fitted = append(fitted, string(p.Name))
		}
		if p.Stock != nil && !p.Unfitted || p.Q != 0 && p.QHz == 0 {
			varying = append(varying, string(p.Name))
		}
	}
	if len(fitted) > 0 {
		notes = append(notes, "The vendor's data of "+strings.Join(fitted, ", ")+" are replaced by fitted equivalent circuits, which hold up to about the self-resonance.")
	}
	if len(varying) > 0 {
		notes = append(notes, "The loss of "+strings.Join(varying, ", ")+" follows ngspice's hertz variable, which serves AC analysis only.")
	}
	return notes
}
