package voice

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// parameters are the part of a pair that can change while a note sounds: the
// values of its live keys, in the patch's units, and the controls that move them.
type parameters struct {
	values [maxSlots]float64
	// given holds the slots whose value is not merely the default.
	given slotSet
	// own holds the slots that a change to the top-level key does not reach.
	own slotSet

	// Where several controls have moved one slot, the last in this list counts.
	controls []boundControl
	// suspended points to the program's mask of suspended controls.
	suspended *uint32

	// hasFilter says that there is a [filter] table.
	hasFilter bool

	waves *wave.Family
	// feedbackSteps is nil where the wave ignores feedback.
	feedbackSteps *wave.Steps
}

// A boundControl is a control with the parameter that it moves.
type boundControl struct {
	Control
	target Parameter
	// bit is the control's bit for Program.Suspend, or 0 if it is not one of the patch's.
	bit uint32
}

// set gives a slot a value. As in a patch, a ratio displaces a fixed frequency, and a rate beats.
func (p *parameters) set(s slot, value float64) {
	p.values[s] = value
	p.given.add(s)
	switch s {
	case carrier.ratio:
		p.given.remove(carrier.hz)
	case modulator.ratio:
		p.given.remove(modulator.hz)
	case lfoRate:
		p.given.remove(lfoBeats)
	}
}

// fix gives a slot a value that a change to the top-level key does not replace.
func (p *parameters) fix(s slot, value float64) {
	p.set(s, value)
	p.own.add(s)
}

// followFeedback takes the stepped waves that are nearest to the feedback's value.
func (p *parameters) followFeedback() {
	if p.feedbackSteps != nil {
		p.waves = p.feedbackSteps.At(p.values[feedback])
	}
}

// controlled reports whether any control can move a slot.
func (p *parameters) controlled(s slot) bool {
	return slices.ContainsFunc(p.controls, func(c boundControl) bool { return c.target.slot == s })
}

// controlValue returns what a control asks of a note, or false while it is suspended or has not moved.
func (p *parameters) controlValue(c *boundControl, v *Voice) (float64, bool) {
	if *p.suspended&c.bit != 0 {
		return 0, false
	}
	return c.valueFor(v)
}

// applyControls sets what the controllers have moved. Each note has its own
// controllers, so call it on a copy.
func (p *parameters) applyControls(v *Voice) {
	patchFeedback := p.values[feedback]
	for i := range p.controls {
		control := &p.controls[i]
		if value, moved := p.controlValue(control, v); moved {
			p.set(control.target.slot, value)
		}
	}
	if p.values[feedback] != patchFeedback {
		p.followFeedback()
	}
}

// tracksKey reports whether an operator has a ratio, and not a fixed frequency.
func (p *parameters) tracksKey(op *operatorSlots) bool { return !p.given.has(op.hz) }

// frequency returns an operator's frequency for a key of the given frequency.
func (p *parameters) frequency(op *operatorSlots, keyHz float64) float64 {
	hz := p.values[op.hz]
	if p.tracksKey(op) {
		hz = keyHz * p.values[op.ratio]
	}
	return hz * semitones(p.values[op.detune]/100)
}

// velocityDB is the level of each velocity at full sensitivity.
var velocityDB = func() (db [midi.MaxData + 1]float64) {
	for v := range db {
		db[v] = 40 * math.Log10(float64(max(v, 1))/127)
	}
	return db
}()

// scaling returns the factor by which velocity and key scale an envelope.
func (p *parameters) scaling(e *envelopeSlots, key, velocity int) float64 {
	const middleC = 60
	return decibels(p.values[e.velocity]*velocityDB[velocity] + p.values[e.keyScale]*float64(key-middleC)/12)
}

// sustain is as given, or else 0 with a decay and 1 without.
func (p *parameters) sustain(e *envelopeSlots) float64 {
	switch {
	case p.given.has(e.sustain):
		return p.values[e.sustain]
	case p.given.has(e.decay):
		return 0
	default:
		return 1
	}
}

func (p *parameters) times(e *envelopeSlots, rate float64) envelope.Times {
	return envelope.Times{
		DelayFrames:  frames(p.values[e.delay], rate),
		AttackFrames: frames(p.values[e.attack], rate),
		Decay:        p.fallRate(e.decay, rate),
		Release:      p.fallRate(e.release, rate),
	}
}

// fallRate turns a time to fall 60 dB into nepers a frame. It is 0 where the slot has no value.
func (p *parameters) fallRate(s slot, rate float64) float64 {
	// Falling 60 dB any faster than this is a click.
	const shortestFallSeconds = 0.001
	if !p.given.has(s) && !withDefault.has(s) {
		return 0
	}
	return 3 * math.Ln10 / (max(p.values[s], shortestFallSeconds) * rate)
}
