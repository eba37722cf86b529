package host

import (
	"sync"
	"time"
)

// A watchdog gives up on a child that stays silent, and never wakes for one that does not. It waits in
// two halves, of which a suspension of this process can use up only one. Any goroutine may call its methods.
type watchdog struct {
	giveUp func()

	mu       sync.Mutex
	timer    *time.Timer
	half     time.Duration
	isUneasy bool // the first half has passed
	stopped  bool
}

func startWatchdog(silence time.Duration, giveUp func()) *watchdog {
	w := &watchdog{giveUp: giveUp, half: silence / 2}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.timer = time.AfterFunc(w.half, w.expire)
	return w
}

// allow sets how long the child may now stay silent.
func (w *watchdog) allow(silence time.Duration) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.half, w.isUneasy = silence/2, false
	w.timer.Reset(w.half)
}

func (w *watchdog) expire() {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case w.stopped:
	case w.isUneasy:
		w.giveUp()
	default:
		w.isUneasy = true
		w.timer.Reset(w.half)
	}
}

func (w *watchdog) stop() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.stopped = true
	w.timer.Stop()
}
