package audioout

import (
	"errors"
	"time"
)

var errStopped = errors.New("the audio device stopped")

const (
	watchInterval = 50 * time.Millisecond
	hiccupTime    = 100 * time.Millisecond // a pause in callbacks that counts as a dropout
	lostTime      = time.Second            // one that means the device has gone

	// A sleeping sink, such as a Bluetooth one, first lets its buffer be filled and then takes
	// its time. It gets wakeTime, and is awake once it has taken awakeTime more than that buffer.
	wakeTime  = 10 * time.Second
	awakeTime = 250 * time.Millisecond
)

// watch follows the callback's progress, because a stalled stream often reports no
// error. It counts ticks, not time, so that a suspended process loses nothing.
func (s *Stream) watch() {
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for progress := (progress{feed: &s.feed}); s.cause == nil; {
		select {
		case <-s.closing:
			return
		case <-ticker.C:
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
	feed             *feed
	frames, dropouts int64
	idle             time.Duration
}

// tick is called every watchInterval. It returns false once the device must be called lost.
func (p *progress) tick(info Info) bool {
	awake := float64(p.frames)/float64(info.Rate) > (info.Latency + awakeTime).Seconds()
	if frames := p.feed.frames.Load(); frames != p.frames {
		if awake && p.idle >= hiccupTime+info.Latency {
			p.feed.dropouts.CompareAndSwap(p.dropouts, p.dropouts+1) // unless the device owned up to it
		}
		p.frames, p.dropouts, p.idle = frames, p.feed.dropouts.Load(), 0
		return true
	}
	p.idle += watchInterval
	if awake {
		return p.idle < lostTime+info.Latency
	}
	return p.idle < wakeTime+info.Latency
}
