package session

import (
	"errors"
	"fmt"
	"os"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/catalog"
)

// A Deletion has either a Question, and then nothing was deleted, or a Receipt for Undelete.
type Deletion struct {
	Question string
	Receipt  int
}

// Delete moves one of the user's sounds to the trash. Unless isConfirmed, it asks first if another file names the sound.
// A sound that is playing plays on until another is chosen, and unsaved edits stay as a sound with no file.
// Deleting such a sound writes it to the trash. It waits for the disk.
func (s *Session) Delete(key catalog.Key, isConfirmed bool) (Deletion, error) {
	if key.Zone != 0 {
		return s.discard(key)
	}
	s.disk.Lock()
	defer s.disk.Unlock()
	listing, sound, err := s.ownSound(key)
	if err != nil {
		return Deletion{}, err
	}
	if dependents := s.dependents(listing, sound); len(dependents) > 0 && !isConfirmed {
		outcome := "Whatever names it will not load without it."
		if _, ok := sound.Entry().Factory(); ok {
			outcome = "The factory's sound of that name will take its place."
		}
		return Deletion{Question: fmt.Sprintf("%s is used by %s. %s", sound.Title, inWords(dependents), outcome)}, nil
	}
	trashed, err := library.Trash(sound.Path)
	if err != nil {
		return Deletion{}, err
	}
	s.followSave(sound.Path)
	s.putOnTrial(sound.Path)
	s.Catalog().Read()
	return s.receiptFor(trashed), nil
}

func (s *Session) receiptFor(trashed library.Trashed) Deletion {
	s.library.trashed = append(s.library.trashed, trashed)
	return Deletion{Receipt: len(s.library.trashed)}
}

// putOnTrial lets the sounds of a file go once they have no place and no edits.
func (s *Session) putOnTrial(path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for z, origin := range s.published.Load().sounds {
		if origin.Path == path {
			s.onTrial[soundOf(&z.Zone)] = true
		}
	}
}

// hasNoFile reports whether a zone's sound lives only in the session. It waits for the disk.
func (st State) hasNoFile(zone Zone) bool {
	origin := st.originOf(zone.ID)
	if origin.Path != "" {
		_, err := os.Lstat(origin.Path)
		return err != nil
	}
	return origin.Factory == ""
}

// discard writes a sound that has no file to the trash, and lets it go.
func (s *Session) discard(key catalog.Key) (Deletion, error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	state := s.published.Load()
	zone, ok := state.Zone(key.Zone)
	switch {
	case !ok:
		return Deletion{}, ErrNoZone
	case !state.hasNoFile(zone) || len(zone.Entries) > 0:
		return Deletion{}, errors.New("this sound is not a file in your own folder; to drop its edits, revert it")
	}
	c := copyOfHeld(*state, zone)
	path, err := library.UnusedPath(c.fileName)
	if err != nil {
		return Deletion{}, err
	}
	written, err := c.textAt(path, c.title)
	if err != nil {
		return Deletion{}, err
	}
	trashed, err := library.WriteToTrash(path, []byte(written))
	if err != nil {
		return Deletion{}, err
	}
	return s.receiptFor(trashed), s.markDiscarded(zone.ID)
}

// markDiscarded has a sound count as unedited and only tried.
func (s *Session) markDiscarded(id engine.ZoneID) error {
	return s.command(id, func(first *draft) error {
		zone := s.zoneOf(first)
		drafts := s.draftsOf(zonesOfSound(s.performance, soundOf(&zone)))
		s.commit(drafts...)
		for _, d := range drafts {
			d.setSaved(d.patch)
			d.refresh(d.patch)
		}
		if setup, ok := s.performance.Setup(zone.Setup); ok {
			s.setups[setup.ID].saved = setup.File
			s.setups[setup.ID].refresh(setup.File)
		}
		s.onTrial[soundOf(&zone)] = true
		s.dropTried()
		return nil
	})
}

// Undelete brings back what Delete has moved to the trash, and returns its name.
// That is a new one if another file has taken the old. It waits for the disk.
func (s *Session) Undelete(receipt int) (name string, err error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	if receipt < 1 || receipt > len(s.library.trashed) || s.library.trashed[receipt-1].Path == "" {
		return "", errors.New("there is no such deletion to undo")
	}
	path, err := s.library.trashed[receipt-1].Restore()
	if err != nil {
		return "", err
	}
	s.library.trashed[receipt-1] = library.Trashed{} // a later deletion may get its path in the trash
	s.followSave(path)
	s.Catalog().Read()
	return stem(path), nil
}
