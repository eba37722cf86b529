//go:build linux

package plugintest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestEchoesAndLFOsFollowTheHostsTempo(t *testing.T) {
	t.Parallel()
	for name, playing := range map[string]bool{"playing": true, "stopped": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			user := Home(t)
			user.WritePatch(t, "in-beats", "lfo = { beats = 0.25, amp = 0.8 }\necho = { beats = 0.5, mix = 0.5 }\n")
			// An echo takes 40 ms to change its length, so the notes come after that.
			events := slices.Concat(chooseProgram(userBank, 0), delayed(second/10, shortPhrase()))
			tr := activeTrack(t, user)
			tr.Transport(playing, 87, 0)
			want := user.Render(t, second, 2*second, events, "--tempo", "87")
			wantOtherSound(t, user.Render(t, second, 2*second, events), want)
			wantSameSamples(t, tr.export(2*second, events), want)
		})
	}
}

func TestThePedalsWork(t *testing.T) {
	t.Parallel()
	for name, pedal := range map[string]int{"sustain": midi.CCSustain, "sostenuto": midi.CCSostenuto, "soft": midi.CCSoft} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			pressedTo := func(value int) []engine.Event {
				return append(chooseProgram(0, electricPiano),
					engine.NoteOn(1, 48, 100).At(100), engine.ControlChange(1, pedal, value).At(3001),
					engine.NoteOn(1, 64, 100).At(6000), engine.NoteOff(1, 48).At(9000), engine.NoteOff(1, 64).At(12000),
					engine.ControlChange(1, pedal, 0).At(30003))
			}
			user := Home(t)
			want := user.Render(t, second, second, pressedTo(127))
			wantOtherSound(t, user.Render(t, second, second, pressedTo(0)), want)
			wantSameSamples(t, activeTrack(t, user).export(second, pressedTo(127)), want)
		})
	}
}

func TestAnMPEControllerBendsEachNoteAlone(t *testing.T) {
	t.Parallel()
	user := Home(t)
	user.WritePatch(t, "sine", "level = 1\n")
	events := append(chooseProgram(userBank, 0),
		engine.ControlChange(1, midi.CCRPN, 0), engine.ControlChange(1, midi.CCRPNLow, midi.RPNMPE), engine.ControlChange(1, midi.CCData, 15),
		engine.NoteOn(2, 57, 100).At(500), engine.NoteOn(3, 69, 100).At(700),
		engine.PitchBend(3, 2048).At(2001), // a quarter of MPE's 48 semitones
		engine.Event{Frame: 3000, Status: midi.Pressure | 1, Data1: 90},
	)
	got := activeTrack(t, user).export(second, events)
	spectrum := measure.NewSpectrum(leftOf(got, 0.25, 1), second)
	for _, hz := range []float64{220, 880} {
		if partial := spectrum.Strongest(hz/1.5, hz*1.5); partial.Amplitude < 0.01 || math.Abs(measure.Cents(partial.Hz, hz)) > 2 {
			t.Errorf("want a note at %g Hz, and the nearest is %+v", hz, partial)
		}
	}
	wantSameSamples(t, got, user.Render(t, second, second, events))
}

func TestAProgramChangeChoosesASetup(t *testing.T) {
	t.Parallel()
	user := Home(t)
	got := activeTrack(t, user).export(second, slices.Concat(chooseProgram(setupBank, pianoOverBass), shortPhrase()))
	wantSameSamples(t, got, user.Render(t, second, second, shortPhrase(), "--patch", "piano-over-bass"))
}

func TestSysExTunesThePluginAndAResetKeepsItsSound(t *testing.T) {
	t.Parallel()
	dump := "\x7E\x7F\x08\x01\x00" + strings.Repeat(" ", 16) + strings.Repeat("\x3D\x20\x00", 128) + "\x00"
	notes := append(chooseProgram(0, electricPiano), engine.NoteOn(1, 48, 100).At(1000), engine.NoteOff(1, 48).At(30000))
	tuned := slices.Insert(slices.Clone(notes), len(notes)-2, engine.SysEx(dump).At(500))
	tuned = slices.Insert(tuned, len(tuned)-1, engine.SysEx("\x7F\x7F\x08\x02\x00\x01\x30\x40\x00\x00").At(9001))
	user := Home(t)
	want := user.Render(t, second, second, tuned)
	wantOtherSound(t, user.Render(t, second, second, notes), want)
	withReset := slices.Insert(tuned, len(tuned)-4, engine.SysEx("\x7F\x7F\x04\x01\x00\x00").At(300), engine.SysEx("\x7E\x7F\x09\x01").At(400))
	wantSameSamples(t, activeTrack(t, user).export(second, withReset), want)
}
