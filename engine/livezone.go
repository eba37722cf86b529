package engine

import "cmp"

// A liveZone is a Zone as Render has it. The registry only makes it, and then
// changes it through layouts.
type liveZone struct {
	id    ZoneID
	synth *synth
	zoneSettings
	instrument *instrument
	route
	faders [numFaders]zoneFader
	// cabinet is nil without a rotary speaker.
	cabinet *cabinet
	// touched is the zone's mark in its latest layout.
	touched *bool
	// behind says that moves have been forgotten, and that the notes and the effects have yet to follow.
	behind bool
	// listed is working space, for a list that has each zone once.
	listed bool
}

// parts yields the zone's part on each channel that plays it.
func (z *liveZone) parts(yield func(*part) bool) {
	for i := range z.synth.channels {
		if p := z.synth.channels[i].partOf(z); p != nil && !yield(p) {
			return
		}
	}
}

func (z *liveZone) isOnChannels() bool {
	for range z.parts {
		return true
	}
	return false
}

// isIdle reports whether the zone has no chain, no channel and nothing that MIDI has set.
func (z *liveZone) isIdle() bool { return z.chain() == nil && !*z.touched }

func (z *liveZone) update(u *zoneUpdate) {
	before, heardBefore := z.zoneSettings, z.heardBalance()
	z.zoneSettings = u.settings
	z.takeBackFaders(&before)
	switch {
	case z.instrument == nil:
		z.instrument, z.route, z.cabinet = u.instrument, *u.route, u.cabinet
		z.startEffects()
	case z.isIdle() && u.instrument != nil && u.route == nil && u.instrument.rotorSpeed() == z.instrument.rotorSpeed() && u.cabinet == z.cabinet:
		z.instrument = u.instrument // a new profile brings one for each of a set list's thousands of zones
	case u.instrument != nil || u.route != nil || u.cabinet != z.cabinet:
		z.edit(cmp.Or(u.instrument, z.instrument), u.route, u.cabinet)
	case z.ignores != before.ignores || z.input != before.input:
		z.refreshNotes()
	}
	z.stock = u.stock
	if heard := z.heardBalance(); z.own != nil && heard != heardBefore {
		z.own.output.moveTo(heard, z.synth.now)
	}
}

// edit gives the zone another instrument or cabinet and, unless next is nil, other effects.
func (z *liveZone) edit(in *instrument, next *route, cabinet *cabinet) {
	old, newCabinet := z.instrument, cabinet != z.cabinet
	*z.touched = true
	if old.rotor != in.rotor || newCabinet {
		z.releaseRotors()
	}
	if next == nil && (newCabinet || in.controlsEffects || !sameBesidesSpeed(old.effects, in.effects)) {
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
	z.followMoves()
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
	*z.touched = true
	if p == (Parameter{}) || p.inEffects && !in.effects.Has(p.knob) {
		return
	}
	if p.inEffects {
		value = p.knob.Limit(value)
	}
	for i := range in.targets {
		if t := &in.targets[i]; t.parameter == p {
			t.value, t.overrides = t.limit(value), true
			z.takeBack(t)
		}
	}
	if !p.inEffects {
		in.program.Set(p.inVoice, value)
		if in.unmoved != nil {
			in.unmoved.Set(p.inVoice, value)
		}
		z.refreshNotes()
		return
	}
	in.effects.Values[p.knob] = value
	switch {
	case p.isRotorSpeed():
		z.setRotorSpeed(int(value))
	case z.knobDiffers(p.knob, value):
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
