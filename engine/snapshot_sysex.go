package engine

import (
	"github.com/sideband-synth/sideband/engine/internal/codec"
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// transferSysEx is the part of the encoding that has the modules, and what else General MIDI keeps of each channel.
func (sn *Snapshot) transferSysEx(c *codec.Codec) {
	for i := range sn.modules {
		m := &sn.modules[i]
		codec.Integer(c, &m.standard, gm.None, gm.XG)
		c.Flag(&m.isOwn)
		c.Flag(&m.hasTuning)
		transferDeviations(c, m.master[:], sysex.MasterRanges[:])
	}
	for i := range sn.channels {
		sn.channels[i].transferSysEx(c)
	}
	for i := range codec.Length(c, &sn.drums, len(drumSetups{})) {
		d := &sn.drums[i]
		codec.Integer(c, &d.place, 0, len(drumSetups{})-1)
		c.Flag(&d.isEdited)
		transferDeviations(c, d.keys[:], sysex.DrumRanges[:])
	}
	for i := range codec.Length(c, &sn.tuningPrograms, maxTuningPrograms) {
		p := &sn.tuningPrograms[i]
		codec.Integer(c, &p.port, 0, sysex.Ports-1)
		codec.Integer(c, &p.number, 0, topRPNValue)
		for key := range p.pitches {
			codec.Integer(c, &p.pitches[key], 0, (midi.Keys+1)*sysex.KeyTuningSteps)
		}
	}
}

func (s *channelState) transferSysEx(c *codec.Codec) {
	next, chosen := &s.selection.Next, &s.selection.Chosen
	codec.Integer(c, &s.selection.Mode, gm.Unset, gm.Drums)
	for _, field := range [...]*byte{&next.Program, &chosen.Bank, &chosen.BankLow, &chosen.Program} {
		codec.Integer(c, field, 0, midi.MaxData)
	}
	c.Flag(&next.HasBank)
	c.Flag(&chosen.HasBank)
	codec.Integer(c, &s.rpn.selectedNRPN, 0, noRPN)
	codec.Integer(c, &s.tuning.bank, 0, midi.MaxData)
	codec.Integer(c, &s.tuning.program, 0, midi.MaxData)
	c.Flag(&s.tuning.isMade)
	transferDeviations(c, s.settings[:], sysex.PartRanges[:])
}

// transferDeviations has the place and the value of each that is not 0, and then none. The ranges repeat.
func transferDeviations(c *codec.Codec, values []deviation, ranges []sysex.Range) {
	for next := 0; ; {
		place := none
		for i := next; i < len(values) && place == none; i++ {
			if values[i] != 0 {
				place = i
			}
		}
		codec.Integer(c, &place, none, len(values)-1)
		if place == none || c.Failed() {
			return
		}
		r := ranges[place%len(ranges)]
		codec.Integer(c, &values[place], deviationOf(0, r), deviationOf(r.Max, r))
		next = place + 1
	}
}
