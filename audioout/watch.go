package audioout

import (
	"errors"
	"time"
)

var errStopped = errors.New("the audio device stopped")

const (
	watchInterval = 250 * time.Millisecond
	lostTime      = time.Second // a pause in callbacks that means the device has gone

	// A sleeping sink, such as a Bluetooth one, first lets its buffer be filled and then takes
	// its time. It gets wakeTime, and is awake once it has taken awakeTime more than that buffer.
	wakeTime  = 10 * time.Second
	awakeTime = 250 * time.Millisecond
)

var firstWatch = time.Now()

// nextWatch comes at the same moment for all who wait for it, so that the process wakes only once.
func nextWatch() <-chan time.Time {
	return time.After(watchInterval - time.Since(firstWatch)%watchInterval)
}

// watch follows the callback's progress, because a stalled stream often reports no
// error. It counts ticks, not time, so that a suspended process loses nothing.
func (s *Stream) watch() {
	for progress := (progress{feed: &s.feed}); s.cause == nil; {
		select {
		case <-s.closing:
			return
		case <-nextWatch():
		}
		s.cause = s.driver.fault()
		if s.cause == nil && !progress.tick(s.Info()) {
			s.cause = errStopped
		}
	}
	close(s.lost)
}

// progress is what the feed had done at the last tick, and for how long it has done nothing.
type progress struct {
	feed   *feed
	frames int64
	idle   time.Duration
}

// tick is called every watchInterval. It returns false once the device must be called lost.
func (p *progress) tick(info Info) bool {
	if frames := p.feed.frames.Load(); frames != p.frames {
		p.frames, p.idle = frames, 0
		return true
	}
	p.idle += watchInterval
	if isAwake(p.frames, info.Rate, info.Latency) {
		return p.idle < lostTime+info.Latency
	}
	return p.idle < wakeTime+info.Latency
}

// isAwake reports whether a device that has taken so many frames has begun to play them.
func isAwake(frames int64, rate int, latency time.Duration) bool {
	return float64(frames)/float64(rate) > (latency + awakeTime).Seconds()
}
