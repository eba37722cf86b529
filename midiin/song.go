package midiin

import (
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/midiin/internal/songfile"
)

const songSource = 0

// A Song is a MIDI file, read and timed. It is immutable.
type Song struct {
	name string
	file *songfile.Song
}

// ReadSong reads a Standard MIDI File of any format, bare or in an .rmi wrapper.
// It repairs what damage it can, and refuses a file over 32 MiB, four million
// events or twelve hours.
func ReadSong(path string) (*Song, error) {
	data, err := text.ReadFile(path, songfile.MaxBytes)
	if err != nil {
		return nil, err
	}
	return ParseSong(path, data)
}

// ParseSong is ReadSong for a file's bytes. The name is for errors and the warning.
func ParseSong(name string, data []byte) (*Song, error) {
	name = text.Printable(name)
	if len(data) > songfile.MaxBytes {
		return nil, fmt.Errorf("%s: the song is larger than the limit of %d MiB", name, songfile.MaxBytes>>20)
	}
	file, err := songfile.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &Song{name, file}, nil
}

// Events returns the song's MIDI messages, sorted and timed for a sample rate in Hz.
// Their source is 0, and the last is engine.Release(0) at the song's end.
func (s *Song) Events(rate int) []engine.Event { return s.merge(nil, rate) }

// EventsWithTempo is Events with the song's tempo map among them, for the LFOs and echoes
// that are given in beats: engine.SongBeat(0), and an engine.SongTempo for the start and for
// each change. A file that gives no tempo has none of those.
func (s *Song) EventsWithTempo(rate int) []engine.Event { return s.merge(s.file.Tempos, rate) }

// merge puts each tempo before the messages of its time.
func (s *Song) merge(tempos []songfile.Tempo, rate int) []engine.Event {
	frame := func(time int64) int64 { return s.frame(time, rate) }
	events := make([]engine.Event, 0, len(s.file.Events)+len(tempos)+2)
	if len(tempos) > 0 {
		events = append(events, engine.SongBeat(0))
	}
	addTemposUntil := func(time int64) {
		for ; len(tempos) > 0 && tempos[0].Time <= time; tempos = tempos[1:] {
			events = append(events, engine.SongTempo(tempos[0].BPM).At(frame(tempos[0].Time)))
		}
	}
	for _, e := range s.file.Events {
		addTemposUntil(e.Time)
		if played, acts := s.event(e); acts {
			events = append(events, played.At(frame(e.Time)))
		}
	}
	addTemposUntil(s.file.End)
	return append(events, engine.Release(songSource).At(frame(s.file.End)))
}

// event is false for a SysEx that sets nothing.
func (s *Song) event(e songfile.Event) (played engine.Event, acts bool) {
	played, acts = event(songSource, e.Message), true
	if !midi.IsChannel(e.Status) {
		played, acts = sysExEvent(songSource, s.file.SysEx(e))
	}
	played.Port = e.Port
	return played, acts
}

func (s *Song) frame(time int64, rate int) int64 {
	return int64(math.Round(float64(time) * float64(rate) / float64(s.file.UnitsPerSecond)))
}

// Seconds returns the time at which the last track ends.
func (s *Song) Seconds() float64 {
	return float64(s.file.End) / float64(s.file.UnitsPerSecond)
}

// Warning returns one line that names the file and what was wrong with it, or ""
// if it needed no repair.
func (s *Song) Warning() string {
	if len(s.file.Repairs) == 0 {
		return ""
	}
	return fmt.Sprintf("%s: repaired a damaged MIDI file: %s", s.name, strings.Join(s.file.Repairs, "; "))
}

// FullWarning is Warning, and also lists what an engine ignores in the song that could be heard.
// isGeneralMIDI says that the song chooses its own sounds, so that its banks and controllers count.
func (s *Song) FullWarning(isGeneralMIDI bool) string {
	warning, omissions := s.Warning(), s.file.Omissions(isGeneralMIDI)
	switch list := strings.Join(omissions, "; "); {
	case len(omissions) == 0:
		return warning
	case warning == "":
		return fmt.Sprintf("%s: plays without %s", s.name, list)
	default:
		return fmt.Sprintf("%s. It plays without %s", warning, list)
	}
}
