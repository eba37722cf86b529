package engine

import "slices"

// A Song is a backing song, timed for any sample rate. It is immutable, so engines may share it.
type Song struct {
	cues    []cue
	sysEx   []string // of the cues that have one
	seconds float64
}

// A cue is an event of a song, in half the room.
type cue struct {
	seconds                    float64
	bpm                        float64 // unless it is 0, the cue is a tempo and no message
	status, data1, data2, port byte
	sysEx                      uint32 // its place in the song's, from 1; or 0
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
			message := cue{seconds: song.seconds, status: e.Status, data1: e.Data1, data2: e.Data2, port: e.Port}
			if e.SysEx != "" {
				song.sysEx = append(song.sysEx, e.SysEx)
				message.sysEx = uint32(len(song.sysEx))
			}
			song.cues = append(song.cues, message)
		}
	}
	song.cues = slices.Clip(song.cues)
	return song
}

// event takes a cue that is a message.
func (s *Song) event(c cue) Event {
	e := Event{Status: c.status, Data1: c.data1, Data2: c.data2, Port: c.port}
	if c.sysEx > 0 {
		e.SysEx = s.sysEx[c.sysEx-1]
	}
	return e
}

// Seconds is the song's length.
func (s *Song) Seconds() float64 { return s.seconds }
