package ladder

import (
	"stubsmith/app/internal/board"
	"stubsmith/app/internal/design"
	"stubsmith/app/internal/parts"
	"stubsmith/circuits/ladder"
	"stubsmith/internal/circuits/match"
	"stubsmith/internal/circuits/partlib"
)

// library is nil where parts are ideal.
func (d *Design) library() (*partlib.Library, error) { return d.Search.Libraries.Open(d.span().HighHz) }

// Settle implements design.Settler.
func (d *Design) Settle() error { return d.Parts.Settle(d.library) }

// useLibraries also makes the drawn parts the new libraries' own.
func (d *Design) useLibraries(libraries parts.Libraries) error {
	d.Search.Libraries = libraries
	library, err := d.library()
	if err == nil {
		d.Parts.Restock(library)
	}
	return err
}

func (d *Design) libraryFields() []design.Field {
	s := &d.Search
	group, pads := searchGroup, design.Group("")
	if !s.addsLumped() && !d.Parts.HasStock() {
		group = ""
	}
	if d.usesStock() {
		pads = board.Group
	}
	return []design.Field{
		{Name: "library", Label: "Library", Group: group,
			Help: "Where inductors and capacitors come from. The generic libraries hold stock values with typical loss and self-resonance.",
			// A library that has gone leaves the parts as they are, and Optimise names it.
			Value: s.Libraries.Choice(d.span().HighHz, func(l parts.Libraries) { _ = d.useLibraries(l) })},
		{Name: "library.add", Label: "Add a library", Group: group, Help: "A vendor's S-parameters: a folder or a zip of .s2p files, or an MDIF file. It is remembered for later designs.",
			Value: design.FileValue{
				Accepts: design.HasExtension(".zip", ".mdf", ".mdif", ".s2p"), Get: func() string { return "" },
				LoadPath: func(path string) error {
					libraries, err := s.Libraries.Add(path)
					if err != nil {
						return err
					}
					return d.useLibraries(libraries)
				},
			}},
		{Name: "pads", Label: "Pads and vias", Group: pads, Help: "Adds to each library part its pads' capacitance, and in shunt a ground via. Turn it off if the vendor's data include them.",
			Value: design.Toggle{Get: func() bool { return !d.Board.NoPads }, Set: func(on bool) { d.Board.NoPads = !on }}},
	}
}

// usesStock reports whether library parts are drawn, or are to be searched for.
func (d *Design) usesStock() bool { return d.Search.addsStock() || d.Parts.HasStock() }

// offered lists the mounted library parts of one kind of element that suit the bands and keep to the limits on values.
func (d *Design) offered(library *partlib.Library, kind ladder.Kind) (elements []ladder.Element) {
	reach, limits := spanOf(d.allBands()), d.Search.valueLimits(kind)
	for _, p := range match.Usable(library, match.StockKind(kind), reach.LowHz, reach.HighHz) {
		if p.Value >= limits.Min*(1-1e-9) && p.Value <= limits.Max*(1+1e-9) {
			elements = append(elements, d.Board.Mounted(match.Fitted(p, match.Place(kind.IsShunt()))))
		}
	}
	return elements
}

func (d *Design) libraryActions() (actions []design.Action) {
	if len(d.Search.Libraries) == 0 {
		return nil
	}
	hz := d.Bands[0].Centre()
	actions = append(actions, design.Action{Label: "Browse the library…", Group: searchGroup, Study: func() design.Study {
		return parts.Browser(d.library, partlib.Inductor, hz, "Add in series", func(stock *partlib.Part) design.Edit {
			return design.On(func(d *Design) error {
				return d.Parts.Insert(0, parts.Part{Element: match.Fitted(stock, match.InSeries)})
			})
		})
	}})
	for _, p := range d.Parts {
		if kind := match.StockKind(p.Kind); kind != "" {
			actions = append(actions, design.Action{Label: "Choose from the library…", Part: p.Name, Study: func() design.Study {
				return parts.Browser(d.library, kind, hz, "Use as "+string(p.Name), func(stock *partlib.Part) design.Edit {
					return design.Set(design.Name(p.Name+".part"), stock.Number)
				})
			}})
		}
	}
	return actions
}
