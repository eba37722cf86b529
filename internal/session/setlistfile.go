package session

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// SetListFiles lists the paths of the set lists that have been played, and of the user's. It waits for the disk.
func (s *Session) SetListFiles() []string {
	var own []string
	for _, entry := range library.SetLists() {
		own = append(own, entry.Path)
	}
	s.mu.Lock()
	opened := slices.Clone(s.setList.openedLists)
	s.mu.Unlock()
	return mergedFiles(opened, own)
}

// mergedFiles returns the opened files that are still there and are not among the user's own, and then those.
func mergedFiles(opened, own []string) []string {
	return append(slices.DeleteFunc(opened, func(path string) bool {
		return !library.IsFile(path) || slices.ContainsFunc(own, func(other string) bool { return samePath(path, other) })
	}), own...)
}

// OpenSetList plays a set list's file from its first entry. The one before is one undo away. It waits for the disk.
func (s *Session) OpenSetList(path string) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	read, err := performance.ReadSetList(path, s.published.Load().SetList.Settings...)
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.publish()
	before := s.setListVersion()
	if err := s.takeReadSetList(read); err != nil {
		return err
	}
	if path != before.Path {
		s.setList.serial = s.setList.nextSerial()
	}
	s.setList.history.remember(before)
	s.setList.markSaved(s.performance)
	s.goToEntry(0)
	return nil
}

func (s *Session) takeReadSetList(read performance.SetListSounds) error {
	if err := s.takeSetList(s.performance.WithSetList(read)); err != nil {
		return err
	}
	for _, warning := range read.Warnings {
		s.Notify(warning)
	}
	return nil
}

// CloseSetList leaves the performance without one, and ready for a new one. That can be undone. It waits for the disk.
func (s *Session) CloseSetList() error {
	return s.editSetList(gesture{}, func(v *setListVersion) error {
		if len(v.Entries) > 0 || v.Path != "" {
			*v = setListVersion{SetList: performance.SetList{Settings: v.Settings}, serial: s.setList.nextSerial()}
		}
		return nil
	})
}
