package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// followProfile leaves nothing where no controller can reach it any more: a fader that has lost its
// knob, or a pedal that was down as it was learned. The controllers that before had are at rest already.
func (s *synth) followProfile(before *profile) {
	mappings := s.layout.profile.mappings
	for _, gain := range [...]Action{Gain, BackingGain} {
		isAutomated := gain == Gain && s.automatesGain()
		if !isAutomated && !slices.ContainsFunc(mappings, func(m mapping) bool { return m.action == gain }) {
			*s.faders.of(gain) = 0
		}
	}
	s.followGains()
	for _, m := range mappings {
		if slices.ContainsFunc(before.mappings, m.hearsAs) {
			continue
		}
		for i := range s.channels {
			if m.channel == 0 || m.channel == s.channels[i].numberInPort()+1 {
				s.channels[i].rest(m.source, m.input)
			}
		}
	}
}

func (m mapping) hearsAs(other mapping) bool {
	return m.source == other.source && m.channel == other.channel && m.input == other.input
}

// rest makes it as if a source had never moved on an input, where 0 stands for all.
func (c *channel) rest(source voice.Source, input int) {
	from, resting := everyInput, restingControls()
	if input > 0 {
		from.inputs = 1 << (input - 1)
	}
	if _, moved := c.controls[input].controllers.Position(source); !moved {
		return
	}
	c.forget(source, from)
	switch source {
	case voice.Bend:
		c.setControls(from, func(_ int, to *controls) { to.bend = resting.bend })
	case midi.CCVolume:
		c.setControls(from, func(_ int, to *controls) { to.volume = resting.volume })
	case midi.CCPan:
		c.setControls(from, func(_ int, to *controls) { to.pan = resting.pan })
	case midi.CCExpression:
		c.setSwell(midi.MaxData, from)
	case midi.CCSustain, midi.CCSostenuto, midi.CCSoft:
		for _, k := range c.synth.keyboards.entries[:c.synth.keyboards.used] {
			if (sender{inputs: k.inputs}).isOn(input) {
				c.setPedal(k.source, byte(source), 0)
			}
		}
	}
	c.express()
}
