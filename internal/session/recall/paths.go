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
	for _, song := range s.Performance.Songs() {
		paths = append(paths, song.Path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// withPaths returns a performance with each of its paths mapped to another, but for those of its songs, which are absolute.
func withPaths(p performance.Performance, mapped func(string) string) performance.Performance {
	move := func(path *string) {
		if *path != "" {
			*path = mapped(*path)
		}
	}
	p.Zones, p.Setups = slices.Clone(p.Zones), slices.Clone(p.Setups)
	for i := range p.Zones {
		move(&p.Zones[i].Origin.Path)
	}
	for i := range p.Setups {
		setup := &p.Setups[i]
		move(&setup.Origin.Path)
		setup.Nested = slices.Clone(setup.Nested)
		for j := range setup.Nested {
			move(&setup.Nested[j])
		}
	}
	move(&p.SetList.Path)
	move(&p.Profile.Origin.Path)
	return p
}
