//go:build !cgo && !windows

package port

import "errors"

// OpenSystem says why this build has no ports.
func OpenSystem() (System, error) {
	return nil, errors.New("there are no MIDI ports, because this sideband was built without cgo: " +
		"build it with CGO_ENABLED=1, or give --midi the path of a raw MIDI device or FIFO")
}
