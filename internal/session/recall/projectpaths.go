package recall

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

// A project goes to other machines and other people. Its paths only say where a sound would be saved,
// so they lie in the subfolders of Sideband's folder, wherever that is. These are those subfolders.
var projectFolders = []string{"patches", "setlists", "controllers", "songs", "tunings"}

// portablePath has a file from elsewhere pass for one among the user's patches.
func portablePath(file string) string {
	folder, _ := library.Folder() // without one, every file is from elsewhere
	within, err := filepath.Rel(folder, file)
	if err != nil {
		within = file
	}
	return confined(filepath.ToSlash(within))
}

func localPath(portable string) string {
	folder, _ := library.Folder()
	return filepath.Join(folder, filepath.FromSlash(confined(portable)))
}

func confined(file string) string {
	file = path.Clean(file)
	if first, _, isWithin := strings.Cut(file, "/"); isWithin && slices.Contains(projectFolders, first) && filepath.IsLocal(file) {
		return file
	}
	if inPatches := "patches/" + path.Base(file); path.Clean(inPatches) == inPatches {
		return inPatches
	}
	return "patches/unnamed.toml"
}

// withEveryPath is withPaths for all of a state, songs and tuning included. Of the command it keeps only the tuning.
func (s State) withEveryPath(mapped func(string) string) State {
	given := s.Command
	s.Command = Command{Scale: given.Scale, A4Hz: given.A4Hz}
	if given.Scale != "" && !tuning.IsBuiltIn(given.Scale) {
		s.Command.Scale = mapped(given.Scale)
	}
	if given.Keymap != "" {
		s.Command.Keymap = mapped(given.Keymap)
	}
	s.Performance = withSongPaths(withPaths(s.Performance, mapped), mapped)
	return s
}

func withSongPaths(p performance.Performance, mapped func(string) string) performance.Performance {
	moved := map[*performance.Song]*performance.Song{}
	for _, song := range p.Songs() {
		moved[song] = new(*song)
		moved[song].Path = mapped(song.Path)
	}
	p.Backing.Song, p.SetList.Entries = moved[p.Backing.Song], slices.Clone(p.SetList.Entries)
	for i := range p.SetList.Entries {
		p.SetList.Entries[i].Song = moved[p.SetList.Entries[i].Song]
	}
	return p
}
