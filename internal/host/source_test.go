package host

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

func TestOnlyAnUnwatchedSourceWithNothingToPlayFallsQuiet(t *testing.T) {
	const rate = 48000
	event := func(e engine.Event) command { return appendEvent(nil, e, time.Now()) }
	start := must(checkpoint{performance: solo(parse(""))}.encode())
	start.Song.Events = []engine.Event{cc(midi.CCSustain, 0).At(rate)}
	s := must(newSource(start, audioout.Info{Rate: rate}))
	left, right := make([]float32, 128), make([]float32, 128)
	for _, step := range []struct {
		what    string
		command command
		seconds float64
		isQuiet bool
	}{
		{"a song with an event to come", appendCommand(nil, allowRest, nil), 0.9, false},
		{"its end", nil, 0.5, true},
		{"MIDI clock", event(engine.Event{Status: midi.Clock}), 0.01, true},
		{"active sensing", event(engine.Event{Status: midi.ActiveSensing, Source: 9}), 0.01, true},
		{"a controller", event(cc(midi.CCSustain, 0)), 0.1, false},
		{"a held note", event(engine.NoteOn(1, 69, 100)), 2, false},
		{"its release", event(engine.NoteOff(1, 69)), 10, true},
		{"attention", appendCommand(nil, forbidRest, nil), 1, false},
	} {
		if step.command != nil {
			if err := s.obey(step.command); err != nil {
				t.Fatal(err)
			}
		}
		var sound []float32
		for range int(step.seconds * rate / 128) {
			s.Fill(left, right)
			sound = s.played.read(sound)
		}
		if s.isQuiet() != step.isQuiet {
			t.Fatalf("after %s, quiet is %t", step.what, s.isQuiet())
		}
		if want := 2 * 128 * int(step.seconds*rate/128); !step.isQuiet && len(sound) != want {
			t.Errorf("after %s, %d samples of %d were kept", step.what, len(sound), want)
		}
	}
}

// The zero Rest allows the driver no silence of its own.
func (s *source) allowsRest() bool { return s.rest != realtime.Rest{} }

func TestAnEventEndsARestAtOnceAndNoneBeginsBeforeItHasActed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const rate, frames = 48000, 96
		const buffer = frames * time.Second / rate
		s := must(newSource(must(checkpoint{performance: solo(parse(""))}.encode()), audioout.Info{Rate: rate}))
		left, right := make([]float32, frames), make([]float32, frames)
		_ = s.obey(appendCommand(nil, allowRest, nil))
		for range time.Second / buffer {
			time.Sleep(buffer)
			s.Fill(left, right)
		}
		if !s.allowsRest() {
			t.Fatal("a silent source does not rest")
		}
		time.Sleep(5 * buffer / 2) // the driver is late, so the event falls in the third buffer from here
		_ = s.obey(appendEvent(nil, engine.Event{Status: midi.Clock}, time.Now()))
		for rendered := range 3 {
			if s.allowsRest() {
				t.Fatalf("it rests after %d buffers", rendered)
			}
			s.Fill(left, right)
		}
		if !s.allowsRest() {
			t.Error("a tick of the clock keeps it awake")
		}
	})
}
