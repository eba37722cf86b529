package engine

import "github.com/sideband-synth/sideband/voice"

// MIDI's controller numbers.
const (
	ccBank          = 0
	ccWheel         = 1
	ccGlideTime     = 5
	ccData          = 6
	ccVolume        = 7
	ccPan           = 10
	ccSwell         = 11
	ccBankLow       = 32
	ccDataLow       = 38
	ccSustain       = 64
	ccGlide         = 65
	ccSostenuto     = 66
	ccSoft          = 67
	ccLegato        = 68
	ccHold2         = 69
	ccTimbre        = 74
	ccGlideFrom     = 84
	ccIncrement     = 96
	ccDecrement     = 97
	ccNRPNLow       = 98
	ccNRPN          = 99
	ccRPNLow        = 100
	ccRPN           = 101
	ccSoundOff      = 120
	ccResetControls = 121
	ccLocal         = 122
	ccMono          = 126
	ccPoly          = 127
)

func isDown(value byte) bool { return value >= 64 }

// isContinuous is false for the controllers whose every message counts.
func isContinuous(controller byte) bool {
	switch {
	case controller == ccBank, controller == ccBankLow, controller == ccData, controller == ccDataLow,
		controller >= ccSustain && controller <= ccHold2,
		controller >= ccHammond && controller <= ccGlideFrom,
		controller >= ccIncrement && controller <= ccRPN,
		controller >= ccSoundOff:
		return false
	default:
		return true
	}
}

func (e *Engine) control(c *channel, event Event) {
	controller, value, part := event.Data1, event.Data2, c.manager
	if controller >= ccSoundOff {
		e.changeMode(c, event)
		return
	}
	if drawbar, position, ok := part.instrument.organ.drawbar(part.number, controller, value); ok {
		e.acrossConsole(part, func(manual *channel) { e.move(manual, drawbar, position) })
		return
	}
	switch controller {
	case ccBank:
		part.bankHigh = value
	case ccBankLow:
		part.bankLow = value
	case ccVolume:
		part.volume = loudness(value)
		e.express(part)
	case ccPan:
		part.pan = max(float64(value)-64, -63) / 63
		e.express(part)
	case ccSwell:
		e.setSwell(part, value)
	case ccSustain, ccSostenuto, ccSoft:
		e.pedal(part, event.Source, controller, isDown(value))
	case ccGlideFrom:
		part.glideFrom = int(value)
	case ccData, ccDataLow, ccIncrement, ccDecrement, ccNRPNLow, ccNRPN, ccRPNLow, ccRPN:
		e.enterParameter(c, controller, value)
	}
	if controller != ccTimbre {
		c = part
	}
	e.move(c, voice.Source(controller), float64(value)/127)
}

func (e *Engine) setSwell(c *channel, value byte) {
	e.acrossConsole(c, func(manual *channel) {
		manual.swell = loudness(value)
		e.express(manual)
	})
}

// acrossConsole does something to a channel and, if it plays an organ of several
// manuals, to every other channel that plays that organ.
func (e *Engine) acrossConsole(c *channel, do func(*channel)) {
	for i := range e.channels {
		if other := &e.channels[i]; other == c || other.instrument == c.instrument && c.instrument.organ.spansChannels() {
			do(other)
		}
	}
}

// changeMode acts on the channel mode messages.
func (e *Engine) changeMode(c *channel, event Event) {
	switch event.Data1 {
	case ccSoundOff:
		e.silence(c)
	case ccResetControls:
		e.resetControllers(c, event.Source)
	case ccLocal:
	default:
		// All notes off, and the omni, mono and poly messages, which imply it.
		e.liftAll(c, event.Source)
		if event.Data1 == ccMono && c.manager == c {
			c.style = int(mono)
		} else if event.Data1 == ccPoly {
			c.style = int(poly)
		}
	}
}

// resetControllers resets what the MIDI Association's RP-015 lists. Volume, pan,
// the program and the registered parameters stay.
func (e *Engine) resetControllers(c *channel, source uint16) {
	c.parameters.selected = noParameter
	e.bend(c, bendCentre)
	e.setSwell(c, 127)
	for _, pedal := range [...]byte{ccSustain, ccSostenuto, ccSoft} {
		e.pedal(c, source, pedal, false)
	}
	for _, moved := range [...]voice.Source{
		ccWheel, ccSwell, ccSustain, ccGlide, ccSostenuto, ccSoft, ccLegato, voice.Aftertouch, voice.Bend,
	} {
		e.forget(c, moved)
	}
}

func (e *Engine) bend(c *channel, value int) {
	// The wheel has one step less above its centre, and must still reach the whole range.
	if c.bend = float64(value-bendCentre) / bendCentre; c.bend > 0 {
		c.bend = float64(value-bendCentre) / (bendCentre - 1)
	}
	e.express(c)
	e.move(c, voice.Bend, (c.bend+1)/2)
}

// move puts a source at a position from 0 to 1, for a channel's notes and effects.
func (e *Engine) move(c *channel, source voice.Source, position float64) {
	pressed := c.controllers.Move(source, position)
	e.steer(c, source, pressed)
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.follows(c) {
			n.move(v, source, position)
		}
	}
}

// forget returns what a source has moved to the patch's own values.
func (e *Engine) forget(c *channel, source voice.Source) {
	_, moved := c.controllers.Position(source)
	c.controllers.Forget(source)
	if moved {
		e.steer(c, source, false)
	}
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.follows(c) {
			n.forget(v, source)
		}
	}
}

// pressKey is polyphonic aftertouch.
func (e *Engine) pressKey(c *channel, key heldKey) {
	position := float64(key.velocity) / 127
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.down && n.is(key) {
			n.move(v, voice.Aftertouch, position)
		}
	}
	if c.instrument.rotor[byAftertouch] != rotorOff {
		e.move(c, voice.Aftertouch, position)
	}
}

// express passes a channel's volume, pan, bend and tuning on to its notes.
func (e *Engine) express(c *channel) {
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.follows(c) {
			n.followMember()
			v.Express(n.expression())
		}
	}
}
