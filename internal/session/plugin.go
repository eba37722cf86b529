package session

import (
	"context"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

// A plugin's session belongs to a DAW's project, whose sound must not change behind the player's back.
// So its bank keeps the numbers that it began with, and it follows the user's files only during FollowFiles.

func (s *Session) inPlugin() bool { return s.config.Plugin != nil }

// hostPlugin is nil outside a plugin. The DAW's MIDI is heard once started is closed.
func (s *Session) hostPlugin(started <-chan struct{}) *host.Plugin {
	if !s.inPlugin() {
		return nil
	}
	return &host.Plugin{Memory: s.config.Plugin, MacroMoved: s.offerMacro, Heard: func(event engine.Event) {
		select {
		case <-started:
			s.hear(event, host.PluginDevice)
		default:
		}
	}}
}

// offerMacro lets a key of a patch learn a macro. The profile cannot, since only MIDI reaches it.
func (s *Session) offerMacro(controller int) {
	for _, view := range s.views.all() {
		if l := view.learning.Load(); l != nil && l.zone != 0 {
			view.offerToLearn(engine.ControlChange(max(l.channel, 1), controller, 0))
		}
	}
}

// FollowFiles has a plugin's session reload the files that are saved from now until ctx ends, and returns then.
func (s *Session) FollowFiles(ctx context.Context) {
	s.disk.Lock()
	s.files.byPath, s.files.onlyLaterSaves = nil, true
	s.files.start()
	s.disk.Unlock()
	s.followFiles(ctx)
}

// Project returns all that a DAW must keep. Unless it is settled, its snapshot is older than its performance.
func (s *Session) Project() (state recall.State, settled bool) { return s.recallState() }

// FreshProject is Project with all that the engine has been given so far, or as much of it as can be had in time.
func (s *Session) FreshProject(patience time.Duration) recall.State {
	s.toHost.add(s.host.Refresh)
	for began := time.Now(); ; time.Sleep(time.Millisecond) {
		if state, settled := s.recallState(); settled || time.Since(began) > patience {
			return state
		}
	}
}
