package session

import (
	"context"
	"maps"
	"strings"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session/config"
)

const (
	// writeInterval is the least time between two writes of the config file, so that a drag does not wear the disk.
	writeInterval = 250 * time.Millisecond
	// configInterval is how often the file is looked at for another program's changes.
	configInterval = time.Second
)

// Origins say where a session's settings came from.
type Origins struct {
	// File is where a setting is kept once a view has changed it. Without a Path, nothing is kept.
	File config.File
	// Flags are those that the command line gave, without their dashes.
	Flags   []string
	Tuning  tuning.Source // that of Config.Performance
	Version string
}

// Settings are what a view may change for all sounds, at one moment. Views share them, so none may change them.
type Settings struct {
	Master performance.Master
	// FaderDB is where a controller has put the level, on top of Master.GainDB.
	FaderDB float64
	// BackingFaderDB is the same for the backing songs, on top of State.Backing.GainDB.
	BackingFaderDB float64
	Output         audioout.Config // as it is asked for
	MIDI           []string        // as midiin.Open takes them

	Tuning tuning.Source
	Hz     []float64 // as Performance.Tuning

	// ConfigMistake says why the config file cannot be read or written, one mistake a line, or is "".
	ConfigMistake string
	// Unkept are the settings that the next start would have otherwise.
	Unkept []Unkept
}

// settings is a session's part in changing them, and in keeping them in the config file.
type settings struct {
	// firstProfile is the one of the start, which may lie outside the user's folder.
	firstProfile performance.Origin
	due          chan struct{} // holds a token while there may be something to write

	// choosing is held through a change that waits for the disk or a device, and guards these. It is taken before any other lock.
	choosing sync.Mutex
	devices  []Device // as they were last listed

	// The session's mu guards these.
	restart       *time.Timer
	laidOutForMPE bool
	snapshot      []byte // the last one that the fader was read from

	// writing is held while the config file is read or written, and guards these. It is taken before mu.
	writing    sync.Mutex
	stamp      library.Stamp
	filed      []config.Preference
	unreadable error
	unwritable error

	mu      sync.Mutex // held no longer than a copy takes
	now     Settings
	pending map[string]bool // the flags that have yet to be written
	changed map[string]bool // the flags that a view has ever changed
}

func (st *settings) start(from Config, p performance.Performance) {
	st.firstProfile, st.due = p.Profile.Origin, make(chan struct{}, 1)
	st.laidOutForMPE = p.Master.MPE
	st.pending, st.changed = map[string]bool{}, map[string]bool{}
	st.now = Settings{Master: p.Master, Output: from.Output, MIDI: from.MIDI, Tuning: from.Origins.Tuning, Hz: p.Tuning}
}

func (st *settings) change(change func(*Settings)) {
	st.mu.Lock()
	defer st.mu.Unlock()
	change(&st.now)
}

// Settings shows every change that has returned. It never waits for one that has not.
func (s *Session) Settings() Settings {
	s.settings.mu.Lock()
	defer s.settings.mu.Unlock()
	return s.settings.now
}

// Origins are as the session was given them.
func (s *Session) Origins() Origins { return s.config.Origins }

// keep has the present values of some flags written to the config file. It does not wait for the disk.
func (s *Session) keep(flags ...string) {
	st := &s.settings
	st.mu.Lock()
	defer st.mu.Unlock()
	for _, flag := range flags {
		st.pending[flag], st.changed[flag] = true, true
	}
	wake(st.due)
}

// KeepSettings writes those that are Unkept to the config file, and so waits for the disk.
func (s *Session) KeepSettings() error {
	for _, unkept := range s.Settings().Unkept {
		s.keep(unkept.Flag)
	}
	return s.writeSettings()
}

// followSettings keeps the settings and the config file in step until ctx ends.
func (s *Session) followSettings(ctx context.Context) {
	for ctx.Err() == nil {
		_ = s.writeSettings() // which has told the player
		written := time.Now()
		select {
		case <-s.settings.due:
			time.Sleep(writeInterval - time.Since(written))
		case <-time.After(configInterval):
		case <-ctx.Done():
		}
	}
}

// writeSettings writes what is pending, and compares the file with the settings. A change that cannot be
// written is not tried again, since the player may be changing that very key in a text editor.
func (s *Session) writeSettings() (err error) {
	st, file := &s.settings, s.config.Origins.File
	if file.Path == "" {
		return nil
	}
	st.writing.Lock()
	defer st.writing.Unlock()
	st.mu.Lock()
	pending, changed := st.pending, maps.Clone(st.changed)
	st.pending = map[string]bool{}
	st.mu.Unlock()

	present := s.presentValues()
	if len(pending) > 0 {
		changes := maps.Clone(present)
		maps.DeleteFunc(changes, func(flag string, _ configValue) bool { return !pending[flag] })
		err = file.Write(changes)
		if err != nil && st.unwritable == nil {
			first, _, _ := strings.Cut(err.Error(), "\n")
			s.Notify("That lasts until you quit, since the config file is not written: " + first)
		}
		st.unwritable = err
	}
	if st.stamp.Renew(file.Path) {
		wasBroken := st.unreadable != nil
		st.filed, st.unreadable = file.Read()
		if wasBroken && st.unreadable == nil {
			st.unwritable = nil
		}
	}
	s.publishConfig(present, changed)
	return err
}

// publishConfig needs the writing lock.
func (s *Session) publishConfig(present config.Changes, changed map[string]bool) {
	st := &s.settings
	var mistake string
	var unkept []Unkept
	if st.unreadable != nil {
		mistake = st.unreadable.Error()
	} else {
		unkept = s.unkept(present, st.filed, changed)
		if st.unwritable != nil && len(unkept) > 0 {
			mistake = st.unwritable.Error()
		}
	}
	s.mu.Lock() // so that a master setting which has changed meanwhile is pending by now
	defer s.mu.Unlock()
	st.change(func(now *Settings) {
		if len(st.pending) == 0 { // or the comparison is out of date already, and would flicker during a drag
			now.ConfigMistake, now.Unkept = mistake, unkept
		}
	})
	s.views.wake()
}
