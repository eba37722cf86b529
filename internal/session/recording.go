package session

import (
	"errors"
	"fmt"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session/record"
)

func (s *Session) newRecorder() *record.Recorder {
	return record.New(record.Config{Report: s.Notify, Controls: s.profileControls, Resumed: s.kept.resumed})
}

func (s *Session) profileControls() (controls []engine.Control) {
	for _, c := range s.published.Load().Profile.File.Controls {
		controls = append(controls, c.Control)
	}
	return controls
}

// StartRecording begins a take, as record.Recorder's Start does. It waits for the disk.
func (s *Session) StartRecording(files record.Files, replace bool) error {
	if s.inPlugin() {
		return errors.New("a plugin's sound is recorded in the DAW")
	}
	release := s.attention.Hold() // first, so that no silence is left out of the take
	if err := s.recorder.Start(files, replace); err != nil {
		release()
		return err
	}
	if failedTake := s.endTake.Swap(&release); failedTake != nil {
		(*failedTake)()
	}
	return nil
}

// StopRecording finishes the take, if there is one, and describes it. It waits
// for the disk, and may follow Close.
func (s *Session) StopRecording() (record.Status, error) {
	if release := s.endTake.Swap(nil); release != nil {
		defer (*release)()
	}
	return s.recorder.Stop()
}

// ToggleRecording starts a take under fresh names, as a WAV file and a MIDI file, or stops
// the one that is running. It waits for the disk, and returns a line for the player.
func (s *Session) ToggleRecording() (notice string, err error) {
	return s.toggleRecording(func() (record.Files, error) { return record.FreshFiles(s.config.Clock()), nil })
}

// ToggleRecordingIn is ToggleRecording with the files in a folder.
func (s *Session) ToggleRecordingIn(folder string) (notice string, err error) {
	return s.toggleRecording(func() (record.Files, error) { return record.FreshFilesIn(folder, s.config.Clock()) })
}

func (s *Session) toggleRecording(fresh func() (record.Files, error)) (notice string, err error) {
	if take, err := s.StopRecording(); take.On {
		return fmt.Sprintf("Recorded %s.", take.Files), err
	}
	files, err := fresh()
	if err != nil {
		return "", err
	}
	if err := s.StartRecording(files, false); err != nil {
		return "", err
	}
	return fmt.Sprintf("Recording to %s.", files), nil
}

// SaveRecent writes the last ten minutes of playing to a MIDI file with a fresh name.
// It waits for the disk, and returns a line for the player.
func (s *Session) SaveRecent() (notice string, err error) {
	saved, err := s.recorder.SaveRecent(record.FreshFiles(s.config.Clock()).MIDI)
	switch {
	case errors.Is(err, record.ErrNothingPlayed):
		return "Nothing has been played in the last ten minutes.", nil
	case err != nil:
		return "", err
	}
	length := time.Duration(max(saved.Seconds, 1) * float64(time.Second)).Round(time.Second)
	return fmt.Sprintf("Saved the last %s of playing as %s.", length, saved.Files), nil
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
