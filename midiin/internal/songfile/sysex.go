package songfile

import (
	"bytes"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// These statuses stand for a SysEx until translate replaces them.
const (
	statusRhythmPart   = 0xF1 // channel, and 0 for melodic
	statusMasterFine   = 0xF2 // low and high seven bits
	statusMasterCoarse = 0xF3 // semitones, in Data2
)

// sysExKept is more than the length of any SysEx that is acted on.
const sysExKept = 16

// readSysEx takes a whole SysEx, a packet of a split one, or an escape, in which
// a file may hold any bytes that are to go down the cable.
func (t *track) readSysEx(status byte, payload []byte) {
	if status == midi.SysEx {
		t.sysEx = append(t.sysEx[:0], midi.SysEx)
	}
	var escaped midi.Parser
	for _, b := range payload {
		if m, ok := escaped.Feed(b); ok && status != midi.SysEx && midi.IsChannel(m.Status) {
			t.add(m)
		}
		switch {
		case b <= midi.MaxData:
			if n := len(t.sysEx); n > 0 && n < sysExKept {
				t.sysEx = append(t.sysEx, b)
			}
		case b == midi.SysEx:
			t.sysEx = append(t.sysEx[:0], b)
		case b < midi.Clock && len(t.sysEx) > 0:
			if b == midi.EndOfSysEx {
				t.actOn(t.sysEx[1:])
			}
			t.sysEx = t.sysEx[:0]
		}
	}
}

func (t *track) actOn(body []byte) {
	m, ok := recognise(body)
	if !ok {
		return
	}
	t.add(m)
	switch m.Status {
	case midi.SystemReset:
		t.hoistReset()
	case statusMasterFine, statusMasterCoarse:
		t.weight += midi.Channels * maxRetuneEvents
	}
}

// hoistReset moves the reset just added, with what its own track sent before it
// on that tick, ahead of other tracks, whose set-up it would otherwise wipe.
func (t *track) hoistReset() {
	for i := len(t.events) - 1; t.parallel && i >= t.firstEvent; i-- {
		if t.events[i].Time != t.tick || t.events[i].early {
			return
		}
		t.events[i].early = true
	}
}

// recognise reads the bytes between 0xF0 and 0xF7: a maker, a device number,
// which is not checked, and the message.
func recognise(body []byte) (midi.Message, bool) {
	const roland, yamaha, universal, universalRealTime = 0x41, 0x43, 0x7E, 0x7F
	if len(body) < 2 {
		return midi.Message{}, false
	}
	maker, rest := body[0], body[2:]
	is := func(m byte, start string, size int) bool {
		return maker == m && len(rest) == size && bytes.HasPrefix(rest, []byte(start))
	}
	switch {
	case is(universal, "\x09\x01", 2), // General MIDI on
		is(universal, "\x09\x03", 2),          // General MIDI 2 on
		is(roland, "\x42\x12\x40\x00\x7F", 7), // GS reset
		is(roland, "\x42\x12\x00\x00\x7F", 7), // GS system mode set
		is(yamaha, "\x4C\x00\x00\x7E", 5),     // XG system on
		is(yamaha, "\x4C\x00\x00\x7F", 5):     // XG all parameter reset
		return midi.Message{Status: midi.SystemReset}, true
	case is(universalRealTime, "\x04\x03", 4):
		return midi.Message{Status: statusMasterFine, Data1: rest[2], Data2: rest[3]}, true
	case is(universalRealTime, "\x04\x04", 4):
		return midi.Message{Status: statusMasterCoarse, Data2: rest[3]}, true
	case is(roland, "\x42\x12\x40", 7) && rest[3]&0xF0 == 0x10 && rest[4] == 0x15: // use for rhythm part
		return midi.Message{Status: statusRhythmPart, Data1: gsChannels[rest[3]&0x0F], Data2: rest[5]}, true
	}
	return midi.Message{}, false
}

// gsChannels maps GS block numbers, which put the drums first, to channels.
var gsChannels = [midi.Channels]byte{9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15}
