package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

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
