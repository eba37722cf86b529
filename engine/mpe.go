package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// The bend ranges that MPE starts with, as a registered parameter holds them.
const (
	memberBendRange  = 48 << 7
	managerBendRange = 2 << 7
)

// mayManage reports whether a channel can be the manager of an MPE zone.
func mayManage(number int) bool {
	return number%midi.Channels == 0 || number%midi.Channels == midi.Channels-1
}

func (c *channel) isManager() bool {
	return mayManage(c.number) && zonesOf(c.synth.channelsOf(c.port()))[c.numberInPort()] == c.number
}

// mpeZones has the manager's number for each channel of a port that is in a zone, and otherwise none.
type mpeZones [midi.Channels]int

func zonesOf(channels []channel) (zones mpeZones) {
	for i := range zones {
		zones[i] = none
	}
	for i := range channels {
		if c := &channels[i]; c.isMember() {
			zones[i], zones[c.manager().numberInPort()] = c.managerNumber, c.managerNumber
		}
	}
	return zones
}

// with returns the zones once a manager has so many members next to it. The other zone keeps what is left to it.
func (z mpeZones) with(manager *channel, members int) mpeZones {
	left := 0 // of the other zone
	for i, number := range z {
		switch distance := max(i-manager.numberInPort(), manager.numberInPort()-i); {
		case members > 0 && distance <= members:
			z[i] = manager.number
		case number == manager.number:
			z[i] = none
		case number != none:
			left++
		}
	}
	if other := midi.Channels - 1 - manager.numberInPort(); left == 1 { // a manager without members has no zone
		z[other] = none
	}
	return z
}

// agreeOn reports whether two sets of zones give a manager the same channels.
func (z *mpeZones) agreeOn(other *mpeZones, manager int) bool {
	for i := range z {
		if (z[i] == manager) != (other[i] == manager) {
			return false
		}
	}
	return true
}

// manage obeys MPE's configuration message. Channels that enter or leave a zone end their
// notes, and every channel of a zone that changes has its controllers reset and its pedals lifted.
// Of a zone that stays as it is, only the members without a key down are reset.
func (c *channel) manage(members int) {
	if !mayManage(c.number) {
		return
	}
	channels := c.synth.channelsOf(c.port())
	before := zonesOf(channels)
	after := before.with(c, members)
	for i := range channels {
		switch other := &channels[i]; {
		case before[i] != after[i]:
			other.releaseAll()
			other.restForZone()
			other.forgetControls()
		case after[i] != none && !before.agreeOn(&after, after[i]):
			other.restForZone()
		case after[i] == c.number && other != c && !slices.ContainsFunc(c.held.all(), other.ownsKey):
			other.restForZone()
		}
	}
	for i := range channels {
		other := &channels[i]
		other.managerNumber = other.number
		if after[i] != none {
			other.managerNumber = after[i]
		}
		if before[i] != after[i] || after[i] == c.number {
			other.rpn.values[midi.RPNBendRange] = other.initialBendRange(after[i] != none)
		}
	}
	c.express()
}

func (c *channel) initialBendRange(isInZone bool) int {
	switch {
	case c.isMember():
		return memberBendRange
	case isInZone:
		return managerBendRange
	default:
		return none
	}
}

// restForZone is Reset All Controllers from every keyboard, and for the timbre too.
func (c *channel) restForZone() {
	c.liftPedals()
	c.restControllers(everyInput)
	c.forget(midi.CCTimbre, everyInput)
}

// forgetControls also returns the knobs, the volume, the pan, the tuning and the mode to how they started. The macros may be a DAW's, and stay.
func (c *channel) forgetControls() {
	for controller := range voice.Source(midi.CCSoundOff) {
		if controller < midi.CCFirstMacro || controller >= midi.CCFirstMacro+midi.Macros {
			c.rest(controller, 0)
		}
	}
	c.rpn.values, c.style = newRegisteredParameters().values, none
}
