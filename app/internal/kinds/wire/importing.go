package wire

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"stubsmith/antennas/nec"
	"stubsmith/app/internal/design"
	"stubsmith/internal/antennas/wiredoc"
)

// openTimeSeconds is the most work, by solveSeconds, that opening a file may spend on its starting goals.
const openTimeSeconds = 1

// FromFile starts a design from another program's file, with its symbols, a sweep, and goals that it already meets.
func FromFile(file design.File) (design.Design, error) { return open(file, true) }

// FromDeck starts a design from an antenna that another kind has built.
func FromDeck(deck nec.Deck) (design.Design, error) {
	var text strings.Builder
	if err := nec.Write(&text, &deck); err != nil {
		return nil, err
	}
	return FromFile(design.File{Name: "antenna.nec", Data: []byte(text.String())})
}

// open takes a file as written, or asStart also gives it a sweep and goals to work from.
func open(file design.File, asStart bool) (design.Design, error) {
	d := &Design{GoalPoints: 5, Currents: true}
	if err := d.load(file); err != nil {
		return nil, err
	}
	if !asStart {
		return d, nil
	}
	d.widenSingleFrequencies()
	if r := d.Source.read(); solveSeconds(r.written.Model)*float64(1+d.GoalPoints*len(r.bands)) <= openTimeSeconds {
		// A model that cannot be solved still opens, to be seen and mended; its goals stay pending.
		_ = d.adoptGoals(context.Background(), false)
	}
	return d, nil
}

// load takes another file, and forgets all that belonged to the last antenna.
func (d *Design) load(file design.File) error {
	source := newSource(file)
	if err := source.fault(); err != nil {
		return err
	}
	d.Source, d.Limits, d.Band, d.SideFirst = source, nil, design.Band{}, false
	d.Sweep, d.Points, d.SweepChosen, d.FollowBands = design.Band{}, 0, false, false
	d.MoreBands, d.PatternBand, d.MaxSize, d.Keep, d.GoalsPending = nil, 0, [3]*float64{}, true, true
	// YO corrects for tapered tubing, and its files' thick stand-ins for clamps are far out without that.
	d.Leeson = d.Leeson || design.HasExtension(".yag")(source.Name)
	d.Z0 = min(max(cmp.Or(source.read().written.Z0, 50), minZ0), maxZ0)
	if err := d.restore(); err != nil {
		return err
	}
	d.lockHeights()
	return nil
}

// restore makes the antenna what its file says.
func (d *Design) restore() error {
	r := d.Source.read()
	if r.err != nil {
		return r.err
	}
	d.Antenna, d.FileNotes, d.Scale, d.Raise = d.Source.document(r.written), r.written.Warnings, 0, 0
	d.FollowsFile = !d.Antenna.Equals(r.written) || len(d.unfaithfulSymbols(d.Antenna, r.written)) > 0
	return nil
}

// unfaithfulSymbols are those that would not change a document of the deck as they change the deck. Where there are
// too many to try, that is taken to be all of them.
func (d *Design) unfaithfulSymbols(a *wiredoc.Antenna, deck *nec.Deck) (names []string) {
	const maxWork = 1e5
	if len(deck.Symbols) == 0 {
		return nil
	}
	if len(deck.Symbols)*(len(a.Wires)+len(a.Parts)+len(a.Symbols)) > maxWork {
		return []string{"some symbols"}
	}
	return wiredoc.Unfaithful(a, d.Source.read().cards, deck)
}

// drawing is the document that the editor shows: Antenna itself, or while the design follows its file, a new one.
func (d *Design) drawing() *wiredoc.Antenna {
	if !d.FollowsFile {
		return d.Antenna
	}
	deck, err := d.Source.withSymbols(d.Antenna)
	if err != nil {
		return d.Antenna.Clone() // Check reports it
	}
	a := d.Source.document(deck)
	a.Symbols, a.Ground, a.ExtendedKernel = slices.Clone(d.Antenna.Symbols), d.Antenna.Ground, d.Antenna.ExtendedKernel
	return a
}

// detach makes a drawing the antenna itself, as an edit of its wires requires, and says which symbols suffer.
func (d *Design) detach(drawing *wiredoc.Antenna) {
	if !d.FollowsFile {
		return
	}
	if deck, err := d.Source.withSymbols(d.Antenna); err == nil {
		if lost := d.unfaithfulSymbols(d.drawing(), deck); len(lost) > 0 {
			d.FileNotes = append(slices.Clip(d.FileNotes), fmt.Sprintf(
				"The wires have been edited by hand, so %s can no longer reshape them as in %s.", strings.Join(lost, ", "), d.Source.Name))
		}
	}
	d.Antenna, d.FollowsFile = drawing, false
}

// redraw makes an edit of the document. Default search ranges then lie round the new lengths, and
// limits whose parameters have gone are forgotten.
func redraw(change func(d *Design, a *wiredoc.Antenna) error) design.Edit {
	return design.On(func(d *Design) error {
		d.detach(d.drawing())
		if err := cmp.Or(change(d, d.Antenna), d.Antenna.Check()); err != nil {
			return err
		}
		scope := d.Antenna.Scope()
		for i, w := range d.Antenna.Wires {
			d.Antenna.Wires[i].Nominal = scope.Course(w).Length()
		}
		if len(d.Limits) > 0 {
			fields := d.Fields()
			for name := range d.Limits {
				if !slices.ContainsFunc(fields, func(f design.Field) bool { return f.Name == name }) {
					delete(d.Limits, name)
				}
			}
		}
		return nil
	})
}
