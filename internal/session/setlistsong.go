package session

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// SongFiles lists the paths of the backing songs that have been loaded, and of those that the user has imported. It waits for the disk.
func (s *Session) SongFiles() []string {
	s.mu.Lock()
	opened := slices.Clone(s.setList.openedSongs)
	s.mu.Unlock()
	return mergedFiles(opened, library.Songs())
}

// ImportSong keeps a MIDI file in the user's folder of songs, and returns its path there. It replaces no file. It waits for the disk.
func (s *Session) ImportSong(fileName string, contents []byte) (path string, err error) {
	if err := performance.CheckSong(library.BaseName(fileName), contents); err != nil {
		return "", err
	}
	return library.ImportSong(fileName, contents)
}

// SetEntrySong gives an entry the backing song at a path, or none of its own for "". It is one step of undo, and waits for the disk.
func (s *Session) SetEntrySong(name, path string) error {
	song, err := s.readSong(path)
	if err != nil {
		return err
	}
	return s.editEntry(gesture{}, name, func(v *setListVersion, at int) error {
		if !song.Equal(v.Entries[at].Song) {
			v.Entries[at].Song = song
		}
		return nil
	})
}

// SetSong chooses the backing song for wherever the set list has none: the one at a path, or none for "". It waits for the disk.
func (s *Session) SetSong(path string) error {
	song, err := s.readSong(path)
	if err != nil {
		return err
	}
	s.disk.Lock()
	defer s.disk.Unlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	next := s.performance.WithSong(song)
	if err := next.Validate(); err != nil {
		return err
	}
	s.performance = next
	s.setList.noteFiles(next)
	s.updateHost()
	s.publish()
	return nil
}

func (s *Session) readSong(path string) (*performance.Song, error) {
	if path == "" {
		return nil, nil
	}
	song, err := performance.ReadSong(path)
	if err == nil && song.Warning != "" {
		s.Notify(song.Warning)
	}
	return song, err
}
