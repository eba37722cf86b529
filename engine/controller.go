package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// pedals are the controllers that a foot holds down.
var pedals = [...]byte{midi.CCSustain, midi.CCGlide, midi.CCSostenuto, midi.CCSoft, midi.CCLegato, midi.CCHold2}

// control acts on a control change.
func (c *channel) control(event Event) {
	controller, value, manager := event.Data1, event.Data2, c.manager()
	if controller >= midi.CCSoundOff {
		c.changeMode(event)
		return
	}
	if manager.pullDrawbars(event) {
		return
	}
	switch controller {
	case midi.CCBank:
		manager.bankHigh = int(value)
	case midi.CCBankLow:
		manager.bankLow = int(value)
	case midi.CCVolume:
		manager.volume = loudness(value)
		manager.express()
	case midi.CCPan:
		manager.pan = max(float64(value)-64, -63) / 63
		manager.express()
	case midi.CCExpression:
		manager.setSwell(value)
	case midi.CCSustain, midi.CCSostenuto, midi.CCSoft:
		manager.setPedal(event.Source, controller, value)
	case midi.CCGlideFrom:
		manager.glideFrom = int(value)
	case midi.CCData, midi.CCDataLow, midi.CCIncrement, midi.CCDecrement, midi.CCNRPNLow, midi.CCNRPN, midi.CCRPNLow, midi.CCRPN:
		c.enterRPN(controller, value)
	}
	owner := manager
	if controller == midi.CCTimbre {
		owner = c // under MPE it belongs to one note
	}
	owner.move(voice.Source(controller), float64(value)/127, event.Source)
	for i := range manager.parts {
		manager.parts[i].workSwitch(event)
	}
}

// setSwell also reaches the other manuals of an organ.
func (c *channel) setSwell(value byte) {
	for i := range c.synth.channels {
		if other := &c.synth.channels[i]; other == c || c.sharesConsoleWith(other) {
			other.swell = loudness(value)
			other.express()
		}
	}
}

// changeMode acts on the channel mode messages.
func (c *channel) changeMode(event Event) {
	switch event.Data1 {
	case midi.CCSoundOff:
		c.allSoundOff()
	case midi.CCResetControls:
		c.resetControllers(event.Source)
	case midi.CCLocal:
	default:
		// All notes off, and the omni, mono and poly messages, which imply it.
		c.liftAll(event.Source)
		if event.Data1 == midi.CCMono && !c.isMember() {
			c.style = int(mono)
		} else if event.Data1 == midi.CCPoly {
			c.style = int(poly)
		}
	}
}

// resetControllers resets what the MIDI Association's RP-015 lists. Volume, pan,
// the program and the registered parameters stay.
func (c *channel) resetControllers(from uint16) {
	c.rpn.selected = noRPN
	c.setBend(midi.BendCentre, from)
	c.setSwell(127)
	for _, pedal := range [...]byte{midi.CCSustain, midi.CCSostenuto, midi.CCSoft} {
		c.setPedal(from, pedal, 0)
	}
	for _, source := range [...]voice.Source{
		midi.CCWheel, midi.CCExpression, midi.CCSustain, midi.CCGlide, midi.CCSostenuto, midi.CCSoft, midi.CCLegato,
		voice.Aftertouch, voice.Bend,
	} {
		c.forget(source)
	}
}

// letGo returns the controllers that a player holds to where they rest.
func (c *channel) letGo() {
	c.bend = 0
	c.express()
	c.forget(voice.Bend)
	c.forget(voice.Aftertouch)
	for _, pedal := range pedals {
		if position, _ := c.controllers.Position(voice.Source(pedal)); position > 0 {
			c.move(voice.Source(pedal), 0, 0)
		}
	}
}

func (c *channel) setBend(value int, from uint16) {
	// The wheel has one step less above its centre, and must still reach the whole range.
	steps := midi.BendCentre
	if value > midi.BendCentre {
		steps--
	}
	c.bend = float64(value-midi.BendCentre) / float64(steps)
	c.express()
	c.move(voice.Bend, (c.bend+1)/2, from)
}

// move puts a source at a position from 0 to 1, for the channel's notes and effects.
// from is the keyboard that moved it.
func (c *channel) move(source voice.Source, position float64, from uint16) {
	pressed := c.controllers.Move(source, position)
	c.workRotors(source, position, pressed)
	for i := range c.manager().parts {
		p := &c.manager().parts[i]
		p.zone.instrument.resume(source)
		p.turnControls(source, from)
	}
	c.followControls(source, mover{source: from, byHand: true})
	for n := range c.synth.notes.all {
		if n.follows(c) {
			n.move(source, position)
		}
	}
}

// forget returns what a source has moved to the patch's own values.
func (c *channel) forget(source voice.Source) {
	_, moved := c.controllers.Position(source)
	c.controllers.Forget(source)
	if moved {
		c.workRotors(source, 0, false)
		c.followControls(source, mover{})
	}
	for n := range c.synth.notes.all {
		if n.follows(c) {
			n.forget(source)
		}
	}
}

// followControls passes a source's position on to the controls of the channel's zones.
func (c *channel) followControls(source voice.Source, by mover) {
	by.channel, by.perNote = c.number, c.isMember()
	for _, p := range c.manager().parts {
		in := p.zone.instrument
		for i := range in.controls {
			if control := &in.controls[i]; control.Source == source && control.bit&in.suspended == 0 {
				p.zone.followControl(control, &c.controllers, by)
			}
		}
	}
}

// adoptControllers brings a zone that is new to its channel to where the controllers stand.
func (p *part) adoptControllers() {
	in := p.zone.instrument
	for i := range in.controls {
		control := &in.controls[i]
		_, moved := p.channel.controllers.Position(control.Source)
		inVoice := !in.targets[control.target].parameter.isZoneWide()
		if (moved || inVoice) && control.bit&in.suspended == 0 {
			p.zone.followControl(control, &p.channel.controllers, mover{channel: p.channel.number, perNote: p.channel.isMember()})
		}
	}
}

// pressHarder is polyphonic aftertouch.
func (c *channel) pressHarder(key heldKey) {
	position := float64(key.velocity) / 127
	for _, p := range c.manager().parts {
		if p.zone.instrument.resume(voice.Aftertouch) {
			c.forget(voice.Aftertouch) // or the pressure from before the edit would count again
		}
	}
	for n := range c.synth.notes.all {
		if n.down && n.is(key) {
			n.move(voice.Aftertouch, position)
		}
	}
	for _, p := range c.manager().parts {
		if p.zone.instrument.rotor[byAftertouch] != rotorOff {
			c.move(voice.Aftertouch, position, key.source)
			return
		}
	}
}

// express passes the channel's volume, pan, bend and tuning on to its notes.
func (c *channel) express() {
	for n := range c.synth.notes.all {
		if n.follows(c) {
			n.followMember()
			n.express()
		}
	}
}
