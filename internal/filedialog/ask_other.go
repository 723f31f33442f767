//go:build !linux && !windows

package filedialog

import "context"

// Ask has no dialog to show on this system.
func Ask(context.Context, Request) (Answer, error) { return Answer{}, ErrUnavailable }
