package search

// StepThrough is a local search over count values that each come in steps, such as stock parts.
// It tries each one step up and down, and each pair in all four ways, for at most so many passes.
// move shifts a value, if its range allows. better is asked at the start and after each change, and
// reports whether the cost is the lowest yet; if not, the change is undone.
func StepThrough(count int, move func(value, steps int) bool, better func() bool, passes int) {
	try := func(i, first, j, second int) bool {
		if !move(i, first) {
			return false
		}
		if i == j && better() {
			return true
		}
		if i != j && move(j, second) {
			if better() {
				return true
			}
			move(j, -second)
		}
		move(i, -first)
		return false
	}
	for improved := count > 0 && better(); improved && passes > 0; passes-- {
		improved = false
		for i := range count {
			for j := i; j < count; j++ {
				for _, steps := range [][2]int{{1, 1}, {-1, -1}, {1, -1}, {-1, 1}} {
					if (i != j || steps[0] == steps[1]) && try(i, steps[0], j, steps[1]) {
						improved = true
					}
				}
			}
		}
	}
}
