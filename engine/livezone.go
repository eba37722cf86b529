package engine

import (
	"cmp"

	"github.com/sideband-synth/sideband/voice"
)

// A liveZone is a Zone as Render has it. The registry only makes it, and then
// changes it through layouts.
type liveZone struct {
	id         ZoneID
	synth      *synth
	keys       [2]int
	drums      bool
	instrument *instrument
	route
	// cabinet is nil without a rotary speaker.
	cabinet *cabinet
}

func (z *liveZone) covers(key uint8) bool { return z.keys[0] <= int(key) && int(key) <= z.keys[1] }

// keyHz is 0 for a key that the tuning leaves out. Drums are neither tuned nor transposed.
func (z *liveZone) keyHz(key int) float64 {
	if z.drums {
		return equalTemperament(key)
	}
	return z.synth.tuning[key] * z.synth.transposition
}

// parts yields the zone's part on each channel that plays it.
func (z *liveZone) parts(yield func(*part) bool) {
	for i := range z.synth.channels {
		if p := z.synth.channels[i].partOf(z); p != nil && !yield(p) {
			return
		}
	}
}

func (z *liveZone) update(u *zoneUpdate) {
	z.keys, z.drums = u.keys, u.drums
	switch {
	case z.instrument == nil:
		z.instrument, z.route, z.cabinet = u.instrument, *u.route, u.cabinet
		z.startEffects()
	case u.instrument != nil || u.cabinet != z.cabinet:
		z.edit(cmp.Or(u.instrument, z.instrument), u.route, u.cabinet)
	}
}

// edit gives the zone another instrument or cabinet and, unless next is nil, other effects.
func (z *liveZone) edit(in *instrument, next *route, cabinet *cabinet) {
	old, newCabinet := z.instrument, cabinet != z.cabinet
	if old.rotor != in.rotor || newCabinet {
		z.releaseRotors()
	}
	if next == nil && (newCabinet || in.controlsEffects() || !sameBesidesSpeed(old.effects, in.effects)) {
		z.takeOwnChain()
	}
	z.instrument, z.cabinet = in, cabinet
	in.inherit(old)
	z.takeBackChangedKeys(old)
	if next != nil {
		z.changeRoute(*next)
	}
	if cabinet != nil && !newCabinet && in.rotorSpeed() != old.rotorSpeed() {
		z.setRotorSpeed(in.rotorSpeed())
	}
	z.updateEffects()
	z.followConsole()
	for p := range z.parts {
		if newCabinet {
			p.adoptRotorSwitches()
		}
		p.adoptControllers()
	}
	z.refreshNotes()
}

func (z *liveZone) takeBackChangedKeys(old *instrument) {
	in := z.instrument
	for i := range old.targets {
		was := &old.targets[i]
		if j := in.indexOf(was.key); j < 0 {
			z.forgetDrawbars(was.drawbars)
		} else if in.targets[j].value != was.value {
			z.takeBack(&in.targets[j])
		}
	}
}

// setParameter changes a live key of the patch.
func (z *liveZone) setParameter(p Parameter, value float64) {
	in := z.instrument
	if p == (Parameter{}) || p.inEffects && !in.effects.Has(p.knob) {
		return
	}
	if p.inEffects {
		value = p.knob.Limit(value)
	}
	for i := range in.targets {
		if t := &in.targets[i]; t.parameter == p {
			t.value = t.limit(value)
			z.takeBack(t)
		}
	}
	if !p.inEffects {
		in.program.Set(p.inVoice, value)
		z.refreshNotes()
		return
	}
	in.effects.Values[p.knob] = value
	switch {
	case p.isRotorSpeed():
		z.setRotorSpeed(int(value))
	case value != z.chain().effects.Get(p.knob):
		z.takeOwnChain()
		z.setKnob(p.knob, value)
	}
}

// takeBack ends what MIDI has done to a key, until its controller moves again.
func (z *liveZone) takeBack(t *target) {
	t.moved = false
	z.instrument.suspend(z.instrument.suspended | t.controls)
	z.forgetDrawbars(t.drawbars)
}

// refreshNotes has the sounding notes take up a change of the instrument.
func (z *liveZone) refreshNotes() {
	for n := range z.synth.notes.all {
		if n.zone == z {
			n.voice.Edit(z.instrument.program)
			n.express()
		}
	}
}

// followControl brings a control's key to where a channel's controllers put it.
func (z *liveZone) followControl(c *control, controllers *voice.Controllers, by mover) {
	t := &z.instrument.targets[c.target]
	movedElsewhere := t.moved && (t.move.channel != by.channel || t.move.byMap)
	if movedElsewhere && !by.byHand {
		return
	}
	value, moved := z.instrument.controlledValue(c, controllers)
	switch {
	case t.parameter.isRotorSpeed():
		z.setRotorSpeed(int(value))
		return // the cabinet keeps the speed, whoever has set it
	case t.parameter.inEffects:
		z.setKnob(t.parameter.knob, value)
	case by.perNote && !t.parameter.isZoneWide():
		return
	}
	if by.byHand || moved != t.moved || value != t.move.Value {
		t.moved = moved
		t.move = Move{Value: value, Source: by.source, Deliberate: by.byHand && !by.perNote && !c.expressive, channel: by.channel}
		if t.parameter.inVoice.IsOnConsole() {
			z.forgetDrawbars(t.drawbars)
			z.followConsole()
		}
	}
}

// A mover is the cause of a controller's position reaching a zone.
type mover struct {
	source  uint16
	channel int
	// byHand is set if the controller has just been moved, and not if the zone has come to it.
	byHand bool
	// perNote is set for a member of an MPE zone, whose controllers belong to one note.
	perNote bool
}

// forgetMIDI returns every key that MIDI has moved to the patch's own value.
// The caller sees to the effects.
func (z *liveZone) forgetMIDI() {
	in := z.instrument
	in.suspend(0)
	for i := range in.targets {
		in.targets[i].moved = false
	}
	z.followConsole()
	if z.cabinet != nil {
		*z.cabinet = cabinet{latched: in.rotorSpeed()}
	}
}
