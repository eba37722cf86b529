// Package pulse measures the tempo of a MIDI clock whose ticks come unevenly.
//
// It fits a straight line to the times of the ticks since the tempo last changed, so
// the measure grows finer for as long as the tempo holds. Each new tempo makes an
// echo splice, so the answer moves only when the line clearly says that it is wrong.
package pulse

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// A line is fitted to at least fewestTicks and at most mostTicks. As many as
	// fewestTicks in a row on one side of it are a change of tempo, and start a new one.
	fewestTicks = 8
	mostTicks   = 8 * midi.ClocksPerBeat

	// These are in standard deviations: of a tick, and for clearlyWrong of the measure.
	offTheLine   = 1.5
	outlier      = 3
	clearlyWrong = 5

	// negligibleSeconds is a difference in a beat's length that is never followed.
	negligibleSeconds = 0.0001
	// Beyond these lengths of a beat, the ticks are no clock but a backlog or strays.
	shortestBeat = 0.8 * 60 / midi.MaxTempo
	longestBeat  = 1.2 * 60 / midi.MinTempo
)

// A Meter turns the times of ticks, in seconds, into a tempo. The zero value has
// heard none. It never allocates.
type Meter struct {
	// The latest ticks as they came, and with outliers put back on the line. run of them lie on it.
	arrived, tamed history
	run            int
	line           line
	// strays counts the latest ticks that were all late or, if negative, all early.
	strays int
	jitter jitter

	// beat is the answer in seconds, or 0, and doubt its standard error.
	beat, doubt float64
}

// BPM is the tempo in quarter notes a minute, or 0 until there have been enough ticks.
func (m *Meter) BPM() float64 {
	if m.beat == 0 {
		return 0
	}
	return 60 / m.beat
}

// Assume gives the meter a tempo, which it keeps until the ticks disagree.
func (m *Meter) Assume(bpm float64) { m.beat, m.doubt = 60/bpm, 0 }

// Interrupt says that the next tick does not follow on from the last. The tempo stays meanwhile.
func (m *Meter) Interrupt() { m.run, m.strays = 0, 0 }

// Tick takes the time of the next tick.
func (m *Meter) Tick(seconds float64) {
	m.arrived.add(seconds)
	m.tamed.add(m.tame(seconds))
	m.run = min(m.run+1, mostTicks)
	m.jitter.measure(&m.arrived, m.run)
	if m.hasChanged() {
		m.tamed, m.run, m.strays = m.arrived, fewestTicks, 0
	}
	if m.run < fewestTicks {
		return
	}
	m.line = fit(&m.tamed, m.run)
	if m.strays == 0 {
		m.reconsider()
	}
}

// hasChanged reports whether the latest ticks have left the line for one of their own.
// Those that were held up and then came in a bunch have not.
func (m *Meter) hasChanged() bool {
	if max(m.strays, -m.strays) < fewestTicks {
		return false
	}
	latest := fit(&m.arrived, fewestTicks)
	return latest.isPlausible() && latest.scatter < offTheLine*m.jitter.deviation()
}

func (l line) beat() float64     { return midi.ClocksPerBeat * l.period }
func (l line) isPlausible() bool { return shortestBeat <= l.beat() && l.beat() <= longestBeat }

// tame counts a tick that is off the line, and puts an outlier where it was due.
func (m *Meter) tame(seconds float64) float64 {
	if m.run < fewestTicks {
		return seconds
	}
	deviation, late := m.jitter.deviation(), seconds-m.line.next
	switch {
	case late > offTheLine*deviation:
		m.strays = max(m.strays, 0) + 1
	case late < -offTheLine*deviation:
		m.strays = min(m.strays, 0) - 1
	default:
		m.strays = 0
	}
	if math.Abs(late) > outlier*deviation {
		return m.line.next
	}
	return seconds
}

// reconsider takes the line's tempo if the answer is clearly wrong, or if the line is
// twice as sure as the answer was. That can happen only a few times while a tempo holds.
func (m *Meter) reconsider() {
	if !m.line.isPlausible() {
		return
	}
	beat, n := m.line.beat(), float64(m.run)
	doubt := midi.ClocksPerBeat * max(m.jitter.deviation(), m.line.scatter) * math.Sqrt(12/(n*n*n-n))
	difference := math.Abs(beat-m.beat) - negligibleSeconds
	switch {
	case m.beat == 0, difference > clearlyWrong*doubt:
		m.beat, m.doubt = beat, doubt
	case doubt < m.doubt/2:
		m.doubt = doubt
		if difference > 0 {
			m.beat = beat
		}
	}
}
