package engine

import "github.com/sideband-synth/sideband/internal/base/effect"

// A route is the way that a zone's sound takes through effects.
type route struct {
	// shared is the chain that the zone plays into beside others, or nil.
	shared *sharedChain
	// own is the chain that it plays into alone. While it shares, that is in reserve.
	own *chain
	// cabinet is nil without a rotary speaker.
	cabinet *cabinet
}

// A sharedChain serves every zone whose effects have its settings, which never change.
type sharedChain struct{ chain *chain }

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
	mixer, now := &z.synth.mixer, z.synth.now
	mixer.wake(common, now)
	mixer.wake(reserve, now)
	if z.cabinet != nil {
		reserve.effects.Set(effect.RotarySpeed, float64(z.cabinet.speed()))
	}
	reserve.effects.Follow(common.effects)
	if common.holdsOnly(z.id) {
		// The zone keeps the chain with its notes and its tail, and leaves the reserve to the others.
		z.own, z.shared.chain = common, reserve
	} else {
		z.moveNotes(common, reserve)
	}
	z.shared = nil
}

// moveNotes takes the zone's sounding notes from one chain to another, without a click.
func (z *liveZone) moveNotes(from, to *chain) {
	for n := range z.synth.notes.all {
		if n.zone == z && n.chain == from {
			n.chain = to
			n.voice.MoveTo(to.bus)
			to.noteStarted(z.id, n.manager)
			to.takeOverFrom(from, z.synth.rate)
		}
	}
}

// setKnob turns a knob of the zone's chain, smoothly.
func (z *liveZone) setKnob(knob effect.Knob, value float64) {
	c := z.chain()
	z.synth.mixer.wake(c, z.synth.now)
	c.effects.Set(knob, value)
}

// heardEffects returns the patch's effects as MIDI has left them.
func (z *liveZone) heardEffects() effect.Settings {
	in := z.instrument
	settings := in.effects
	for i := range in.targets {
		if t := &in.targets[i]; t.moved && t.parameter.inEffects {
			settings.Values[t.parameter.knob] = t.move.Value
		}
	}
	if z.cabinet != nil {
		settings.Values[effect.RotarySpeed] = float64(z.cabinet.speed())
	}
	return settings
}

// tuneEffects moves the chain's knobs smoothly to where they should be.
func (z *liveZone) tuneEffects() {
	settings := z.heardEffects()
	for knob := range settings.Knobs {
		if value := settings.Values[knob]; value != z.chain().effects.Get(knob) {
			z.setKnob(knob, value)
		}
	}
}

// startEffects is tuneEffects, except that a silent chain starts afresh with its rotors at their speed.
func (z *liveZone) startEffects() {
	c, settings := z.chain(), z.heardEffects()
	if c.awake {
		z.tuneEffects()
	} else if !c.isSetTo(&settings) {
		c.reset(&settings, z.synth.now)
	}
}

func sameBesidesSpeed(a, b effect.Settings) bool {
	a.Values[effect.RotarySpeed] = b.Values[effect.RotarySpeed]
	return a == b
}
