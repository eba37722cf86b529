package realtime

import "sync/atomic"

// A Rest lets a driver's thread write silence by itself, and so leave Go asleep. Only on Linux does it do so.
// It calls the Fill again when the rest has run out or been ended, and after an underflow.
// The zero value allows no rest. Its layout is that of rest in callback.h.
type Rest struct {
	allowedFrames, passedFrames atomic.Int32
}

// Allow is for a Fill that knows that so many frames after its own will be silent. It holds until the next Fill.
func (r *Rest) Allow(frames int) { r.allowedFrames.Store(int32(frames)) }

// End has the next buffer go to the Fill. Any goroutine may call it.
func (r *Rest) End() { r.allowedFrames.Store(0) }

// Passed tells a Fill how many frames the driver has written since the one before.
func (r *Rest) Passed() int { return int(r.passedFrames.Load()) }
