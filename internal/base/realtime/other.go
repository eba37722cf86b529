//go:build cgo && !linux

package realtime

import "time"

// Only Linux lends one thread's priority to another, so elsewhere the driver calls Go directly.
func (c *Callback) startWorker() {}

// Promote does nothing: on macOS and Windows, PortAudio's thread already has a raised priority.
func (c *Callback) Promote(time.Duration) {}
