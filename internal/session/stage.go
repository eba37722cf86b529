package session

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
)

// SetBackingGain sets the level of the backing songs in dB, as far as a gain can go.
func (s *Session) SetBackingGain(db float64) {
	if math.IsNaN(db) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.performance.Backing.GainDB = min(max(db, -performance.MaxGainDB), performance.MaxGainDB)
	s.updateHost()
	s.publish()
}

// followRecordSwitch starts or stops a take for each new press. That waits for the disk, so it is done elsewhere.
func (s *Session) followRecordSwitch(presses int) {
	for ; s.recordPresses < presses; s.recordPresses++ {
		s.toDisk.add(func() {
			notice, err := s.ToggleRecording()
			if err != nil {
				notice = "Not recorded: " + err.Error()
			}
			s.Notify(notice)
		})
	}
}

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
	state, before := s.published.Load(), s.told
	var entry performance.Entry
	if status.Entry < len(state.SetList.Entries) {
		entry = state.SetList.Entries[status.Entry]
	}
	s.told = stage{known: true, entry: entry.Name, onSetList: status.OnSetList}
	song := cmp.Or(entry.Song, state.Backing.Song)
	if status.Backing.Playing {
		s.told.playing = song
	}

	lines := s.programs.since(state.soundNames(status.Zones))
	if len(state.SetList.Entries) > 0 {
		lines = nil // a program change chooses an entry
	}
	if before.known && status.OnSetList && (entry.Name != before.entry || !before.onSetList) {
		lines = append(lines, state.describeEntry(status.Entry, entry))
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

func (st State) describeEntry(position int, entry performance.Entry) string {
	line := fmt.Sprintf("Entry:  %d of %d, %s", position+1, len(st.SetList.Entries), entry.Name)
	if zone, ok := st.find(func(z *Zone) bool { return slices.Contains(z.Entries, position) }); ok {
		line += ": " + st.SoundName(zone)
	}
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
