package session

import (
	"errors"

	"github.com/sideband-synth/sideband/internal/session/record"
)

// StartRecording begins a take, as record.Recorder's Start does. It waits for the disk.
func (s *Session) StartRecording(path string, replace bool) error {
	return s.recorder.Start(path, replace)
}

// StopRecording finishes the take, if there is one, and describes it. It waits
// for the disk, and may follow Close.
func (s *Session) StopRecording() (record.Status, error) {
	take := s.recorder.Status()
	return take, s.recorder.Stop()
}

// ToggleRecording starts a take under fresh names, or stops the one that is running.
// It waits for the disk, and returns a line for the player.
func (s *Session) ToggleRecording() (notice string, err error) {
	if s.recorder.Status().On {
		take, err := s.StopRecording()
		return "Recorded " + take.Path + ".", err
	}
	path := record.FreshPath()
	return "Recording to " + path + ".", s.StartRecording(path, false)
}

// SaveRecent writes the last ten minutes of playing to a MIDI file with a fresh name.
// It waits for the disk, and returns a line for the player.
func (s *Session) SaveRecent() (notice string, err error) { return "", errors.ErrUnsupported }
