// Package recall keeps the state of a performance on disk, so that it can be taken up
// again after a clean exit, a kill or a power cut.
//
// A state is two files. The base holds a whole performance, with the text of every patch
// and song, and is named by its hash. The head names a base, and holds all that has changed
// since. A base is on disk before any head names it, and a head takes the place of the one
// before by a rename, so the folder has a whole state at every moment. Both are JSON in
// gzip, whose length and checksum show any damage. A DAW's project holds the same two as text.
package recall

import (
	"os"
	"path/filepath"
	"runtime"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// A State is all that a session needs in order to go on from where another stood. It is never changed in place.
type State struct {
	Command     Command
	Performance performance.Performance
	// SavedPatches and SavedSetups are what the edited ones were when they were last loaded or saved.
	SavedPatches map[engine.ZoneID]*patch.Patch
	SavedSetups  map[performance.SetupID]stagefile.Setup
	// SavedSetList is nil unless the set list is edited. It has no entries if it has never been saved.
	SavedSetList *stagefile.SetList
	// Snapshot is an encoded engine.Snapshot, or nil.
	Snapshot []byte
}

// Folder is where the user's state is kept. It need not exist.
func Folder() (string, error) {
	if runtime.GOOS != "linux" {
		config, err := os.UserConfigDir()
		return filepath.Join(config, "sideband", "state"), err
	}
	if states := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(states) { // XDG has a relative one ignored
		return filepath.Join(states, "sideband"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "sideband"), err
}
