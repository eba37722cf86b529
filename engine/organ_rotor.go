package engine

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// The things that a player can work the rotors with.
const (
	byWheel = iota
	bySustain
	byAftertouch
	numRotorSwitches
)

var rotorSwitches = [numRotorSwitches]struct {
	key    string
	source voice.Source
}{
	byWheel:      {"rotary.wheel", midi.CCWheel},
	bySustain:    {"rotary.sustain", midi.CCSustain},
	byAftertouch: {"rotary.aftertouch", voice.Aftertouch},
}

type rotorAction uint8

const (
	rotorOff      rotorAction = iota
	rotorSwitch               // slow when up, fast when down
	rotorToggle               // each press changes speed
	rotorHold                 // fast for as long as it is down
	rotorBrake                // stopped for as long as it is down
	rotorThreeWay             // slow, stop and fast along its travel
)

var rotorActions = map[string]rotorAction{
	"switch": rotorSwitch, "toggle": rotorToggle, "hold": rotorHold, "brake": rotorBrake, "three-way": rotorThreeWay,
}

func readRotorActions(p *patch.Patch) (actions [numRotorSwitches]rotorAction) {
	if p.Has("rotary") {
		for i, s := range rotorSwitches {
			actions[i] = rotorActions[p.Text(s.key)]
		}
	}
	return actions
}

// rotorSpeed is the patch's own.
func (in *instrument) rotorSpeed() int { return int(in.effects.Values[effect.RotarySpeed]) }

// rotorAction returns what a source does to the rotors.
func (in *instrument) rotorAction(source voice.Source) rotorAction {
	for i, action := range in.rotor {
		if rotorSwitches[i].source == source {
			return action
		}
	}
	return rotorOff
}

// ShareCabinets numbers the cabinets of the home zones and the parts, so that
// those with a rotary speaker and equal effects keep one speed.
func ShareCabinets(zones []Zone) {
	numbers := map[effect.Settings]int{}
	for i := range zones {
		z := &zones[i]
		if z.Patch == nil || !z.Home && len(z.Channels) == 0 {
			continue
		}
		if effects := effect.Read(z.Patch); effects.Has(effect.RotarySpeed) {
			z.Cabinet = cmp.Or(numbers[effects], len(numbers)+1)
			numbers[effects] = z.Cabinet
		}
	}
}

// A cabinet is the switch of a rotary speaker, which several zones may share: the
// speed that was chosen, and what is overriding it for now.
type cabinet struct {
	latched           int
	heldFast, braking bool
}

func (c *cabinet) speed() int {
	switch {
	case c.braking:
		return effect.Stop
	case c.heldFast:
		return effect.Fast
	default:
		return c.latched
	}
}

func fastIf(fast bool) int {
	if fast {
		return effect.Fast
	}
	return effect.Slow
}

// work moves a switch to a position from 0 to 1. pressed says that it has just
// crossed the middle of its travel, going down.
func (c *cabinet) work(action rotorAction, position float64, pressed bool) {
	down := position >= 0.5
	switch action {
	case rotorSwitch:
		c.latched = fastIf(down)
	case rotorToggle:
		if pressed {
			c.latched = fastIf(c.latched != effect.Fast)
		}
	case rotorHold:
		c.heldFast = down
		if down && c.latched == effect.Fast {
			c.latched = effect.Slow
		}
	case rotorBrake:
		c.braking = down
	case rotorThreeWay:
		c.latched = [...]int{effect.Slow, effect.Stop, effect.Fast}[min(int(3*position), 2)]
	case rotorOff:
	}
}

// setCabinet changes the switch, and the speed in every zone that shares it.
func (z *liveZone) setCabinet(next cabinet) {
	if next == *z.cabinet {
		return
	}
	changed := next.speed() != z.cabinet.speed()
	*z.cabinet = next
	follow := func(z *liveZone) {
		*z.touched = true
		if changed {
			z.setKnob(effect.RotarySpeed, float64(next.speed()))
		}
	}
	follow(z)
	for other := range z.synth.layout.zones {
		if other.cabinet == z.cabinet {
			follow(other)
		}
	}
}

func (z *liveZone) workRotors(action rotorAction, position float64, pressed bool) {
	if z.cabinet != nil && action != rotorOff {
		next := *z.cabinet
		next.work(action, position, pressed)
		z.setCabinet(next)
	}
}

func (z *liveZone) setRotorSpeed(speed int) {
	next := *z.cabinet
	next.latched = speed
	z.setCabinet(next)
}

// forgetRotorSpeed returns the cabinet to the patch's speed. See [liveZone.catchUp].
func (z *liveZone) forgetRotorSpeed() {
	if z.cabinet == nil || z.cabinet.latched == z.instrument.rotorSpeed() {
		return
	}
	z.cabinet.latched = z.instrument.rotorSpeed()
	for other := range z.synth.layout.zones {
		if other.cabinet == z.cabinet {
			other.behind, *other.touched = true, true
		}
	}
}

// releaseRotors ends any hold or brake.
func (z *liveZone) releaseRotors() {
	if z.cabinet != nil {
		z.setCabinet(cabinet{latched: z.cabinet.latched})
	}
}

// presses says, for all inputs together and then for each, whether a switch has just been pressed.
type presses [1 + MaxInputs]bool

// workRotors passes a source's move on to the cabinets of the channel's zones.
func (c *channel) workRotors(source voice.Source, position float64, pressed presses, from sender) {
	c.manager().workCabinets(position, func(z *liveZone) (rotorAction, bool) {
		if !z.hears(from, source) {
			return rotorOff, false
		}
		return z.instrument.rotorAction(source), pressed[z.input]
	})
}

func (c *channel) toggleRotors() {
	c.workCabinets(1, func(*liveZone) (rotorAction, bool) { return rotorToggle, true })
}

// workCabinets works each cabinet once, so that two layers that share one do not undo each other's toggle.
func (c *channel) workCabinets(position float64, switchOf func(*liveZone) (action rotorAction, pressed bool)) {
	var worked [maxParts]*cabinet
	for i, p := range c.parts {
		if action, pressed := switchOf(p.zone); action != rotorOff && !slices.Contains(worked[:i], p.zone.cabinet) {
			worked[i] = p.zone.cabinet
			p.zone.workRotors(action, position, pressed)
		}
	}
}

// adoptRotorSwitches brings a cabinet that is new to its channel to where the switches stand.
func (p *part) adoptRotorSwitches() {
	for i, action := range p.zone.instrument.rotor {
		if position, moved := p.controllers().Position(rotorSwitches[i].source); moved {
			p.zone.workRotors(action, position, false)
		}
	}
}

// heardRotorSpeed returns none if the zone has no rotary speaker, or it is switched off.
func (z *liveZone) heardRotorSpeed() int {
	if z.cabinet == nil || z.heardEffects().Values[effect.RotaryOn] == 0 {
		return none
	}
	return z.cabinet.speed()
}
