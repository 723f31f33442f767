package board

import (
	"slices"

	"stubsmith/app/internal/design"
)

// Inherit gives a new design the board of the first of the earlier ones that
// uses a board.
func Inherit(d design.Design, earlier []design.Design) design.Design {
	i := slices.IndexFunc(earlier, InUse)
	if _, err := design.Find(d.Fields(), LaminateName); err != nil || i < 0 {
		return d
	}
	// Going by the fields reaches the board however a kind stores it. The laminate's name follows from the numbers.
	var edits []design.Edit
	for _, f := range new(Board).Fields() {
		from, _ := design.Find(earlier[i].Fields(), f.Name)
		if q, ok := from.Value.(design.Quantity); ok {
			edits = append(edits, design.SetNumber(f.Name, q.Get()))
		}
	}
	inherited, err := design.Adjust(d, edits...)
	if err != nil {
		return d // such as a first drawing that this board cannot hold
	}
	return inherited
}

// InUse reports whether a design has a board that bears on its result.
func InUse(d design.Design) bool {
	laminate, err := design.Find(d.Fields(), LaminateName)
	return err == nil && laminate.Group != ""
}
