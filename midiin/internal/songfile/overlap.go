package songfile

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// A role is an event's place in a run: notes of one key and channel that overlap.
type role byte

const (
	bystander role = iota
	firstStrike
	restrike // on a later tick than the strike before
	earlyOff
	lastOff // every strike has had its off
)

// separateOverlaps lets a note that begins before the last of its key has ended
// last until its own note-off. A note-off ends every strike of its key, so a run
// keeps only its last off, and gains one just before each restrike. A run with
// offs missing is left alone, so that its first off still ends it.
//
// It works in place and backwards: a run drops an off before it adds one.
func separateOverlaps(events []Event) []Event {
	var complete [sysex.Parts][midi.Keys]bool
	roles, start := findRoles(events), len(events)
	for i := len(events) - 1; i >= 0; i-- {
		e, r := events[i], roles[i]
		mend := &complete[e.channel()][e.Data1&midi.MaxData]
		if r == lastOff || r == firstStrike {
			*mend = r == lastOff
		}
		if r == earlyOff && *mend {
			continue
		}
		start--
		events[start] = e
		if r == restrike && *mend {
			start--
			e.Data2 = 0
			events[start] = e
		}
	}
	return events[start:]
}

func findRoles(events []Event) []role {
	var runs [sysex.Parts][midi.Keys]run
	var liftedAt [sysex.Parts]int // where all of a channel's keys last rose
	roles := make([]role, len(events))
	for i, e := range events {
		switch ch, kind := e.channel(), midi.Kind(e.Status); {
		case kind == midi.NoteOn || kind == midi.NoteOff:
			r := &runs[ch][e.Data1]
			if r.latest < liftedAt[ch] {
				r.open = 0
			}
			if kind == midi.NoteOn && e.Data2 > 0 {
				roles[i] = r.strike(i, events[r.latest].Time == e.Time)
			} else {
				roles[i] = r.lift()
			}
		case kind == midi.Control && (e.Data1 == midi.CCSoundOff || e.Data1 >= midi.CCNotesOff): // the modes after it lift the keys too
			liftedAt[ch] = i
		case e.Status == midi.SystemReset:
			for ch := range midi.Channels {
				liftedAt[int(e.Port)*midi.Channels+ch] = i
			}
		}
	}
	return roles
}

// A run counts a key's strikes whose note-off is still to come.
type run struct {
	open   int
	latest int // the place of the last strike
}

func (r *run) strike(place int, sameTick bool) role {
	r.open++
	r.latest = place
	switch {
	case r.open == 1:
		return firstStrike
	case sameTick:
		return bystander
	}
	return restrike
}

func (r *run) lift() role {
	if r.open == 0 {
		return bystander
	}
	if r.open--; r.open > 0 {
		return earlyOff
	}
	return lastOff
}
