package songfile

import (
	"cmp"
	"errors"
	"slices"
)

const defaultTempo = 500_000 // microseconds a beat: 120 beats a minute

// A clock measures time in units so small that every tick is a whole number of
// them. Time is then summed exactly, however many tempo changes there are.
type clock struct {
	unitsPerSecond int64
	unitsPerTick   int64 // at the start
	followsTempo   bool
}

// newClock reads the header's division: ticks a beat, or SMPTE frames a second
// (negated) and ticks a frame.
func newClock(division uint16) (clock, error) {
	const dropFrame = 29 // stands for 30000/1001 frames a second
	framesPerSecond, ticksPerFrame := -int64(int8(division>>8)), int64(division&0xFF)
	switch {
	case division == 0 || framesPerSecond > 0 && ticksPerFrame == 0:
		return clock{}, errors.New("the MIDI file's time division is zero, so its notes have no timing")
	case framesPerSecond == dropFrame:
		return clock{unitsPerSecond: 30000 * ticksPerFrame, unitsPerTick: 1001}, nil
	case framesPerSecond > 0:
		return clock{unitsPerSecond: framesPerSecond * ticksPerFrame, unitsPerTick: 1}, nil
	}
	return clock{unitsPerSecond: 1e6 * int64(division), unitsPerTick: defaultTempo, followsTempo: true}, nil
}

type tempoChange struct {
	tick         int64
	microseconds uint32 // a beat
	order        uint32 // of several at one tick, the last in the file wins
}

// A tempoMap turns ticks into a clock's units.
type tempoMap struct {
	clock   clock
	changes []tempoChange
	end     int64
}

// newTempoMap refuses a song that is too long.
func newTempoMap(c clock, changes []tempoChange, endTick int64) (tempoMap, error) {
	slices.SortFunc(changes, func(a, b tempoChange) int {
		return cmp.Or(cmp.Compare(a.tick, b.tick), cmp.Compare(a.order, b.order))
	})
	m := tempoMap{clock: c, changes: changes}
	cursor := m.start()
	if m.end = cursor.timeOf(endTick); m.end > cursor.limit {
		return tempoMap{}, errTooLong
	}
	return m, nil
}

// apply retimes sorted events.
func (m tempoMap) apply(events []Event) {
	cursor := m.start()
	for i := range events {
		events[i].Time = cursor.timeOf(events[i].Time)
	}
}

// A Tempo holds from a time, in the song's units, until the next.
type Tempo struct {
	Time int64
	BPM  float64
}

// timed lists the tempo at the start, and each change of it.
func (m tempoMap) timed() []Tempo {
	const microsecondsPerMinute = 60e6
	tempos, cursor := []Tempo{{0, microsecondsPerMinute / defaultTempo}}, m.start()
	for _, change := range m.changes {
		next := Tempo{cursor.timeOf(change.tick), microsecondsPerMinute / float64(change.microseconds)}
		if last := &tempos[len(tempos)-1]; last.Time == next.Time {
			*last = next
		} else if last.BPM != next.BPM {
			tempos = append(tempos, next)
		}
	}
	return tempos
}

func (m tempoMap) start() tempoCursor {
	cursor := tempoCursor{unitsPerTick: m.clock.unitsPerTick, limit: MaxHours * 3600 * m.clock.unitsPerSecond}
	if m.clock.followsTempo {
		cursor.ahead = m.changes
	}
	return cursor
}

// A tempoCursor walks a tempoMap forwards. Its time stops just past the limit.
type tempoCursor struct {
	ahead                           []tempoChange
	tick, time, unitsPerTick, limit int64
}

func (c *tempoCursor) timeOf(tick int64) int64 {
	for len(c.ahead) > 0 && c.ahead[0].tick <= tick {
		c.advance(c.ahead[0].tick)
		c.unitsPerTick = int64(c.ahead[0].microseconds)
		c.ahead = c.ahead[1:]
	}
	c.advance(tick)
	return c.time
}

func (c *tempoCursor) advance(tick int64) {
	ticks := min(tick-c.tick, c.limit/c.unitsPerTick+1) // no overflow
	c.tick, c.time = tick, min(c.time+ticks*c.unitsPerTick, c.limit+1)
}
