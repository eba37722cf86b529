package engine

import (
	"cmp"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// A liveZone is a Zone as Render has it. The registry only makes it, and then
// changes it through layouts.
type liveZone struct {
	id    ZoneID
	synth *synth
	zoneSettings
	instrument *instrument
	route
	// cabinet is nil without a rotary speaker.
	cabinet *cabinet
	// touched is the zone's mark in its latest layout.
	touched *bool
	// behind says that moves have been forgotten, and that the notes and the effects have yet to follow.
	behind bool
	// listed is working space, for a list that has each zone once.
	listed bool
}

// zoneSettings are the values of a Zone that need no compiling.
type zoneSettings struct {
	keys, velocities   span
	onlyChannel, input int
	ignores            Gestures
	transpose          int
	drums              bool
	balance            balance
}

// A span is the lowest and the highest of some keys or velocities.
type span [2]int

// spanOf takes the zero value for all.
func spanOf(ends [2]int) span { return cmp.Or(span(ends), span{0, midi.MaxData}) }

func (s span) holds(n uint8) bool { return s[0] <= int(n) && int(n) <= s[1] }

func settingsOf(z *Zone) zoneSettings {
	return zoneSettings{
		keys: spanOf(z.Keys), velocities: spanOf(z.Velocities), onlyChannel: z.OnlyChannel, input: z.Input,
		ignores: z.Ignores, transpose: z.Transpose, drums: z.Drums, balance: balance{z.GainDB, z.Pan},
	}
}

func (z *liveZone) covers(key heldKey) bool {
	return z.keys.holds(key.key) && z.velocities.holds(key.velocity) && key.isOn(z.input)
}

// shift returns the key that the patch plays.
func (z *liveZone) shift(key heldKey) int { return int(key.key) + z.transpose }

// keyHz takes a key as it was played. It is 0 for one that is shifted off the keyboard, or
// that the tuning leaves out. Drums are neither tuned nor transposed with the rest.
func (z *liveZone) keyHz(key int) float64 {
	switch key += z.transpose; {
	case key < 0 || key >= midi.Keys:
		return 0
	case z.drums:
		return equalTemperament(key)
	default:
		return z.synth.tuning[key] * z.synth.transposition * z.synth.entryTransposition
	}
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
	before := z.zoneSettings
	z.zoneSettings = u.settings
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
	if z.own != nil && z.balance != before.balance {
		z.own.output.moveTo(z.balance, z.synth.now)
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
			t.value = t.limit(value)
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

// followControl brings a control's key to where a channel's controllers put it.
func (z *liveZone) followControl(c *control, controllers *voice.Controllers, by mover) {
	t := &z.instrument.targets[c.target]
	movedElsewhere := t.moved && (t.move.channel != by.channel || t.move.by != byControl)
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
		wasProfiles := t.moved && t.move.by == byProfile
		t.moved = moved
		t.move = Move{
			Value: value, Source: by.source, Deliberate: by.byHand && !by.perNote && !c.expressive,
			channel: by.channel, controller: c.Source,
		}
		if t.parameter.inVoice.IsOnConsole() || wasProfiles {
			z.forgetDrawbars(t.drawbars)
			z.followMoves()
		}
	}
}

// moveKey moves a key for the profile or an organ's map, and takes it from any control that has it.
func (z *liveZone) moveKey(t *target, value float64, how Move) {
	in := z.instrument
	in.suspend(in.suspended | t.controls)
	t.move, t.moved, *z.touched = how, true, true
	t.move.Value = value
	switch {
	case t.parameter.inEffects:
		z.takeOwnChain()
		z.setKnob(t.parameter.knob, value)
	case how.by == byProfile:
		z.forgetDrawbars(t.drawbars)
		z.followMoves()
	case t.parameter.inVoice.IsOnConsole():
		z.followMoves()
	}
}

// followMoves gives the zone's notes the moves that hold on all of its channels:
// the profile's, and those of an organ's switches and its lower and pedal drawbars.
func (z *liveZone) followMoves() {
	in := z.instrument
	if in.organ == nil && in.unmoved == nil {
		return
	}
	if in.unmoved != nil {
		in.program.CopyValues(in.unmoved)
	}
	for i := range in.targets {
		switch t := &in.targets[i]; {
		case t.parameter.inVoice.IsOnConsole(), t.moved && t.move.by == byProfile:
			in.program.Set(t.parameter.inVoice, t.heard())
		case t.drawbars != 0:
			in.program.Set(t.parameter.inVoice, t.value)
		}
	}
	z.refreshNotes()
}

// catchUp comes before a zone is played again. Until then, the notes and the tail
// of a sound that has been left ring on as its knobs and drawbars had them.
func (z *liveZone) catchUp() {
	if z.behind {
		z.behind = false
		z.followMoves()
		z.startEffects()
	}
}

// A mover is the cause of a controller's position reaching a zone.
type mover struct {
	sender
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
	*z.touched = true
	in.suspend(0)
	for i := range in.targets {
		in.targets[i].moved = false
	}
	z.followMoves()
	if z.cabinet != nil {
		*z.cabinet = cabinet{latched: in.rotorSpeed()}
	}
}
