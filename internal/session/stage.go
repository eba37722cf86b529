package session

import (
	"fmt"
	"path/filepath"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
)

// A stage is what the views have been told of the set list and the backing song.
type stage struct {
	known     bool // the first report is no news
	entry     string
	onSetList bool
	playing   *performance.Song // nil while none plays
}

// tellOfChanges gives the views a line for each new entry or sound, and for the backing song's starts and stops.
func (s *Session) tellOfChanges(status host.Status) {
	if status.Snapshot == nil {
		return // the engine has yet to report
	}
	state, before := *s.published.Load(), s.told
	state.Status = status
	entry, _ := state.Entry(status.Entry)
	s.told = stage{known: true, entry: entry.Name, onSetList: status.OnSetList}
	song := state.BackingSong()
	if status.Backing.Playing {
		s.told.playing = song
	}

	lines := s.programs.since(state.soundNames(status.Zones))
	if len(state.SetList.Entries) > 0 {
		lines = nil // a program change chooses an entry
	}
	if before.known && status.OnSetList && (entry.Name != before.entry || !before.onSetList) {
		lines = append(lines, state.describeEntry(entry))
	}
	if !before.playing.Equal(s.told.playing) {
		if before.playing != nil {
			lines = append(lines, describeSong(before.playing, describeStop(before.playing.Equal(song), status.Backing)))
		}
		if s.told.playing != nil {
			lines = append(lines, describeSong(song, "is playing"))
		}
	}
	for _, line := range lines {
		s.notifyInterested(ProgramNotices, line)
	}
}

func (st State) describeEntry(entry performance.Entry) string {
	line := fmt.Sprintf("Entry:  %s, %s: %s", st.Place(), entry.Name, st.SoundOfEntry(st.Status.Entry))
	if entry.Note != "" {
		line += " (" + entry.Note + ")"
	}
	return line
}

func describeSong(song *performance.Song, news string) string {
	return "Backing: " + filepath.Base(song.Path) + " " + news
}

func describeStop(stillItsTurn bool, backing engine.BackingStatus) string {
	switch {
	case !stillItsTurn:
		return "has stopped"
	case backing.Seconds == 0: // a song that ends goes back to its start
		return "has ended"
	}
	seconds := int(backing.Seconds)
	return fmt.Sprintf("is paused at %d:%02d", seconds/60, seconds%60)
}
