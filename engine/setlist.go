package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// An Entry is one step of a set list. Its zones are those that have its position in [Zone].Entries.
type Entry struct {
	// Transpose is added to [Config].Transpose.
	Transpose int
	// Tempo, unless it is 0, takes the place of [Config].Tempo.
	Tempo float64
	// Song, unless it is nil, takes the place of the [Backing]'s, and SongGainDB is added to that one's gain.
	Song       *Song
	SongGainDB float64
}

// setListState is where the set list stands. A snapshot copies it whole.
type setListState struct {
	entry int
	// left says that ForgetPrograms has sent the channels home.
	left bool
}

func (s *synth) isOnSetList() bool { return len(s.layout.setList) > 0 && !s.setList.left }

// presentEntry is the zero value without a set list.
func (s *synth) presentEntry() Entry {
	if len(s.layout.setList) == 0 {
		return Entry{}
	}
	return s.layout.setList[s.setList.entry]
}

// chooseEntry does nothing unless there is such an entry. Even the present one starts afresh.
func (s *synth) chooseEntry(entry int) {
	if entry < 0 || entry >= len(s.layout.setList) {
		return
	}
	s.setList = setListState{entry: entry}
	for _, z := range s.layout.entry(entry) {
		z.forgetProfileMoves()
		z.forgetRotorSpeed()
	}
	s.chooseNoPrograms()
	for _, z := range s.layout.entry(entry) {
		for p := range z.parts {
			p.adoptRotorSwitches() // a later channel's leaving has ended any hold
		}
	}
	s.leaveTailsAtTheirTempo()
	s.followEntry()
}

// leaveTailsAtTheirTempo keeps the echoes of the sounds that have been left out of the next entry's tempo.
func (s *synth) leaveTailsAtTheirTempo() {
	for c := s.mixer.first; c != nil; c = c.next {
		c.keepsTempo = true
	}
	for _, z := range s.zonesInPlay() {
		if c := z.chain(); c != nil && c.awake {
			s.mixer.wake(c, s.now)
		}
	}
}

// stepEntry stays at either end of the set list, except to return to it.
func (s *synth) stepEntry(by int) {
	entry := min(max(s.setList.entry+by, 0), len(s.layout.setList)-1)
	if entry != s.setList.entry || s.setList.left {
		s.chooseEntry(entry)
	}
}

// followEntry takes up the entry's transposition, tempo and song. The song stays when the set list is left.
func (s *synth) followEntry() {
	entry := s.presentEntry()
	s.backing.cue(cmp.Or(entry.Song, s.layout.backing.song))
	s.followGains()
	if s.setList.left {
		entry = Entry{}
	}
	s.entryTransposition, s.tempo.ofEntry = transposition(float64(entry.Transpose)), entry.Tempo
	s.chooseTempo()
}

// entryAfter returns the position in another layout of the entry that a layout has at some position.
// An entry is known by its zones, so the set list keeps its place when others are added above it.
func (l *layout) entryAfter(next *layout, entry int) int {
	isThere := func(entry int) bool {
		return slices.ContainsFunc(next.entry(entry), func(z *liveZone) bool { return slices.Contains(l.entry(entry), z) })
	}
	for other := 0; other < len(next.setList) && !isThere(entry); other++ {
		for _, z := range next.entry(other) {
			if slices.Contains(l.entry(entry), z) {
				return other
			}
		}
	}
	return max(min(entry, len(next.setList)-1), 0)
}

func checkSetList(entries []Entry, zones []Zone) error {
	faults := []error{within("the number of entries", len(entries), 0, maxProgram+1)}
	for _, entry := range entries {
		faults = append(faults,
			within("an entry's transposition", entry.Transpose, -maxTranspose, maxTranspose),
			within("an entry's tempo", cmp.Or(entry.Tempo, midi.DefaultTempo), midi.MinTempo, midi.MaxTempo),
			within("the gain of an entry's song in dB", entry.SongGainDB, -maxGainDB, maxGainDB))
	}
	for _, z := range zones {
		if last := slices.Max(append([]int{none}, z.Entries...)); last >= len(entries) {
			faults = append(faults, fmt.Errorf("zone %d is in entry %d, but the set list has %d entries", z.ID, last, len(entries)))
		}
	}
	return errors.Join(faults...)
}
