// Package songfile reads Standard MIDI Files, damaged ones included, into one
// list of timed messages.
//
// Reading has five steps: find the tracks (chunks.go), read each (track.go),
// merge them and apply the tempo map (tempo.go), number the ports (ports.go), and
// separate overlapping notes (overlap.go). A take is also kept as it was before the last (take.go).
package songfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// The limits of a song.
const (
	MaxBytes  = midi.MaxFileBytes
	MaxEvents = midi.MaxFileEvents
	MaxHours  = midi.MaxFileHours
)

var (
	errTooManyEvents = fmt.Errorf("the song has more events than the limit of %d", MaxEvents)
	errTooLong       = fmt.Errorf("the song is longer than the limit of %d hours", MaxHours)
	errNoTracks      = errors.New("the MIDI file has a header but no tracks")
)

// An Event is a channel message or a SysEx, in 16 bytes. A SysEx that is a reset has the status of a system reset.
type Event struct {
	Time  int64  // ticks while reading, then the song's units
	order uint32 // its place in the file, plus afterResets unless it goes before other tracks' events at its tick
	midi.Message
	Port byte // from 0
}

const afterResets = 1 << 31

// channel counts on through the ports.
func (e Event) channel() int { return int(e.Port)*midi.Channels + midi.Channel(e.Status) }

func (e Event) place() uint32 { return e.order % afterResets }

// A Song is a file's events in playing order.
type Song struct {
	Events         []Event
	Tempos         []Tempo // from time 0 on, or none if the file gives none
	End            int64   // the time of the last end-of-track
	UnitsPerSecond int64
	Repairs        []string // each kind of damage found, once
	Take           *Take    // nil unless Sideband has recorded the file

	sysEx           []sysExBody
	hasTooManyPorts bool
}

// A score gathers what the tracks hold, timed in ticks.
type score struct {
	events     []Event
	tempos     []tempoChange
	givesTempo bool
	weight     int // what counts against MaxEvents
	endTick    int64
	repairs    repairs
	isTake     bool
	metas      []meta // of a take
	sysEx      []sysExBody
	// devices are the names of ports, which count unless numbersPorts is set.
	devices      []string
	numbersPorts bool
}

// Parse reads a file's bytes.
func Parse(data []byte) (*Song, error) {
	var s score
	head, body, err := readHeader(data, &s.repairs)
	if err != nil {
		return nil, err
	}
	const usualEventBytes = 3
	s.events = make([]Event, 0, min(len(body)/usualEventBytes, MaxEvents+1))
	if err := s.readTracks(head, body); err != nil {
		return nil, err
	}
	tempos, err := newTempoMap(head.clock, s.tempos, s.endTick)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(s.events, playingOrder)
	tempos.apply(s.events)
	song := &Song{End: tempos.end, UnitsPerSecond: head.clock.unitsPerSecond, Repairs: s.repairs.list(), sysEx: s.sysEx}
	song.hasTooManyPorts = countPorts(s.events)
	s.events = slices.DeleteFunc(s.events, isForNoPort)
	song.Take = s.take(tempos)
	song.Events = separateOverlaps(s.events)
	if s.givesTempo {
		song.Tempos = tempos.timed()
	}
	return song, nil
}

// readTracks reads every track that is there, whatever the header's count.
func (s *score) readTracks(head header, body []byte) error {
	tracks, reader := 0, new(midi.SysExReader)
	for body = seekTrack(body, &s.repairs); body != nil; body = seekTrack(body, &s.repairs) {
		var startTick int64
		if head.format == formatSequential {
			startTick = s.endTick
			s.addTempo(startTick, defaultTempo)
		}
		chunk := frameTrack(body, &s.repairs)
		used := s.readTrack(chunk, reader, startTick, head.format != formatSequential)
		if s.weight++; s.weight > MaxEvents { // an end-of-track counts too
			return errTooManyEvents
		}
		body = body[chunkHeaderBytes+used:]
		tracks++
	}
	if tracks == 0 {
		return errNoTracks
	}
	if tracks != head.tracks || head.format == formatSingle && tracks > 1 {
		s.repairs.add(wrongTrackCount)
	}
	return nil
}

func (s *score) addTempo(tick int64, microseconds uint32) {
	s.tempos = append(s.tempos, tempoChange{tick, microseconds, uint32(len(s.tempos))})
	s.weight++
}

func playingOrder(a, b Event) int {
	return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.order, b.order))
}
