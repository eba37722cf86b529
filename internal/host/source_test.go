package host

import (
	"testing"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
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
