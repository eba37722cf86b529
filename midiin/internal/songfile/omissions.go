package songfile

import (
	"fmt"

	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// An omission is one kind of thing that a song asks for and Sideband leaves out. The first are the sysex.Features.
type omission int

const (
	tone         = omission(sysex.Tone)
	vibrato      = omission(sysex.Vibrato)
	effects      = omission(sysex.Effects)
	dumps        = omission(sysex.Dumps)
	otherDevices = omission(sysex.OtherDevices)

	variations omission = iota
	kits
	missingSounds
	manyPorts
	omissionKinds
)

var omissionNames = [omissionKinds]string{
	tone:          "changes of filters and envelopes",
	vibrato:       "changes of vibrato",
	effects:       "settings of effects",
	dumps:         "GS dumps of drums and user sounds",
	otherDevices:  "SysEx for other devices",
	variations:    "variation banks (the plain programs play)",
	kits:          "other drum kits (the standard one plays)",
	missingSounds: "some drums or sound effects",
	manyPorts:     fmt.Sprintf("ports beyond %d (they share channels)", sysex.Ports),
}

type omissions [omissionKinds]bool

// A survey follows a song as far as it must to know what is left out. What a
// channel has been asked for counts only if the channel has notes.
type survey struct {
	isGeneralMIDI bool
	found         omissions
	standards     [sysex.Ports]gm.Standard
	parts         [sysex.Parts]surveyedPart
	// isMPE says that CC 74 is a note's timbre, which is played.
	isMPE bool
}

type surveyedPart struct {
	gm.Part
	asked    omissions
	hasNotes bool
	// The halves of the parameter that data entry sets.
	high, low byte
	isNRPN    bool
}

// Omissions names each kind of thing that Sideband ignores in the song, and that could be heard. Banks and
// controllers count only under General MIDI, since a patch that plays in its place has its own ideas of them.
func (s *Song) Omissions(isGeneralMIDI bool) (names []string) {
	v := survey{isGeneralMIDI: isGeneralMIDI}
	v.found[manyPorts] = s.hasTooManyPorts
	for i := range v.parts {
		v.parts[i].high = midi.MaxData
	}
	for _, e := range s.Events {
		if port := int(e.Port); !midi.IsChannel(e.Status) {
			sysex.Decode(s.SysEx(e), port, func(setting sysex.Setting) { v.follow(port, setting) })
		} else {
			v.hear(e.channel(), e.Message)
		}
	}
	for kind, found := range v.found {
		for i := range v.parts {
			found = found || v.parts[i].hasNotes && v.parts[i].asked[kind]
		}
		if found {
			names = append(names, omissionNames[kind])
		}
	}
	return names
}

func (v *survey) standardOf(part int) gm.Standard {
	if own := v.standards[part/midi.Channels]; own != gm.None {
		return own
	}
	return v.standards[0]
}

func (v *survey) follow(port int, s sysex.Setting) {
	switch s.Kind {
	case sysex.Ignored:
		if s.Part == sysex.WholeModule {
			v.found[s.Number] = true
		} else {
			v.parts[s.Part].ask(omission(s.Number), true)
		}
	case sysex.Reset:
		v.standards[port] = gm.Standard(s.Value)
		for i := range midi.Channels {
			v.parts[port*midi.Channels+i].Part = gm.Part{}
		}
	case sysex.Mode:
		v.parts[s.Part].SetMode(gm.Mode(s.Value), v.standardOf(s.Part))
	case sysex.Control:
		v.hear(s.Part, midi.Message{Status: midi.Control, Data1: byte(s.Number), Data2: byte(s.Value)})
	case sysex.Program:
		v.parts[s.Part].ChooseProgram(byte(s.Value))
	default:
	}
}

func (v *survey) hear(part int, m midi.Message) {
	p := &v.parts[part]
	p.hasNotes = p.hasNotes || m.IsStrike()
	switch {
	case !v.isGeneralMIDI:
	case m.IsStrike():
		sound := p.Sound(v.standardOf(part), part%midi.Channels)
		if sound.Keys == nil {
			p.ask(variations, sound.IsStandIn)
			return
		}
		_, sounds := sound.Keys.Of(int(m.Data1))
		p.ask(kits, sound.IsStandIn)
		p.ask(missingSounds, !sounds)
	case midi.Kind(m.Status) == midi.Program:
		p.ChooseProgram(m.Data1)
	case midi.Kind(m.Status) == midi.Control:
		v.control(p, m.Data1, m.Data2)
	}
}

func (p *surveyedPart) ask(kind omission, does bool) { p.asked[kind] = p.asked[kind] || does }

func (v *survey) control(p *surveyedPart, controller, value byte) {
	const firstTone, lastTone, lastVibrato = 71, 75, 78 // the sound controllers
	switch {
	case controller == midi.CCBank:
		p.SelectBank(value)
	case controller == midi.CCBankLow:
		p.Next.BankLow = value
	case controller == midi.CCRPN, controller == midi.CCNRPN:
		p.high, p.isNRPN = value, controller == midi.CCNRPN
	case controller == midi.CCRPNLow, controller == midi.CCNRPNLow:
		p.low, p.isNRPN = value, controller == midi.CCNRPNLow
	case controller == midi.CCData && p.isNRPN:
		p.enterNRPN(value)
	case controller == midi.CCData && p.high == 0:
		v.isMPE = v.isMPE || p.low == midi.RPNMPE && value > 0
		p.ask(vibrato, p.low == midi.RPNVibratoRange && value > 0)
	case controller == midi.CCDataLow && !p.isNRPN && p.high == 0:
		p.ask(vibrato, p.low == midi.RPNVibratoRange && value != sysex.Centre)
	case controller == midi.CCVariation:
		p.ask(effects, value > 0)
	case controller == midi.CCTimbre && v.isMPE:
	case controller >= firstTone && controller <= lastTone:
		p.ask(tone, value != sysex.Centre)
	case controller > lastTone && controller <= lastVibrato:
		p.ask(vibrato, value != sysex.Centre)
	}
}

// enterNRPN knows those of GS and XG.
func (p *surveyedPart) enterNRPN(value byte) {
	const ofPart, lastVibrato, firstDrumTone, lastDrumTone, firstDrumSend, lastDrumSend = 0x01, 0x0A, 0x14, 0x17, 0x1D, 0x1F
	switch {
	case p.high == ofPart && p.low <= lastVibrato:
		p.ask(vibrato, value != sysex.Centre)
	case p.high == ofPart, p.high >= firstDrumTone && p.high <= lastDrumTone:
		p.ask(tone, value != sysex.Centre)
	case p.high >= firstDrumSend && p.high <= lastDrumSend:
		p.ask(effects, true)
	}
}
