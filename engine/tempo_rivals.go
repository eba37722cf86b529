package engine

import "github.com/sideband-synth/sideband/internal/base/effect"

// displaceRival follows an edit of a key. If that is an echo's time or its beats, it takes the other's place.
func (z *liveZone) displaceRival(p Parameter) {
	effects := &z.instrument.effects
	rival, has := p.knob.Rival()
	if !p.inEffects || !has || !effects.Has(p.knob) {
		return
	}
	effects.Set(p.knob, effects.Values[p.knob])
	if t := z.targetOf(rival); t != nil {
		t.value = effects.Values[rival]
		z.takeBack(t)
	}
	if z.knobDiffers(rival, effects.Values[rival]) {
		z.takeOwnChain()
		z.updateEffects()
	}
}

// settleRivals follows an event in which controls have moved such keys, or have let go of them.
func (s *synth) settleRivals() {
	if !s.challenged {
		return
	}
	s.challenged = false
	for z := range s.layout.zones {
		if !z.challenged {
			continue
		}
		z.challenged = false
		rival, _ := z.challenger.Rival()
		if winner, loser := z.targetOf(z.challenger), z.targetOf(rival); winner != nil && winner.moved && loser != nil {
			z.takeBack(loser)
		}
		z.updateEffects()
	}
}

// targetOf returns nil if no control moves the knob.
func (z *liveZone) targetOf(knob effect.Knob) *target {
	for i := range z.instrument.targets {
		if t := &z.instrument.targets[i]; t.parameter.inEffects && t.parameter.knob == knob {
			return t
		}
	}
	return nil
}
