package session

import (
	"cmp"
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A setListDraft is what the session knows about the set list besides what the performance holds.
// It changes only under both the disk lock and mu.
type setListDraft struct {
	saved stagefile.SetList // as it was loaded or last saved, with its songs' whole paths
	// serial is another for each set list that is opened or started.
	serial, lastSerial int
	history            history[setListVersion]
	edited             bool
	// These are the paths of the set lists and the songs that have been played, which a view may choose again.
	openedLists, openedSongs []string
}

// A setListVersion is a set list with the sounds that its entries have.
type setListVersion struct {
	performance.SetList
	// sounds has a number for each entry. One that the performance lacks, such as 0, is read from the entry's Sound.
	sounds []soundNumber
	saved  stagefile.SetList
	serial int
}

// A soundNumber is a soundID that stays the same when a lone patch becomes a setup, since that takes the ID of its first zone.
type soundNumber uint32

func numberOfSound(z *performance.Zone) soundNumber {
	return cmp.Or(soundNumber(z.Setup), soundNumber(z.ID))
}

// nextSerial needs only the disk lock.
func (d *setListDraft) nextSerial() int {
	d.lastSerial++
	return d.lastSerial
}

// refresh follows a change of the performance's set list, or of what is saved.
func (d *setListDraft) refresh(p performance.Performance) {
	d.edited = !sameEntries(p.SetList.File(), d.saved, func(a, b string) bool { return a == b })
	d.noteFiles(p)
}

func (d *setListDraft) noteFiles(p performance.Performance) {
	if path := p.SetList.Path; path != "" && !slices.Contains(d.openedLists, path) {
		d.openedLists = append(d.openedLists, path)
	}
	for _, song := range p.Songs() {
		if !slices.Contains(d.openedSongs, song.Path) {
			d.openedSongs = append(d.openedSongs, song.Path)
		}
	}
}

// markSaved has the present set list, and each earlier version of it, count as edited where it differs from p's.
func (d *setListDraft) markSaved(p performance.Performance) {
	d.saved = p.SetList.File()
	d.history.rewrite(func(v setListVersion) setListVersion {
		if v.serial == d.serial {
			v.saved = d.saved
		}
		return v
	})
	d.history.endGestures()
	d.refresh(p)
}

// sameEntries compares two set lists, wherever they were written. isSameSong compares two entries' backing.
func sameEntries(a, b stagefile.SetList, isSameSong func(a, b string) bool) bool {
	return slices.EqualFunc(a.Entries, b.Entries, func(x, y stagefile.Entry) bool {
		return isSameSong(x.Backing.Name, y.Backing.Name) && performance.EntryOf(x, nil) == performance.EntryOf(y, nil)
	})
}

// setListVersion returns the present one, whose slices are the caller's to change. The caller holds mu.
func (s *Session) setListVersion() setListVersion {
	v := setListVersion{SetList: s.performance.SetList, saved: s.setList.saved, serial: s.setList.serial}
	v.sounds = make([]soundNumber, len(v.Entries))
	for i := range s.performance.Zones {
		if z := &s.performance.Zones[i]; len(z.Entries) > 0 {
			v.sounds[z.Entries[0]] = numberOfSound(z)
		}
	}
	return v.clone()
}

func (v setListVersion) clone() setListVersion {
	v.Entries, v.sounds = slices.Clone(v.Entries), slices.Clone(v.sounds)
	return v
}

func (v setListVersion) equal(other setListVersion) bool {
	return v.serial == other.serial && slices.Equal(v.Entries, other.Entries) && slices.Equal(v.sounds, other.sounds)
}

// editSetList plays the set list as change leaves it. That is a step of undo, unless its gesture goes on. It may wait for the disk.
func (s *Session) editSetList(g gesture, change func(*setListVersion) error) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	s.mu.Lock()
	before := s.setListVersion()
	s.mu.Unlock()
	after := before.clone()
	if err := change(&after); err != nil {
		return err
	}
	if after.equal(before) {
		return nil
	}
	return s.playSetList(after, func() {
		s.setList.history.record(g, before, nil)
		s.setList.history.dropRoundTrip(g, after.equal)
	})
}

func (s *Session) travelSetList(way direction) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	s.mu.Lock()
	present := s.setListVersion()
	wanted, ok := s.setList.history.peek(way)
	s.mu.Unlock()
	if !ok {
		return way.errNothing()
	}
	err := s.playSetList(wanted, func() { s.setList.history.travel(way, present) })
	if err == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.publish()
	return s.setList.history.passOver(way, err)
}

// playSetList reads the sounds that a version needs, plays it, and then calls done under mu. The caller holds the disk lock.
func (s *Session) playSetList(v setListVersion, done func()) error {
	state := s.published.Load()
	sounds, err := state.entrySounds(v)
	if err != nil {
		return err
	}
	var bank *performance.BankSounds
	if len(v.Entries) == 0 && len(state.SetList.Entries) > 0 {
		bank = new(performance.ReadBank(s.files.lister.List(), nil)) // program changes choose sounds again
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.publish()
	next := s.performance
	if slices.ContainsFunc(sounds, func(sound performance.EntrySound) bool { return sound.Zone != 0 && s.drafts[sound.Zone] == nil }) {
		return ErrNoZone
	}
	if current, _ := next.Zone(s.current); bank != nil && !isPart(current) {
		next = next.WithHome(current.ID) // so that the sound plays on
	}
	next = next.WithEntries(v.SetList, sounds)
	if bank != nil {
		next = next.WithBank(*bank)
	}
	if err := s.takeSetList(next); err != nil {
		return err
	}
	if v.serial != s.setList.serial {
		s.files.doubt(v.Path) // it has not been followed meanwhile
	}
	s.setList.saved, s.setList.serial = v.saved, v.serial
	s.setList.refresh(s.performance)
	done()
	return nil
}

// takeSetList plays a performance that has another set list.
func (s *Session) takeSetList(next performance.Performance) error {
	if len(next.SetList.Entries) > 0 && slices.ContainsFunc(next.Zones, func(z performance.Zone) bool { return z.Drums }) {
		return errors.New("a set list cannot take the program changes from General MIDI; start Sideband without --song")
	}
	if err := next.Validate(); err != nil {
		return err
	}
	s.adopt(s.keepingEdited(next))
	s.updateHost()
	return nil
}

// entrySounds finds each entry's sound in the performance, or else reads it.
func (st State) entrySounds(v setListVersion) (sounds []performance.EntrySound, err error) {
	held := map[soundNumber]engine.ZoneID{}
	for i := range st.Zones {
		held[numberOfSound(&st.Zones[i].Zone)] = st.Zones[i].ID
	}
	reader := performance.NewSoundReader()
	sounds = make([]performance.EntrySound, len(v.Entries))
	for i, entry := range v.Entries {
		if sounds[i].Zone = held[v.sounds[i]]; sounds[i].Zone != 0 {
			continue
		}
		if sounds[i].New, err = reader.ReadFrom(v.Path, entry.Sound, v.Settings); err != nil {
			return nil, err
		}
	}
	return sounds, nil
}
