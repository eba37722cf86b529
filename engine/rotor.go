package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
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
	byWheel:      {"rotary.wheel", ccWheel},
	bySustain:    {"rotary.sustain", ccSustain},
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

// A rotorState is the speed that was chosen, and what is overriding it for now.
type rotorState struct {
	latched       int
	held, braking bool
}

func (r *rotorState) speed() int {
	switch {
	case r.braking:
		return effect.Stop
	case r.held:
		return effect.Fast
	default:
		return r.latched
	}
}

func (r *rotorState) toggle() {
	if r.latched == effect.Fast {
		r.latched = effect.Slow
	} else {
		r.latched = effect.Fast
	}
}

// work moves a switch to a position from 0 to 1.
func (r *rotorState) work(action rotorAction, position float64, pressed bool) {
	down := position >= 0.5
	switch action {
	case rotorSwitch:
		if r.latched = effect.Slow; down {
			r.latched = effect.Fast
		}
	case rotorToggle:
		if pressed {
			r.toggle()
		}
	case rotorHold:
		if r.held = down; down && r.latched == effect.Fast {
			r.latched = effect.Slow
		}
	case rotorBrake:
		r.braking = down
	case rotorThreeWay:
		r.latched = [...]int{effect.Slow, effect.Stop, effect.Fast}[min(int(3*position), 2)]
	case rotorOff:
	}
}

func (e *Engine) workRotor(c *chain, action rotorAction, position float64, pressed bool) {
	e.mixer.wake(c, e.frame)
	c.rotor.work(action, position, pressed)
	c.set(effect.RotarySpeed, float64(c.rotor.latched))
}

// steer passes a source's move on to the channel's effects. pressed says that it
// has just crossed the middle of its travel, going down.
func (e *Engine) steer(c *channel, source voice.Source, pressed bool) {
	in := c.instrument
	position, moved := c.controllers.Position(source)
	for i, action := range in.rotor {
		if action != rotorOff && rotorSwitches[i].source == source {
			e.workRotor(in.chain, action, position, pressed)
		}
	}
	for _, control := range in.controls {
		if control.Source != source {
			continue
		}
		value, _ := control.Value(&c.controllers)
		if !moved {
			value = in.settings.Values[control.knob]
		}
		if control.stepped {
			value = math.Round(value)
		}
		e.mixer.wake(in.chain, e.frame)
		in.chain.set(control.knob, value)
	}
}

// tuneEffects sets a channel's chain to its instrument and, if the channel is
// new to the chain, to where its controllers stand.
func (e *Engine) tuneEffects(c *channel, isNew bool) {
	if in := c.instrument; in.chain.settings != in.settings {
		e.mixer.wake(in.chain, e.frame)
		in.chain.adopt(&in.settings)
	}
	for source := voice.Source(0); isNew && source <= voice.Bend; source++ {
		if _, moved := c.controllers.Position(source); moved {
			e.steer(c, source, false)
		}
	}
}

// letGo ends any hold or brake, for a channel that is leaving the chain.
func (e *Engine) letGo(c *chain) {
	if c.rotor.held || c.rotor.braking {
		e.workRotor(c, rotorHold, 0, false)
		e.workRotor(c, rotorBrake, 0, false)
	}
}
