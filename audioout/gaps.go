package audioout

import "time"

const (
	// hiccupTime is a pause in callbacks, beyond the latency, that counts as a dropout.
	hiccupTime = 100 * time.Millisecond
	// A server may own up to a hiccup this long after it.
	owningUpTime = 50 * time.Millisecond
)

// A gapMeter finds the dropouts: those that the device reports, and the pauses that it keeps quiet about. It is the callback's own.
type gapMeter struct {
	rate    int
	latency time.Duration

	frames      int64
	due         time.Time // when the last buffer ran out
	hiccupEnded time.Time // zero once the device has reported that one
}

// follows reports whether a buffer comes after a dropout. The driver has written rested frames by itself since the last.
func (m *gapMeter) follows(now time.Time, rested, frames int, underflow bool) bool {
	before, late := m.frames, now.Sub(m.due)-duration(rested, m.rate)
	m.frames += int64(rested + frames)
	m.due = now.Add(duration(frames, m.rate))
	switch {
	case underflow:
		isCounted := now.Sub(m.hiccupEnded) < owningUpTime
		m.hiccupEnded = time.Time{}
		return before > 0 && !isCounted
	case late >= hiccupTime+m.latency && isAwake(before, m.rate, m.latency):
		m.hiccupEnded = now
		return true
	}
	return false
}
