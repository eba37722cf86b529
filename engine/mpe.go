package engine

import (
	"math"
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
	return mayManage(c.number) && zonesOf(c.synth.onPort(c.port()))[c.onPort()] == c.number
}

// mpeZones has the manager's number for each channel of a port that is in a zone, and otherwise none.
type mpeZones [midi.Channels]int

func zonesOf(channels []channel) (zones mpeZones) {
	for i := range zones {
		zones[i] = none
	}
	for i := range channels {
		if c := &channels[i]; c.isMember() {
			zones[i], zones[c.manager().onPort()] = c.managerNumber, c.managerNumber
		}
	}
	return zones
}

// with returns the zones once a manager has so many members next to it. The other zone keeps what is left to it.
func (z mpeZones) with(manager *channel, members int) mpeZones {
	left := 0 // of the other zone
	for i, number := range z {
		switch distance := max(i-manager.onPort(), manager.onPort()-i); {
		case members > 0 && distance <= members:
			z[i] = manager.number
		case number == manager.number:
			z[i] = none
		case number != none:
			left++
		}
	}
	if other := midi.Channels - 1 - manager.onPort(); left == 1 { // a manager without members has no zone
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
	channels := c.synth.onPort(c.port())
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

// forgetControls also returns the volume, the pan, the tuning and the mode to how they started.
func (c *channel) forgetControls() {
	c.setControls(everyInput, func(_ int, to *controls) { *to = restingControls() })
	c.rpn.values, c.style = newRegisteredParameters().values, none
}

// perNoteSources are those that a member has for its own note, and where they rest.
var perNoteSources = [...]struct {
	source voice.Source
	rest   float64
}{{voice.Aftertouch, 0}, {voice.Bend, 0.5}, {midi.CCTimbre, 64.0 / 127}}

// Under MPE, a patch that does not map them gains up to 6 dB from pressure,
// and has its index halved to doubled by timbre.
const (
	pressureGain  = 1
	timbreOctaves = 2
)

// A position is where a source stands, if it has moved.
type position struct {
	at    float64
	moved bool
}

// combine has a member's note follow the sum of its own source and its manager's, each counted
// from where it rests. It reports whether the source is one of those.
func (n *note) combine(source voice.Source) bool {
	for i, perNote := range perNoteSources {
		if perNote.source != source {
			continue
		}
		own := &n.own[i]
		if n.down {
			own.at, own.moved = n.zone.controllersOn(n.member).Position(source)
		}
		sum, zoneWide := perNote.rest, position{}
		zoneWide.at, zoneWide.moved = n.zone.controllersOn(n.manager).Position(source)
		for _, p := range [...]position{*own, zoneWide} {
			if p.moved {
				sum += p.at - perNote.rest
			}
		}
		n.follow(source, position{min(max(sum, 0), 1), own.moved || zoneWide.moved}, perNote.rest)
		return true
	}
	return false
}

func (n *note) follow(source voice.Source, p position, rest float64) {
	if p.moved {
		n.voice.Move(source, p.at)
	} else {
		n.voice.Forget(source)
	}
	if n.zone.instrument.program.Listens(source) {
		return
	}
	switch source {
	case voice.Aftertouch:
		n.pressure = p.at
	case midi.CCTimbre:
		n.brightness = math.Exp2(timbreOctaves * (p.at - rest))
	}
	n.express()
}
