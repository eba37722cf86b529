package engine

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A tempoSource is where the tempo in force comes from.
type tempoSource int32

const (
	fromSetting tempoSource = iota
	fromSong
	fromClock
)

var tempoSourceNames = [...]string{fromSetting: "", fromSong: "song", fromClock: "clock"}

// A tempo gathers all that has a say in the length of a beat. Tempos are in quarter notes a minute.
type tempo struct {
	clock   midiClock
	song    songTempo
	setting float64
	// ofEntry takes the setting's place, unless it is 0.
	ofEntry float64

	// bpm is the tempo in force.
	bpm    float64
	source tempoSource
}

// A songTempo is a song's present tempo, or 0, and the beat that it was on at some frame.
type songTempo struct {
	bpm, beat float64
	frame     int64
}

func (t songTempo) beatAt(frame int64, rate float64) float64 {
	return t.beat + float64(frame-t.frame)/rate*t.bpm/60
}

// chooseTempo gives the voices and the effects the tempo of the source that ranks highest.
func (s *synth) chooseTempo() {
	t := &s.tempo
	bpm, source := cmp.Or(t.ofEntry, t.setting), fromSetting
	switch {
	case t.clock.bpm() > 0:
		bpm, source = t.clock.bpm(), fromClock
	case t.song.bpm > 0:
		bpm, source = t.song.bpm, fromSong
	}
	bpm = min(max(bpm, midi.MinTempo), midi.MaxTempo)
	if bpm == t.bpm && source == t.source {
		return
	}
	t.bpm, t.source, s.changed = bpm, source, true
	s.mixer.setTempo(bpm)
	s.notes.pool.SetTempo(bpm)
}

func (s *synth) setTempo(bpm float64) {
	s.tempo.setting = bpm
	s.chooseTempo()
}

func (s *synth) setSongTempo(bpm float64) {
	s.tempo.song.beat = s.tempo.song.beatAt(s.now, s.rate)
	s.tempo.song.bpm, s.tempo.song.frame = min(max(bpm, 0), math.MaxFloat32), s.now
	s.followSong()
}

func (s *synth) setSongBeat(beat float64) {
	if !math.IsInf(beat, 0) {
		s.tempo.song.beat, s.tempo.song.frame = beat, s.now
		s.followSong()
	}
}

// followSong takes the tempo and the beat from the song, as far as there is one and no clock outranks it.
func (s *synth) followSong() {
	s.chooseTempo()
	if s.tempo.song.bpm > 0 && !s.tempo.clock.present {
		s.notes.pool.SetBeat(s.tempo.song.beatAt(s.now, s.rate))
	}
}

// receiveClock acts on MIDI clock and transport. That is not playing, and changes the status only when it changes the tempo.
func (s *synth) receiveClock(event Event) {
	if !s.tempo.clock.receive(event, float64(s.now)/s.rate) {
		return
	}
	s.chooseTempo()
	s.notes.pool.SetBeat(s.tempo.clock.beat())
}

func (s *synth) forgetStoppedClock() {
	if s.tempo.clock.hasStopped(float64(s.now) / s.rate) {
		s.tempo.clock.forgetTempo()
		s.followSong()
	}
}

// restoreClock plays at a clock's last tempo until that clock is heard again, or counts as stopped.
func (s *synth) restoreClock(bpm float64) {
	if bpm > 0 && !s.tempo.clock.present {
		s.tempo.clock.expect(bpm, float64(s.now)/s.rate)
		s.chooseTempo()
	}
}

// resetTempo leaves only the setting, and counts the beats from here.
func (s *synth) resetTempo() {
	s.tempo.clock, s.tempo.song = midiClock{}, songTempo{}
	s.chooseTempo()
	s.notes.pool.SetBeat(0)
}
