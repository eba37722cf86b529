package recall

import (
	"path/filepath"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
)

// In returns the state for a run in a folder. If it was kept in another, its relative paths become absolute.
func (s State) In(folder string) State {
	from := s.Command.Folder
	if from == folder {
		return s
	}
	s.Command.Folder = folder
	s.Performance = withPaths(s.Performance, func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(from, path)
	})
	return s
}

// Files returns the paths of the performance's files, in order of name.
func (s State) Files() (paths []string) {
	withPaths(s.Performance, func(path string) string {
		paths = append(paths, path)
		return path
	})
	slices.Sort(paths)
	return slices.Compact(paths)
}

// withPaths returns a performance with each of its paths mapped to another.
func withPaths(p performance.Performance, mapped func(string) string) performance.Performance {
	move := func(path *string) {
		if *path != "" {
			*path = mapped(*path)
		}
	}
	songs := map[*performance.Song]*performance.Song{nil: nil} // entries that share a song go on sharing it
	movedSong := func(song *performance.Song) *performance.Song {
		if _, known := songs[song]; !known {
			songs[song] = new(*song)
			move(&songs[song].Path)
		}
		return songs[song]
	}
	p.Zones, p.Setups, p.SetList.Entries = slices.Clone(p.Zones), slices.Clone(p.Setups), slices.Clone(p.SetList.Entries)
	for i := range p.Zones {
		move(&p.Zones[i].Origin.Path)
	}
	for i := range p.Setups {
		move(&p.Setups[i].Origin.Path)
	}
	for i, entry := range p.SetList.Entries {
		p.SetList.Entries[i].Song = movedSong(entry.Song)
	}
	move(&p.SetList.Path)
	move(&p.Profile.Origin.Path)
	p.Backing.Song = movedSong(p.Backing.Song)
	return p
}
