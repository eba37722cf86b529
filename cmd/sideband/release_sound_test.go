//go:build linux && cgo

package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// These judge the sound of a release for another platform, against the binary built here.

// expectTheSameDemo compares samples, not bytes: fused multiply-add changes the last bits.
func (u *user) expectTheSameDemo(program ...string) {
	u.t.Helper()
	u.run("demo --bits 32 -o native.wav")
	u.runProgram(program[0], append(program[1:], "demo", "--bits", "32", "-o", "ported.wav")...)
	native, ported := u.readSound("native.wav"), u.readSound("ported.wav")
	if ported.Frames() != native.Frames() || len(ported.Channels) != len(native.Channels) || !isAudible(ported.Channels[0]) {
		u.t.Fatalf("the demo is silent, or has %d frames where %d are right", ported.Frames(), native.Frames())
	}
	for c, channel := range ported.Channels {
		difference := measure.Float64(channel)
		for i, sample := range native.Channels[c] {
			difference[i] -= float64(sample)
		}
		db := measure.DB(measure.Peak(difference))
		if u.t.Logf("channel %d differs by %.0f dB", c+1, db); db > -90 {
			u.t.Fail()
		}
	}
}

func (u *user) readSound(name string) *wav.Sound {
	u.t.Helper()
	sound, err := wav.Read(u.path(name))
	u.must(err)
	return sound
}

// provideCards gives ALSA these outputs and no others. Each writes what it is played to NAME.wav.
func (u *user) provideCards(names ...string) {
	var config strings.Builder
	for _, name := range names {
		file := fmt.Sprintf("{ type file; slave.pcm { type null }; file %q; format wav }", u.path(name+".wav"))
		// The file's header calls any samples integers, so floats are converted.
		fmt.Fprintf(&config, "pcm.%s { type plug; slave { format S32_LE; pcm %s } }\n", name, file)
	}
	u.write("alsa.conf", config.String())
	u.env = append(u.env, "ALSA_CONFIG_PATH="+u.path("alsa.conf"), "XDG_RUNTIME_DIR="+u.t.TempDir(), "JACK_NO_START_SERVER=1")
}

// A heldNote is the stretch of a channel in which a sine of 440 Hz sounds.
type heldNote struct {
	seconds float64
	tone    measure.Partial
	clickDB float64 // the largest break in the sine; 16 bits and dither give -75
}

// provideNote writes note.mid, which holds A4 for two seconds, and sine.toml. It returns their render.
func (u *user) provideNote() heldNote {
	u.write("sine.toml", "name = 'Sine'")
	u.writeSong("note.mid", 20, 0x90, 69, 100, 0x81, 0x48, 0x80, 69, 0)
	u.run("render note.mid --patch sine.toml -o note.wav")
	rendered := u.readSound("note.wav")
	note := measureNote(rendered.Channels[0], rendered.Rate)
	if note.seconds < 2 {
		u.t.Fatalf("the rendered note is %+v", note)
	}
	return note
}

// measureNote returns the zero note unless something sounds for a second.
func measureNote(channel []float32, rate int) heldNote {
	const edgeSeconds = 0.2 // for the attack and the release
	loud := func(sample float32) bool { return sample > 0.05 }
	first, last := slices.IndexFunc(channel, loud), len(channel)-1
	for last > first && !loud(channel[last]) {
		last--
	}
	if last-first < rate {
		return heldNote{}
	}
	edge := int(edgeSeconds * float64(rate))
	steady := measure.Float64(channel[first+edge : last-edge])
	tone := measure.NewSpectrum(steady, float64(rate)).Strongest(20, 18000)

	// A sine obeys x[i-1] + x[i+1] = 2·cos(ω)·x[i]. Unlike a spectrum, this weighs every frame alike.
	twoCos, worst := 2*math.Cos(2*math.Pi*tone.Hz/float64(rate)), 0.0
	for i := 1; i < len(steady)-1; i++ {
		worst = max(worst, math.Abs(steady[i-1]+steady[i+1]-twoCos*steady[i]))
	}
	return heldNote{float64(last-first) / float64(rate), tone, measure.DB(worst)}
}

// noteFault says how a recording differs from the rendered note, if it does.
func noteFault(recording *wav.Sound, want heldNote) string {
	if len(recording.Channels) != 2 {
		return fmt.Sprintf("there are %d channels", len(recording.Channels))
	}
	for _, channel := range recording.Channels {
		got := measureNote(channel, recording.Rate)
		switch {
		case math.Abs(got.seconds-want.seconds) > 0.005:
			return fmt.Sprintf("the note lasts %.3f s, not %.3f s", got.seconds, want.seconds)
		case math.Abs(measure.Cents(got.tone.Hz, 440)) > 0.5:
			return fmt.Sprintf("the pitch is %.2f Hz", got.tone.Hz)
		case math.Abs(measure.DB(got.tone.Amplitude/want.tone.Amplitude)) > 0.1:
			return fmt.Sprintf("the amplitude is %.4f, not %.4f", got.tone.Amplitude, want.tone.Amplitude)
		case got.clickDB > -60:
			return fmt.Sprintf("there is a gap or a click of %.0f dB", got.clickDB)
		}
	}
	return ""
}
