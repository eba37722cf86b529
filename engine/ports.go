package engine

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// A module is what SysEx has set for all the channels of a port. A snapshot copies it whole.
//
// A later port plays as more parts of the first port's module, until it is sent a reset or a master setting itself.
type module struct {
	standard gm.Standard
	isOwn    bool
	// hasTuning says that tuning program 0 has been sent since the reset. Channels that choose none then follow it.
	hasTuning bool
	master    [len(sysex.MasterRanges)]deviation
}

func (m *module) get(p sysex.MasterParameter) int { return m.master[p].from(sysex.MasterRanges[p]) }

// A deviation is a parameter's distance from its initial value, so that zero is that.
type deviation int16

func (d deviation) from(r sysex.Range) int { return r.Initial + int(d) }

func deviationOf(value int, r sysex.Range) deviation {
	return deviation(min(max(value, 0), r.Max) - r.Initial)
}

func (c *channel) port() int { return c.number / midi.Channels }

// numberInPort counts from 0.
func (c *channel) numberInPort() int { return c.number % midi.Channels }

func (c *channel) module() *module {
	if own := &c.synth.modules[c.port()]; own.isOwn {
		return own
	}
	return &c.synth.modules[0]
}

// ownModule gives a port a module of its own, which starts as the first one stands.
func (s *synth) ownModule(port int) *module {
	m := &s.modules[port]
	if port > 0 && !m.isOwn {
		m.standard, m.master, m.isOwn = s.modules[0].standard, s.modules[0].master, true
	}
	return m
}

// open returns a channel, counted through the ports. The ports up to its own are played from then on.
func (s *synth) open(number int) *channel {
	for first := len(s.channels); first <= number; first = len(s.channels) {
		s.channels = s.channelRoom[:first+midi.Channels]
		for i := first; i < len(s.channels); i++ {
			s.channels[i].init(s, i)
		}
		for i := first; i < len(s.channels); i++ {
			s.channels[i].reset()
		}
	}
	return &s.channels[number]
}

// closePorts leaves only the first.
func (s *synth) closePorts() {
	s.channels = s.channelRoom[:midi.Channels]
	if s.shown.port() > 0 {
		s.showFirstChannel()
	}
}

// channelsOf takes a port that is open.
func (s *synth) channelsOf(port int) []channel {
	return s.channels[port*midi.Channels:][:midi.Channels]
}

// deliver gives a channel message to its own channel, or to those that SysEx has set to hear it.
func (s *synth) deliver(event Event) {
	sentTo := event.channelNumber()
	for i := range s.channels {
		c := &s.channels[i]
		heard := c.settings.get(sysex.Channel)
		if (heard == sentTo || heard == sysex.OwnChannel && i == sentTo) && c.receives(event) {
			c.receive(event)
		}
	}
}
