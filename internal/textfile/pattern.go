package textfile

import (
	"regexp"
	"sync"
)

// Pattern compiles a reader's regular expression when it is first used, so that other commands start no slower for it.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
