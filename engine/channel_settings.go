package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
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

// moduleExpression is what SysEx adds to a note's gain and pitch.
func (n *note) moduleExpression() (gain, semitones float64) {
	c, m := n.manager, n.manager.module()
	gain, semitones = n.sourceExpression()
	volume := float64(m.get(sysex.MasterVolume)) / topRPNValue
	gain *= volume * volume * loudness(byte(midi.MaxData-m.get(sysex.MasterAttenuation)))
	if m.get(sysex.SystemVariation) != 0 { // Sideband has no such effect, so what is sent there is heard dry
		gain *= loudness(byte(max(c.settings.get(sysex.DryLevel), c.settings.get(sysex.VariationSend))))
	}
	if !n.isDrum {
		semitones += float64(m.get(sysex.MasterFineTuning)-centred)/centred + float64(m.get(sysex.MasterTuning)-sysex.Centre)
	}
	return gain, semitones
}

// balance moves a place in the stereo field towards the master's side, and all the way at its end.
func (m *module) balance(pan float64) float64 {
	const reach = 63 << 7 // a 7-bit pan is at its ends at 1 and 127
	side := min(max(float64(m.get(sysex.MasterPan)-centred)/reach, -1), 1)
	return pan*(1-math.Abs(side)) + side
}

// hasSources reports whether some controller has been given a say in the channel's pitch or level.
func (s *channelSettings) hasSources() bool {
	return [sysex.Sources]deviation(s[sysex.Pitch:]) != [sysex.Sources]deviation{} ||
		[sysex.Sources]deviation(s[sysex.Amplitude:]) != [sysex.Sources]deviation{}
}

// sourceExpression is what those controllers make of a note's gain and pitch.
func (n *note) sourceExpression() (gain, semitones float64) {
	s, controls := &n.manager.settings, &n.manager.controls[n.zone.input]
	if !s.hasSources() {
		return 1, 0
	}
	at := func(source voice.Source) float64 {
		position, _ := controls.controllers.Position(source)
		return position
	}
	gain = 1
	for source, position := range [sysex.Sources]float64{
		sysex.ByWheel: at(midi.CCWheel), sysex.ByBend: controls.bend, sysex.ByPressure: at(voice.Aftertouch), sysex.ByKeyPressure: n.keyPressure,
		sysex.ByFirstController: at(voice.Source(s.get(sysex.FirstController))), sysex.BySecondController: at(voice.Source(s.get(sysex.SecondController))),
	} {
		semitones += position * float64(s.get(sysex.Pitch+sysex.PartParameter(source))-sysex.Centre)
		gain += position * float64(s.get(sysex.Amplitude+sysex.PartParameter(source))-sysex.Centre) / sysex.Centre
	}
	return max(gain, 0), semitones
}
