package engine

import (
	"sync/atomic"
	"time"
)

const (
	// clockLag is over how many buffers the clock believes a late callback.
	clockLag = 64
	// maxLeadSeconds bounds how far Now runs on while Render is not being called.
	maxLeadSeconds = 0.1
)

// A clock relates the engine's frames to the time of day. Render calls begin;
// any goroutine may call frameAt.
type clock struct {
	live  bool
	rate  float64
	epoch time.Time
	// offset is the frame to give an event that arrives at the epoch.
	offset    atomic.Int64
	rendered  atomic.Int64
	lastStamp atomic.Int64
}

func (c *clock) init(rate float64, live bool) {
	c.rate, c.live, c.epoch = rate, live, time.Now()
}

func (c *clock) framesSinceEpoch(t time.Time) int64 { return int64(t.Sub(c.epoch).Seconds() * c.rate) }

// begin notes that a buffer is being rendered: what arrives from now on belongs
// after it. Callbacks can be late but never early, so the clock follows an early
// one at once and a late one slowly, unless it is so late that time was lost.
func (c *clock) begin(frame int64, frames int, now time.Time) {
	end := frame + int64(frames)
	c.rendered.Store(end)
	if !c.live || frames == 0 {
		return
	}
	offset, believed := end-c.framesSinceEpoch(now), c.offset.Load()
	if late := believed - offset; frame > 0 && late > 0 && late < 4*int64(frames) {
		offset = believed - (late+clockLag-1)/clockLag
	}
	c.offset.Store(offset)
}

// frameAt never goes back.
func (c *clock) frameAt(arrived time.Time) int64 {
	stamp := c.rendered.Load()
	if c.live && stamp > 0 {
		stamp = min(c.offset.Load()+c.framesSinceEpoch(arrived), stamp+int64(maxLeadSeconds*c.rate))
	}
	for {
		last := c.lastStamp.Load()
		if stamp <= last || c.lastStamp.CompareAndSwap(last, stamp) {
			return max(stamp, last)
		}
	}
}
