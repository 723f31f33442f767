package search

import "slices"

// move is a way to make a starting point of a given length.
type move int

const (
	drawAnew   move = iota // a random topology with random values
	insertPart             // into a good ladder that is one part shorter
	insertPair             // a resonator or any two parts, into one that is two shorter
	movePart               // take a part out of a good ladder, and put one in anywhere
	redrawRun              // replace up to three neighbouring parts
	removePart             // from a good ladder that is one part longer
	splice                 // the load end of one good ladder with the source end of another
	moveCount
)

// moveMix lists each move as often as it is to be tried.
var moveMix = []move{drawAnew, drawAnew, insertPart, insertPart, insertPair, movePart, movePart, redrawRun, redrawRun, removePart, splice}

// propose returns a starting point of n parts, none of them redundant, or nil if it finds none.
func (a *auto) propose(n int) (Ladder, move) {
	for range 100 {
		m := moveMix[a.Rand.IntN(len(moveMix))]
		if ladder := a.Space.canonical(a.apply(m, n)); len(ladder) == n {
			return ladder, m
		}
	}
	return nil, drawAnew
}

func (a *auto) apply(m move, n int) Ladder {
	from := n
	switch m {
	case drawAnew:
		return a.extend(nil, n)
	case insertPart:
		from = n - 1
	case insertPair:
		from = n - 2
	case removePart:
		from = n + 1
	default:
	}
	ladder := a.parent(from)
	if ladder == nil {
		return nil
	}
	switch m {
	case insertPart:
		return a.insert(ladder, a.newPart())
	case insertPair:
		if a.Rand.IntN(2) == 0 {
			return a.insert(ladder, a.newPart(), a.newPart())
		}
		first, second := a.Space.Starts.IdlePair(a.Rand, a.anyKind())
		return a.insert(ladder, first, second)
	case movePart:
		return a.insert(a.remove(ladder), a.newPart())
	case removePart:
		return a.remove(ladder)
	case redrawRun:
		count := 1 + a.Rand.IntN(min(n, 3))
		at := a.Rand.IntN(n - count + 1)
		return append(a.extend(slices.Clone(ladder[:at]), at+count), ladder[at+count:]...)
	default:
		other, keep := a.parent(n-a.Rand.IntN(2)), 1+a.Rand.IntN(n)
		if keep == n || len(other) < n-keep {
			return nil
		}
		return append(ladder[:keep], other[len(other)-(n-keep):]...)
	}
}

func (a *auto) parent(n int) Ladder {
	if n < 1 || n >= len(a.pools) || len(a.pools[n]) == 0 {
		return nil
	}
	return a.pools[n].pick(a.Rand)
}

// extend adds typical parts, and now and then a resonator, until the ladder has n.
func (a *auto) extend(ladder Ladder, n int) Ladder {
	for tries := 0; len(ladder) < n && tries < 20*n; tries++ {
		switch kind := a.anyKind(); {
		case !a.Space.Admits(ladder, kind, a.Space.MaxShunts):
		case len(ladder)+2 <= n && a.Rand.IntN(4) == 0:
			first, second := a.Space.Starts.IdlePair(a.Rand, kind)
			ladder = append(ladder, first, second)
		default:
			ladder = append(ladder, a.Space.Starts.Typical(a.Rand, kind))
		}
	}
	return ladder
}

func (a *auto) anyKind() int { return a.Rand.IntN(len(a.Space.Kinds)) }

func (a *auto) newPart() Part {
	if a.Rand.IntN(2) == 0 {
		return a.Space.Starts.Idle(a.Rand, a.anyKind())
	}
	return a.Space.Starts.Typical(a.Rand, a.anyKind())
}

func (a *auto) insert(ladder Ladder, parts ...Part) Ladder {
	return slices.Insert(ladder, a.Rand.IntN(len(ladder)+1), parts...)
}

func (a *auto) remove(ladder Ladder) Ladder {
	at := a.Rand.IntN(len(ladder))
	return slices.Delete(ladder, at, at+1)
}
