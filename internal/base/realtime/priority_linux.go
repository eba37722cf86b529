//go:build cgo

package realtime

import (
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// Above every ordinary thread, and below sound servers and interrupt handlers.
	realTimePriority = 5

	// The kernel ends a dedicated process whose real-time thread runs this long without
	// a pause, as an endless loop would. It is also the most that RealtimeKit allows.
	longestRun = 200 * time.Millisecond

	firstCallPatience = 200 * time.Millisecond
	// The thread is looked at often until it has called, and then less and less.
	shortestTendInterval, longestTendInterval = 50 * time.Millisecond, 2 * time.Second
	// A thread that has lost its priority to the guard gets it back after this long without another offence.
	probation = 10 * time.Second
)

// Promote asks for real-time priority for the driver's thread, which writes buffers of the
// given length. It waits a moment for the driver's first call; after that it works in the background.
func (c *Callback) Promote(buffer time.Duration) {
	if dedicated.Load() {
		limitRun(max(longestRun, 2*buffer))
	}
	for waited := time.Duration(0); c.thread() == 0 && waited < firstCallPatience; waited += time.Millisecond {
		time.Sleep(time.Millisecond)
	}
	keeper := priorityKeeper{callback: c, due: time.Now(), level: realTimePriority}
	keeper.tend()
	c.helpers.Go(func() {
		for interval := shortestTendInterval; ; keeper.tend() {
			select {
			case <-c.closing:
				return
			case <-time.After(interval):
			}
			if c.thread() != 0 {
				interval = min(2*interval, longestTendInterval)
			}
		}
	})
}

func (c *Callback) thread() int { return int(atomic.LoadInt32((*int32)(&c.c.thread))) }

// A priorityKeeper follows the scheduling of the driver's thread, and raises it when that is due.
type priorityKeeper struct {
	callback  *Callback
	due       time.Time // zero when there is nothing to ask for
	level     uint32    // the last that the thread had
	demotions int32
}

func (k *priorityKeeper) tend() {
	thread := k.callback.thread()
	if thread == 0 {
		return
	}
	if demotions := atomic.LoadInt32((*int32)(&k.callback.c.demotions)); demotions != k.demotions {
		k.demotions, k.due = demotions, time.Now().Add(probation)
	}
	scheduling, err := unix.SchedGetAttr(thread, 0)
	if err == nil && !k.due.IsZero() && !time.Now().Before(k.due) {
		k.due = time.Time{}
		if scheduling.Priority == 0 {
			raise(thread, k.level)
			scheduling, err = unix.SchedGetAttr(thread, 0)
		}
	}
	switch {
	case err != nil: // the driver has ended its thread
	case scheduling.Priority == 0:
		k.callback.priority.Store("normal")
	default:
		k.level = scheduling.Priority
		k.callback.priority.Store("real-time")
	}
}

// raise may be refused, which is no fault: the sound plays all the same.
func raise(thread int, level uint32) {
	err := unix.SchedSetAttr(thread, &unix.SchedAttr{
		Policy:   unix.SCHED_FIFO,
		Priority: level,
		Flags:    unix.SCHED_FLAG_RESET_ON_FORK, // threads that it starts stay ordinary
	}, 0)
	if err != nil && dedicated.Load() { // RealtimeKit serves only a process that has limited its runs
		_ = askRealtimeKit(thread, level)
	}
}

func limitRun(longest time.Duration) {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_RTTIME, &limit) == nil {
		microseconds := min(limit.Max, uint64(longest.Microseconds()))
		_ = unix.Setrlimit(unix.RLIMIT_RTTIME, &unix.Rlimit{Cur: microseconds, Max: microseconds})
	}
}
