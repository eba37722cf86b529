package engine

import "slices"

// A Song is a backing song, timed for any sample rate. It is immutable, so engines may share it.
type Song struct {
	cues    []cue
	seconds float64
}

// A cue is an event of a song, in half the room.
type cue struct {
	seconds              float64
	bpm                  float64 // unless it is 0, the cue is a tempo and no message
	status, data1, data2 byte
}

// NewSong makes a song of sorted events that are timed for a rate in Hz. It keeps
// their MIDI messages and their [SongTempo], and ends with the last of them.
func NewSong(events []Event, rate int) *Song {
	song := &Song{cues: make([]cue, 0, len(events))}
	for _, e := range events {
		song.seconds = max(song.seconds, float64(e.Frame)/float64(rate))
		if bpm, isTempo := e.SongTempo(); isTempo && bpm > 0 {
			song.cues = append(song.cues, cue{seconds: song.seconds, bpm: bpm})
		} else if e.operation == playMIDI && e.isMIDI() {
			song.cues = append(song.cues, cue{seconds: song.seconds, status: e.Status, data1: e.Data1, data2: e.Data2})
		}
	}
	song.cues = slices.Clip(song.cues)
	return song
}

// Seconds is the song's length.
func (s *Song) Seconds() float64 { return s.seconds }
