package host

import (
	"sync/atomic"
	"time"
)

const (
	// shortestStall is more than any device's unevenness, beyond its latency.
	shortestStall = 200 * time.Millisecond
	// A device that has played less than this, beyond its latency, is still waking up.
	wakingTime = 250 * time.Millisecond
)

// A stallMeter adds up the times when the device asked for no sound: time that passed
// for the person playing, and is not in a recording. The callback calls pass and note; any goroutine may load total.
type stallMeter struct {
	rate    int
	latency time.Duration
	played  time.Duration
	due     time.Time // when the last buffer ran out
	total   atomic.Int64
}

func (m *stallMeter) note(now time.Time, frames int) {
	if late := now.Sub(m.due); m.played > m.latency+wakingTime && late > m.latency+shortestStall {
		m.total.Add(int64(late))
	}
	m.due = now
	m.pass(frames)
}

// pass takes frames that follow on from the last.
func (m *stallMeter) pass(frames int) {
	length := time.Duration(frames) * time.Second / time.Duration(m.rate)
	m.played += length
	m.due = m.due.Add(length)
}
