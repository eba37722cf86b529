package engine

import "github.com/sideband-synth/sideband/internal/base/effect"

// A route is the way that a zone's sound takes through effects.
type route struct {
	// shared is the chain that the zone plays into beside others, or nil.
	shared *sharedChain
	// own is the chain that it plays into alone. While it shares, that is in reserve.
	// A zone that has a stock borrows it from there for its first note, and may lose it once it is silent.
	own   *chain
	stock []*chain
	// While challenged is set, challenger is a knob that has just been turned and has a rival.
	challenger effect.Knob
	challenged bool
}

// A sharedChain is the chain of some zones with equal effects. While they share it, only its rotors' speed changes.
type sharedChain struct{ chain *chain }

// chain is nil while a zone that borrows has none.
func (r *route) chain() *chain {
	if r.shared != nil {
		return r.shared.chain
	}
	return r.own
}

// takeOwnChain ends the sharing of a chain, so that the zone's effects may move.
func (z *liveZone) takeOwnChain() {
	if z.shared == nil {
		return
	}
	common, reserve := z.shared.chain, z.own
	z.synth.mixer.wakeInStep(reserve, common, z.synth.now)
	if z.cabinet != nil {
		reserve.effects.Set(effect.RotarySpeed, common.effects.Get(effect.RotarySpeed))
	}
	if common.holdsOnly(z.id) {
		// The zone keeps the chain with its notes and its tail, and leaves the reserve to the others.
		z.own, z.shared.chain = common, reserve
	} else {
		z.moveNotes(common, reserve)
	}
	z.shared = nil
}

// changeRoute gives the zone the chain that an edit has brought. Its sounding notes
// go along, and the old chain's tail rings out.
func (z *liveZone) changeRoute(next route) {
	old := z.chain()
	z.route = next
	z.followFaders()
	z.startEffects()
	if old != nil && old.hasVoices() {
		z.synth.mixer.wakeInStep(z.own, old, z.synth.now)
		z.moveNotes(old, z.own)
	}
}

// moveNotes takes the zone's sounding notes from one chain to another, without a click.
func (z *liveZone) moveNotes(from, to *chain) {
	for n := range z.synth.notes.all {
		if n.zone == z && n.chain == from {
			if from.returns != nil {
				from.returns.latestReverb, _ = n.manager.sendLevels(from.returns)
			}
			n.chain = to
			n.voice.MoveTo(n.manager.busInto(to))
			to.noteStarted(z.id, n.manager)
			to.takeOverFrom(from, z.synth.rate)
		}
	}
}

// setKnob is turnKnob for a control or an edit.
func (z *liveZone) setKnob(knob effect.Knob, value float64) {
	z.turnKnob(knob, value)
	if _, has := knob.Rival(); has {
		z.challenger, z.challenged, z.synth.challenged = knob, true, true
	}
}

// turnKnob turns a knob of the zone's chain, smoothly.
func (z *liveZone) turnKnob(knob effect.Knob, value float64) {
	if c := z.chain(); c != nil {
		z.synth.mixer.wake(c, z.synth.now)
		c.effects.Set(knob, value)
	}
}

// knobDiffers reports whether the zone has a chain in which a knob is at another value.
func (z *liveZone) knobDiffers(knob effect.Knob, value float64) bool {
	return z.chain() != nil && z.chain().effects.Get(knob) != value
}

// heardEffects returns the patch's effects as MIDI has left them.
func (z *liveZone) heardEffects() effect.Settings {
	in := z.instrument
	settings := in.effects
	for i := range in.targets {
		if t := &in.targets[i]; t.moved && t.parameter.inEffects {
			settings.Set(t.parameter.knob, t.move.Value)
		}
	}
	if z.cabinet != nil {
		settings.Values[effect.RotarySpeed] = float64(z.cabinet.speed())
	}
	return settings
}

// updateEffects moves the chain's knobs smoothly to where they should be.
func (z *liveZone) updateEffects() {
	settings := z.heardEffects()
	for knob := range settings.Knobs {
		if value := settings.Values[knob]; z.knobDiffers(knob, value) {
			z.turnKnob(knob, value)
		}
	}
}

// startEffects is updateEffects, except that a silent chain starts afresh with its rotors at their speed.
func (z *liveZone) startEffects() {
	c := z.chain()
	if c == nil {
		return
	}
	if settings := z.heardEffects(); c.awake {
		z.updateEffects()
	} else if !c.isSetTo(&settings) {
		c.reset(&settings, z.synth.now)
	}
}

func sameBesidesSpeed(a, b effect.Settings) bool {
	a.Values[effect.RotarySpeed] = b.Values[effect.RotarySpeed]
	return a == b
}
