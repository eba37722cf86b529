package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// channelSettings are those that only SysEx can set. GS and XG call a channel a part.
type channelSettings [sysex.PartParameters]deviation

func (s *channelSettings) get(p sysex.PartParameter) int { return s[p].from(sysex.PartRanges[p]) }

func (s *channelSettings) set(p sysex.PartParameter, value int) {
	s[p] = deviationOf(value, sysex.PartRanges[p])
}

func (c *channel) setPart(p sysex.PartParameter, value int) {
	before := c.settings[p]
	if c.settings.set(p, value); c.settings[p] == before {
		return
	}
	switch {
	case p == sysex.Channel: // the note-offs would never come
		c.releaseAll()
	case !c.receivesController(midi.CCSustain) || !c.receivesController(midi.CCSostenuto):
		c.liftPedals()
	}
}

// receives reports whether the channel's switches let a message in. A key can always be lifted.
func (c *channel) receives(event Event) bool {
	switch event.kind() {
	case midi.NoteOn:
		return event.Data2 == 0 || c.isOpenTo(sysex.Notes)
	case midi.KeyPressure:
		return c.isOpenTo(sysex.KeyPressure)
	case midi.Control:
		return c.receivesController(event.Data1)
	case midi.Program:
		return c.isOpenTo(sysex.Programs)
	case midi.Pressure:
		return c.isOpenTo(sysex.Pressure)
	case midi.Bend:
		return c.isOpenTo(sysex.Bends)
	default:
		return true
	}
}

func (c *channel) isOpenTo(message sysex.PartParameter) bool {
	return c.settings.get(sysex.Receives+message) != 0
}

// controllerSwitches has the controllers with a switch of their own.
var controllerSwitches = map[byte]sysex.PartParameter{
	midi.CCBank: sysex.Banks, midi.CCBankLow: sysex.Banks, midi.CCWheel: sysex.Wheel, midi.CCVolume: sysex.Volume,
	midi.CCPan: sysex.Pan, midi.CCExpression: sysex.Expression, midi.CCSustain: sysex.Sustain, midi.CCGlide: sysex.Glide,
	midi.CCSostenuto: sysex.Sostenuto, midi.CCSoft: sysex.Soft,
}

func (c *channel) receivesController(controller byte) bool {
	own, hasOwn := controllerSwitches[controller]
	return controller >= midi.CCSoundOff || c.isOpenTo(sysex.Controls) && (!hasOwn || c.isOpenTo(own))
}

// admit returns the velocity that the channel makes of a key's, or 0 if that lies outside its ranges.
func (s *channelSettings) admit(key heldKey) uint8 {
	keys := span{s.get(sysex.LowestKey), s.get(sysex.HighestKey)}
	velocities := span{s.get(sysex.LowestVelocity), s.get(sysex.HighestVelocity)}
	if !keys.holds(key.key) || !velocities.holds(key.velocity) {
		return 0
	}
	velocity := int(key.velocity)*s.get(sysex.VelocityDepth)/sysex.Centre + 2*(s.get(sysex.VelocityOffset)-sysex.Centre)
	return uint8(min(max(velocity, 1), midi.MaxData))
}
