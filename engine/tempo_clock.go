package engine

import (
	"github.com/sideband-synth/sideband/engine/internal/pulse"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// After clockPauseSeconds of silence, which is three ticks at the slowest tempo, another source may take over.
	clockPauseSeconds = 0.5
	// After clockStopSeconds the clock's tempo no longer counts.
	clockStopSeconds = 2

	ticksPerSixteenth = midi.ClocksPerBeat / 4
)

// A midiClock follows the clock and the transport of one source at a time. Its times are in seconds.
type midiClock struct {
	present bool
	source  uint16
	heardAt float64
	meter   pulse.Meter

	// running is set from Start or Continue until Stop. position is the song's next tick, and waits while it is stopped.
	running  bool
	position int64
	// latest and next number the ticks on the grid of beats, which goes on while the song is stopped.
	latest, next int64
}

// bpm is 0 until the tempo is known.
func (c *midiClock) bpm() float64 { return c.meter.BPM() }

func (c *midiClock) beat() float64 { return float64(c.latest) / midi.ClocksPerBeat }

func (c *midiClock) hasStopped(now float64) bool {
	return c.present && now-c.heardAt > clockStopSeconds
}

// forgetTempo keeps only the song's position, for its source to continue from.
func (c *midiClock) forgetTempo() { *c = midiClock{source: c.source, position: c.position} }

// expect takes a tempo on trust, for whichever source is heard next.
func (c *midiClock) expect(bpm, now float64) {
	*c = midiClock{present: true, heardAt: now - clockPauseSeconds}
	c.meter.Assume(bpm)
}

// receive reports whether the event has marked a beat, or a part of one.
func (c *midiClock) receive(event Event, now float64) bool {
	if !c.admit(event, now) {
		return false
	}
	switch event.Status {
	case midi.Clock:
		c.meter.Tick(now)
		c.latest = c.next
		c.next++
		if c.running {
			c.position++
		}
		return true
	case midi.Stop:
		c.running = false
		return false
	case midi.Start:
		c.running, c.position = true, 0
	case midi.Continue:
		c.running = true
	case midi.SongPosition:
		c.position = ticksPerSixteenth * (int64(event.Data2&midi.MaxData)<<7 | int64(event.Data1&midi.MaxData))
	}
	c.latest, c.next = c.position, c.position
	return true
}

// admit keeps to one source until it falls silent. But many keyboards send clock
// all the time, so one that plays no song gives way to a sequencer that starts.
func (c *midiClock) admit(event Event, now float64) bool {
	paused := !c.present || now-c.heardAt >= clockPauseSeconds
	starts := event.Status != midi.Clock && event.Status != midi.Stop
	switch {
	case c.present && event.Source == c.source:
	case paused && event.Status != midi.Stop, starts && !c.running:
		if event.Source != c.source {
			c.position = 0
		}
		c.present, c.source, c.running = true, event.Source, false
		paused = true
	default:
		return false
	}
	if paused {
		c.meter.Interrupt()
	}
	c.heardAt = now
	return true
}
