package session

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// Entry returns the set list's entry at a position, which counts from 0.
func (st State) Entry(position int) (performance.Entry, bool) {
	if entries := st.SetList.Entries; position >= 0 && position < len(entries) {
		return entries[position], true
	}
	return performance.Entry{}, false
}

// An EntrySound describes the sound of an entry.
type EntrySound struct {
	Name   string
	Edited bool
}

// EntrySounds has one for each entry.
func (st State) EntrySounds() []EntrySound {
	sounds := make([]EntrySound, len(st.SetList.Entries))
	for z := range st.sounds {
		if len(z.Entries) > 0 {
			_, edited := st.originOfSound(*z)
			sounds[z.Entries[0]] = EntrySound{st.SoundName(*z), edited}
		}
	}
	return sounds
}

// Place says where the set list stands, as in "2 of 12".
func (st State) Place() string {
	return fmt.Sprintf("%d of %d", st.Status.Entry+1, len(st.SetList.Entries))
}

// SoundOfEntry names the sound of the entry at a position, or is "" if there is none.
func (st State) SoundOfEntry(position int) string {
	if zone, ok := st.find(func(z *Zone) bool { return slices.Contains(z.Entries, position) }); ok {
		return st.SoundName(zone)
	}
	return ""
}

// BackingSong is the one whose turn it is, or nil.
func (st State) BackingSong() *performance.Song {
	entry, _ := st.Entry(st.Status.Entry)
	return cmp.Or(entry.Song, st.Backing.Song)
}

// SetBackingGain sets the level of the backing songs in dB, as far as a gain can go.
func (s *Session) SetBackingGain(db float64) {
	if math.IsNaN(db) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.performance.Backing.GainDB = min(max(db, -performance.MaxGainDB), performance.MaxGainDB)
	s.updateHost()
	s.publish()
}

// Act presses an action's switch once the engine has every edit so far, so that it starts the song that has just been chosen.
func (s *Session) Act(action engine.Action) { s.sendAfterUpdate(engine.Act(action)) }
