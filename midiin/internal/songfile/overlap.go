package songfile

import "github.com/sideband-synth/sideband/midiin/internal/wire"

const (
	keys         = wire.MaxData + 1
	statusNoteOn = 0x90

	ccAllSoundOff, ccAllNotesOff = 120, 123 // every controller after the second lifts the keys too
)

// A keyState follows one key of one channel through a song.
type keyState struct {
	open     int   // strikes whose note-off is still to come
	struckAt int64 // the time of the latest
	// restrikes and offs are the places of the events since open was last 0.
	restrikes, offs []int
}

// separateOverlaps lets a note that begins before the last of its key has ended
// last until its own note-off. A note-off ends every strike of its key, so where a
// run of overlapping notes has an off for each on, all its offs but the last are
// moved: one goes just before each later strike. Strikes on one tick stay stacked.
// A run with offs missing is left alone, so that its first off still ends it.
func separateOverlaps(events []Event) []Event {
	var states [channels][keys]keyState
	var struck uint16  // a bit for each channel with a state to forget
	var changed []bool // an off to drop, or an on to put one before
	forget := func(mask uint16) {
		for ch := range states {
			if mask&struck&(1<<ch) != 0 {
				clear(states[ch][:])
			}
		}
		struck &^= mask
	}
	for i, e := range events {
		ch := e.Status & 0x0F
		switch kind := e.Status & 0xF0; {
		case kind == statusNoteOn && e.Data2 > 0:
			states[ch][e.Data1].strike(i, e.Time)
			struck |= 1 << ch
		case kind == statusNoteOn || kind == wire.NoteOff:
			for _, place := range states[ch][e.Data1].lift(i) {
				if changed == nil {
					changed = make([]bool, len(events))
				}
				changed[place] = true
			}
		case kind == wire.Control && (e.Data1 == ccAllSoundOff || e.Data1 >= ccAllNotesOff):
			forget(1 << ch)
		case e.Status == wire.SystemReset:
			forget(struck)
		}
	}
	if changed == nil {
		return events
	}
	return moveOffs(events, changed)
}

func (k *keyState) strike(place int, time int64) {
	if k.open > 0 && time != k.struckAt {
		k.restrikes = append(k.restrikes, place)
	}
	k.open++
	k.struckAt = time
}

// lift returns the places of the events to change, once a run is complete.
func (k *keyState) lift(place int) []int {
	if k.open > 1 {
		k.open--
		k.offs = append(k.offs, place)
		return nil
	}
	places := append(k.restrikes, k.offs...)
	*k = keyState{}
	return places
}

func moveOffs(events []Event, changed []bool) []Event {
	out := make([]Event, 0, len(events))
	for i, e := range events {
		switch {
		case !changed[i]:
			out = append(out, e)
		case e.Status&0xF0 == statusNoteOn && e.Data2 > 0:
			off := e
			off.Data2 = 0
			out = append(out, off, e)
		}
	}
	return out
}
