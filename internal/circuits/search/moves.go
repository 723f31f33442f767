package search

import "slices"

// Move is a way to make a starting point of a given size.
type Move int

// The moves. None takes an anchor out.
const (
	DrawAnew   Move = iota // a random topology with random values
	InsertPart             // into a good ladder that is one component smaller
	InsertPair             // a resonator or any two components, into one that is two smaller
	MovePart               // take a part out of a good ladder, and put one in anywhere
	RedrawRun              // replace up to three neighbouring parts
	RedrawSide             // replace all that lies between two anchors, or an anchor and an end
	RemovePart             // from a good ladder that is one component larger
	Splice                 // one end of a good ladder with the other end of another
	moveCount
)

// growth is the size of a move's result less that of its parent.
var growth = [moveCount]int{InsertPart: 1, InsertPair: 2, RemovePart: -1}

// apply aims at n components, and may miss.
func (e *Explorer) apply(m Move, n int) Ladder {
	if m == DrawAnew && e.space.Complete == nil {
		return e.extend(nil, n)
	} else if m == DrawAnew {
		return e.grow(nil, n, e.typicalPart)
	}
	ladder := e.parent(n - growth[m])
	switch {
	case ladder == nil:
		return nil
	case m == InsertPair && e.rng.IntN(2) == 0:
		first, second := e.space.Starts.IdlePair(e.rng, e.anyKind())
		return slices.Insert(ladder, e.rng.IntN(len(ladder)+1), first, second)
	case m == InsertPair && e.space.Complete == nil:
		return slices.Insert(ladder, e.rng.IntN(len(ladder)+1), e.newPart(), e.newPart())
	case m == MovePart:
		return e.grow(e.remove(ladder), n, e.newPart)
	case m == RemovePart:
		return e.remove(ladder)
	case m == RedrawRun:
		count := 1 + e.rng.IntN(min(len(ladder), 3))
		at := e.rng.IntN(len(ladder) - count + 1)
		return e.redraw(ladder, at, at+count, n)
	case m == RedrawSide:
		at := e.rng.IntN(len(ladder))
		for at > 0 && !e.isAnchor(ladder[at-1]) {
			at--
		}
		return e.redraw(ladder, at, len(ladder), n)
	case m == Splice:
		return e.splice(ladder, e.parent(n-e.rng.IntN(2)))
	}
	return e.grow(ladder, n, e.newPart)
}

func (e *Explorer) parent(n int) Ladder {
	if n < 1 || n >= len(e.pools) || len(e.pools[n]) == 0 {
		return nil
	}
	return e.pools[n].pick(e.rng)
}

func (e *Explorer) isAnchor(p Part) bool { return e.space.Kinds[p.Kind].Anchor }

// grow inserts what is required, then parts anywhere until there are n components.
func (e *Explorer) grow(ladder Ladder, n int, part func() Part) Ladder {
	if e.space.Complete != nil {
		ladder = e.space.Complete(e.rng, ladder)
	}
	for e.space.Size(ladder) < n {
		ladder = slices.Insert(ladder, e.rng.IntN(len(ladder)+1), part())
	}
	return ladder
}

// extend adds typical parts at the end, and now and then a resonator, until there are n components.
func (e *Explorer) extend(ladder Ladder, n int) Ladder {
	for tries := 0; e.space.Size(ladder) < n && tries < 20*n; tries++ {
		switch kind := e.anyKind(); {
		case !e.space.Admits(ladder, kind, e.space.MaxShunts):
		case e.space.Size(ladder)+2 <= n && e.space.Complete == nil && e.rng.IntN(4) == 0:
			first, second := e.space.Starts.IdlePair(e.rng, kind)
			ladder = append(ladder, first, second)
		default:
			ladder = append(ladder, e.space.Starts.Typical(e.rng, kind))
		}
	}
	return ladder
}

// redraw replaces the parts from at to end, or to the first anchor before that.
func (e *Explorer) redraw(ladder Ladder, at, end, n int) Ladder {
	if anchor := slices.IndexFunc(ladder[at:end], e.isAnchor); anchor >= 0 {
		end = at + anchor
	}
	if end == at {
		return nil
	}
	ladder = e.grow(slices.Delete(ladder, at, end), 0, nil)
	return append(e.extend(slices.Clone(ladder[:at]), n-e.space.Size(ladder[at:])), ladder[at:]...)
}

// splice cuts both ladders at one anchor or, if they have none, equally far from their ends.
func (e *Explorer) splice(ladder, other Ladder) Ladder {
	keep := 1 + e.rng.IntN(len(ladder))
	if anchor := slices.IndexFunc(ladder[keep-1:], e.isAnchor); anchor >= 0 && other != nil {
		keep += anchor - 1
		return append(ladder[:keep], other[slices.Index(other, ladder[keep]):]...)
	}
	if tail := len(ladder) - keep; e.space.Complete == nil && tail > 0 && tail <= len(other) {
		return append(ladder[:keep], other[len(other)-tail:]...)
	}
	return nil
}

func (e *Explorer) anyKind() int {
	if mix := e.space.Mix; mix != nil {
		return mix[e.rng.IntN(len(mix))]
	}
	return e.rng.IntN(len(e.space.Kinds))
}

func (e *Explorer) typicalPart() Part { return e.space.Starts.Typical(e.rng, e.anyKind()) }

func (e *Explorer) newPart() Part {
	if e.rng.IntN(2) == 0 {
		return e.space.Starts.Idle(e.rng, e.anyKind())
	}
	return e.typicalPart()
}

func (e *Explorer) remove(ladder Ladder) Ladder {
	for {
		if at := e.rng.IntN(len(ladder)); !e.isAnchor(ladder[at]) {
			return slices.Delete(ladder, at, at+1)
		}
	}
}
