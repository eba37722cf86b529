package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

// pedals are the controllers that a foot holds down.
var pedals = [...]byte{midi.CCSustain, midi.CCGlide, midi.CCSostenuto, midi.CCSoft, midi.CCLegato, midi.CCHold2}

// control acts on a control change.
func (c *channel) control(event Event) {
	controller, value, from := event.Data1, event.Data2, event.sender()
	switch {
	case controller >= midi.CCSoundOff:
		c.changeMode(event)
		return
	case c.isMember() && midi.IsParameterEntry(controller):
		c.enterParameter(controller, value)
		return
	case c.isMember():
		if controller == midi.CCTimbre { // the rest are for the whole zone, and only its manager's count
			c.move(midi.CCTimbre, float64(value)/127, from)
		}
		return
	case c.pullDrawbars(event):
		return
	}
	c.setController(event)
	c.move(voice.Source(controller), float64(value)/127, from)
	switch controller {
	case midi.CCExpression:
		c.setSwell(value, from)
	case midi.CCReverb, midi.CCChorus:
		c.followSends()
	}
	for i := range c.parts {
		if p := &c.parts[i]; from.isOn(p.zone.input) {
			p.zone.workSwitch(event, &c.controls[p.zone.input].controllers, p.mapMove(event.Source))
		}
	}
}

// setController does what a controller means to the channel itself, whatever its patches make of it.
func (c *channel) setController(event Event) {
	switch controller, value, from := event.Data1, event.Data2, event.sender(); controller {
	case midi.CCBank:
		c.selection.SelectBank(value)
	case midi.CCBankLow:
		c.selection.Next.BankLow = value
	case midi.CCVolume:
		c.setControls(from, func(_ int, to *controls) { to.volume = loudness(value) })
		c.express()
	case midi.CCPan:
		c.settings.set(sysex.RandomPan, 0)
		c.setControls(from, func(_ int, to *controls) { to.pan = panOf(value) })
		c.express()
	case midi.CCSustain, midi.CCSostenuto, midi.CCSoft:
		c.setPedal(event.Source, controller, value)
	case midi.CCGlideFrom:
		c.glideFrom = int(value)
	case midi.CCVariation:
		c.setPart(sysex.VariationSend, int(value))
		c.express()
	default:
		if midi.IsParameterEntry(controller) {
			c.enterParameter(controller, value)
		}
	}
}

// setSwell also reaches the other manuals of an organ.
func (c *channel) setSwell(value byte, from sender) {
	for i := range c.synth.channels {
		if other := &c.synth.channels[i]; other == c || c.sharesConsoleWith(other) {
			other.setControls(from, func(_ int, to *controls) { to.swell = loudness(value) })
			other.express()
		}
	}
}

// shareSwell gives those of an organ's manuals that have no pedal of their own the swell of one that has.
func (z *liveZone) shareSwell() {
	if !z.instrument.organ.spansChannels() {
		return
	}
	for p := range z.parts {
		swell, moved := p.channel.controls[z.input].ownSwell()
		if !moved {
			continue
		}
		for manual := range z.parts {
			to := &manual.channel.controls[z.input]
			if _, hasPedal := to.ownSwell(); !hasPedal {
				to.swell = swell
			}
		}
		return
	}
}

// changeMode acts on the channel mode messages.
func (c *channel) changeMode(event Event) {
	switch mode := event.Data1; {
	case mode == midi.CCSoundOff:
		c.allSoundOff()
	case mode == midi.CCNotesOff:
		c.liftAll(event.Source)
	case mode == midi.CCLocal, c.isMember():
	case mode == midi.CCResetControls:
		c.resetControllers(event.sender())
	case !c.isManager(): // the omni, mono and poly messages imply all notes off, and an MPE zone has its own mode
		c.liftAll(event.Source)
		switch mode {
		case midi.CCMono:
			c.style = int(mono)
		case midi.CCPoly:
			c.style = int(poly)
		}
	}
}

// resetControllers resets what the MIDI Association's RP-015 lists. Volume, pan,
// the program and the registered parameters stay.
func (c *channel) resetControllers(from sender) {
	c.rpn.selected, c.rpn.selectedNRPN = noRPN, noRPN
	for _, pedal := range [...]byte{midi.CCSustain, midi.CCSostenuto, midi.CCSoft} {
		c.setPedal(from.source, pedal, 0)
	}
	channels := c.synth.channelsOf(c.port())
	for i := range channels {
		if other := &channels[i]; other == c || other.manager() == c { // a manager's is for its whole zone
			other.restControllers(from)
		}
	}
}

// restControllers is resetControllers for the wheels, and for what patches make of the pedals.
func (c *channel) restControllers(from sender) {
	c.setControls(from, func(_ int, to *controls) { to.bend = 0 })
	c.forget(voice.Bend, from)
	c.forget(voice.Aftertouch, from)
	if c.isMember() {
		c.express()
		return
	}
	for _, source := range [...]voice.Source{
		midi.CCWheel, midi.CCExpression, midi.CCSustain, midi.CCGlide, midi.CCSostenuto, midi.CCSoft, midi.CCLegato,
	} {
		c.forget(source, from)
	}
	c.setSwell(midi.MaxData, from)
}

// letGo returns the controllers that a player holds to where they rest.
func (c *channel) letGo() {
	c.setControls(everyInput, func(_ int, to *controls) { to.bend = 0 })
	c.express()
	c.forget(voice.Bend, everyInput)
	c.forget(voice.Aftertouch, everyInput)
	for _, pedal := range pedals {
		if c.hasPosition(voice.Source(pedal), everyInput, func(position float64) bool { return position > 0 }) {
			c.move(voice.Source(pedal), 0, everyInput)
		}
	}
}

// hasPosition reports whether a source has moved to such a position on any input that the sender is on.
func (c *channel) hasPosition(source voice.Source, from sender, such func(position float64) bool) (has bool) {
	c.setControls(from, func(_ int, controls *controls) {
		position, moved := controls.controllers.Position(source)
		has = has || moved && such(position)
	})
	return has
}

func (c *channel) setBend(value int, from sender) {
	bend := midi.BendOf(value)
	c.setControls(from, func(_ int, to *controls) { to.bend = bend })
	c.express()
	c.move(voice.Bend, (bend+1)/2, from)
}

// move puts a source at a position from 0 to 1, for the channel's notes and effects.
func (c *channel) move(source voice.Source, position float64, from sender) {
	var pressed presses
	c.setControls(from, func(input int, to *controls) { pressed[input] = to.controllers.Move(source, position) })
	c.noteWheel(source)
	c.workRotors(source, position, pressed, from)
	for i := range c.manager().parts {
		if p := &c.manager().parts[i]; p.zone.hears(from, source) {
			p.zone.instrument.resume(source)
			p.turnControls(source, from.source)
		}
	}
	c.followControls(source, mover{sender: from, byHand: true})
	for n := range c.synth.notes.all {
		if n.follows(c) && n.zone.hears(from, source) {
			n.move(source, position)
		}
	}
}

// forget returns what a source has moved to the patch's own values.
func (c *channel) forget(source voice.Source, from sender) {
	moved := c.hasPosition(source, from, func(float64) bool { return true })
	c.setControls(from, func(_ int, to *controls) { to.controllers.Forget(source) })
	if moved {
		c.workRotors(source, 0, presses{}, from)
		c.followControls(source, mover{sender: sender{inputs: from.inputs}})
	}
	for n := range c.synth.notes.all {
		if n.follows(c) && from.isOn(n.zone.input) {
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
			if control := &in.controls[i]; control.Source == source && control.bit&in.suspended == 0 && p.zone.hears(by.sender, source) {
				p.zone.followControl(control, p.zone.controllersOn(c), by)
			}
		}
	}
}

// adoptControllers brings a zone that is new to its channel to where the controllers stand.
func (p *part) adoptControllers() {
	in, controllers := p.zone.instrument, p.controllers()
	for i := range in.controls {
		control := &in.controls[i]
		_, moved := controllers.Position(control.Source)
		inVoice := !in.targets[control.target].parameter.isZoneWide()
		if (moved || inVoice) && control.bit&in.suspended == 0 {
			p.zone.followControl(control, controllers, mover{channel: p.channel.number, perNote: p.channel.isMember()})
		}
	}
}

// pressHarder is polyphonic aftertouch.
func (c *channel) pressHarder(key heldKey) {
	position := float64(key.velocity) / 127
	for _, p := range c.manager().parts {
		if p.zone.hears(key.sender, voice.Aftertouch) && p.zone.instrument.resume(voice.Aftertouch) {
			c.forget(voice.Aftertouch, key.sender) // or the pressure from before the edit would count again
		}
	}
	for n := range c.synth.notes.all {
		if n.down && n.is(key) && n.zone.hears(key.sender, voice.Aftertouch) {
			n.pressHarder(position)
		}
	}
	for _, p := range c.manager().parts {
		if p.zone.instrument.rotor[byAftertouch] != rotorOff && p.zone.hears(key.sender, voice.Aftertouch) {
			c.move(voice.Aftertouch, position, key.sender)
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
