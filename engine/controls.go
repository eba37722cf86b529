package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// A sender is where an event came from, as [Event] has it.
type sender struct {
	source uint16
	inputs uint8
}

// everyInput stands for a change that no keyboard has made, and that every zone hears.
var everyInput = sender{inputs: 1<<MaxInputs - 1}

func (e Event) sender() sender { return sender{e.Source, e.Inputs} }

// isOn reports whether the sender is on an input, counted from 1. Every sender is on input 0.
func (s sender) isOn(input int) bool { return input == 0 || s.inputs>>(input-1)&1 != 0 }

// controls is where the wheels, pedals and knobs of one channel stand, as one input has left them.
type controls struct {
	controllers voice.Controllers
	volume, pan float64
	bend        float64 // from -1 to 1
	// swell is for an organ of several manuals, and may come from the pedal of another.
	swell float64
}

// ownSwell is the loudness that the channel's own expression pedal gives.
func (c *controls) ownSwell() (swell float64, moved bool) {
	position, moved := c.controllers.Position(midi.CCExpression)
	if !moved {
		return 1, false
	}
	return loudness(byte(position*midi.MaxData + 0.5)), true
}

func restingControls() controls { return controls{volume: loudness(initialVolume), swell: 1} }

// isHeld reports whether a source returns to rest when the player lets go.
func isHeld(source voice.Source) bool {
	return source == voice.Bend || source == voice.Aftertouch || slices.Contains(pedals[:], byte(source))
}

// letGo forgets the sources that are held. A pedal that has toggled something only lifts.
func (c *controls) letGo(togglesAKey func(voice.Source) bool) {
	c.bend = 0
	for source := range voice.Bend + 1 {
		if !isHeld(source) {
			continue
		}
		toggled := c.controllers.Toggled(source)
		c.controllers.Forget(source)
		if toggled && togglesAKey(source) {
			c.controllers.Restore(source, 0, true)
		}
	}
}

// setControls changes the channel's controls on each input that the sender is on.
func (c *channel) setControls(from sender, set func(input int, controls *controls)) {
	for input := range c.synth.layout.inputs + 1 {
		if from.isOn(input) {
			set(input, &c.controls[input])
		}
	}
}

// gestureSources are the sources that each gesture works.
var gestureSources = [...]struct {
	gesture Gestures
	source  voice.Source
}{
	{Sustain, midi.CCSustain}, {Sustain, midi.CCSostenuto}, {Bend, voice.Bend},
	{Wheel, midi.CCWheel}, {Expression, midi.CCExpression}, {Aftertouch, voice.Aftertouch},
}

func (g Gestures) has(gesture Gestures) bool { return g&gesture != 0 }

// hears reports whether a sender's move of a source reaches the zone.
func (z *liveZone) hears(from sender, source voice.Source) bool {
	for i := 0; z.ignores != 0 && i < len(gestureSources); i++ {
		if g := gestureSources[i]; g.source == source && z.ignores.has(g.gesture) {
			return false
		}
	}
	return from.isOn(z.input)
}

// controllersOn returns a channel's controllers as the zone hears them, until the next call.
func (z *liveZone) controllersOn(c *channel) *voice.Controllers {
	heard := &c.controls[z.input].controllers
	if z.ignores == 0 {
		return heard
	}
	scratch := &z.synth.notes.scratch
	*scratch = *heard
	for _, g := range gestureSources {
		if z.ignores.has(g.gesture) {
			scratch.Forget(g.source)
		}
	}
	return scratch
}

func (p *part) controllers() *voice.Controllers { return p.zone.controllersOn(p.channel) }

// bendOn is a channel's pitch wheel, as the zone hears it.
func (z *liveZone) bendOn(c *channel) float64 {
	if z.ignores.has(Bend) {
		return 0
	}
	return c.controls[z.input].bend
}

// levelOn is a channel's volume times its swell, as the zone hears them.
func (z *liveZone) levelOn(c *channel) float64 {
	controls := &c.controls[z.input]
	swell, _ := controls.ownSwell()
	switch {
	case z.ignores.has(Expression):
		swell = 1
	case z.instrument.organ.spansChannels():
		swell = controls.swell
	}
	return c.trim * controls.volume * swell
}
