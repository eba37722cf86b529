package songfile

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// A sysExBody belongs to the event that has its place in the file.
type sysExBody struct {
	place uint32
	text  string
}

// SysEx returns the bytes of an event's System Exclusive message, or "" if it is none.
func (s *Song) SysEx(e Event) string {
	if midi.IsChannel(e.Status) {
		return ""
	}
	i, _ := slices.BinarySearchFunc(s.sysEx, e.place(), func(b sysExBody, place uint32) int { return cmp.Compare(b.place, place) })
	return s.sysEx[i].text
}

// readSysEx takes a whole SysEx, a packet of a split one, or an escape, in which
// a file may hold any bytes that are to go down the cable.
func (t *track) readSysEx(status byte, payload []byte) {
	if status == midi.SysEx {
		t.sysExReader.Feed(status)
	}
	var escaped midi.Parser
	for _, b := range payload {
		if m, ok := escaped.Feed(b); ok && status != midi.SysEx && midi.IsChannel(m.Status) {
			t.add(m)
		}
		if body, ok := t.sysExReader.Feed(b); ok {
			t.addSysEx(string(body))
		}
	}
}

func (t *track) addSysEx(body string) {
	status, _ := sysex.StatusOf(body)
	t.sysEx = append(t.sysEx, sysExBody{uint32(len(t.events)), body})
	t.add(midi.Message{Status: status})
	if status == midi.SystemReset && !t.isTake {
		t.hoistReset()
	}
}

// hoistReset moves the reset just added, with what its own track sent before it
// on that tick, ahead of other tracks, whose set-up it would otherwise wipe.
func (t *track) hoistReset() {
	for i := len(t.events) - 1; t.parallel && i >= t.firstEvent; i-- {
		if t.events[i].Time != t.tick || t.events[i].order < afterResets {
			return
		}
		t.events[i].order -= afterResets
	}
}
