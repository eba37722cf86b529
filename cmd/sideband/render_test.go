//go:build unix

package main

import (
	"math"
	"os"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func (u *user) render(arguments string) *wav.Sound {
	u.t.Helper()
	u.write("sine.toml", "name = 'Sine'")
	u.run(arguments + " -o out.wav")
	sound, err := wav.Read(u.path("out.wav"))
	u.must(err)
	return sound
}

func between(sound *wav.Sound, fromSeconds, toSeconds float64) []float64 {
	return sound.Mono()[frames(fromSeconds, sound.Rate):frames(toSeconds, sound.Rate)]
}

func TestFlagsReachTheRenderedNote(t *testing.T) {
	const fullLevelDB = -12 - 4.15 // with CC 7 at 100
	u := newUser(t)
	u.write("fifths.scl", "Fifths\n1\n3/2\n")
	u.write("low.kbm", "0\n0\n127\n67\n67\n100.0\n0\n")
	for _, test := range []struct {
		flags       string
		rate, bits  int
		hz, levelDB float64
	}{
		{"", 48000, 24, 440, 0},
		{"--rate 44100 --bits 16 --transpose -12", 44100, 16, 220, 0},
		{"--bits 32 --gain -6 --set carrier.ratio=2", 48000, 32, 880, -6},
		{"--velocity 64", 48000, 24, 440, 40 * math.Log10(64.0/127)},
		{"--a4 415", 48000, 24, 415, 0},
		{"--scale fifths.scl --keymap low.kbm", 48000, 24, 225, 0},
		{"--patch bell --part 1=sine.toml", 48000, 24, 440, 0},
	} {
		sound := u.render("render --patch sine.toml --note A4 --velocity 127 --hold 0.5 " + test.flags)
		held := between(sound, 0.2, 0.45)
		hz, level := measure.Pitch(held, float64(sound.Rate)), measure.DB(measure.Peak(held))-fullLevelDB
		if sound.Rate != test.rate || sound.Bits != test.bits || math.Abs(measure.Cents(hz, test.hz)) > 0.1 || math.Abs(level-test.levelDB) > 0.2 {
			t.Errorf("got %d Hz, %d bits, a tone of %.3f Hz at %.2f dB; want %+v", sound.Rate, sound.Bits, hz, level, test)
		}
		if sound.Seconds() > 1.5 {
			t.Errorf("%s: the file runs on for %.1f s", test.flags, sound.Seconds())
		}
	}
}

func TestAPartInASongKeepsItsLevelAndTakesSettings(t *testing.T) {
	u := newUser(t)
	u.writeSong("song.mid", 0, 0xB0, 7, 127, 0, 0x90, 69, 127, 50, 0x80, 69, 0)
	held := between(u.render("render song.mid --part 1=sine.toml --set carrier.ratio=2"), 0.2, 0.45)
	if hz, level := measure.Pitch(held, 48000), measure.DB(measure.Peak(held)); math.Abs(hz-880) > 0.1 || math.Abs(level+12) > 0.05 {
		t.Errorf("got %.1f Hz at %.2f dBFS", hz, level)
	}
}

func TestASongKeepsItsTimeAndItsPatchIsPinned(t *testing.T) {
	u := newUser(t)
	u.writeSong("song.mid", 0, 0xC0, 1, 50, 0x90, 69, 100, 50, 0x90, 69, 0, 0, 0x90, 81, 100, 50, 0xB0, 64, 127)
	sound := u.render("render song.mid --patch sine.toml")
	if before, after := measure.Peak(between(sound, 0, 0.499)), measure.Peak(between(sound, 0.5, 0.502)); before > 1e-4 || after < 0.02 {
		t.Errorf("the first note is not at 0.5 s: %g before, %g after", before, after)
	}
	spectrum := measure.NewSpectrum(between(sound, 1.2, 1.5), float64(sound.Rate))
	if rest := spectrum.PowerExcluding(20, 18000, []measure.Partial{{Hz: 880}}); spectrum.Amplitude(880) < 0.05 || measure.PowerDB(rest) > -80 {
		t.Errorf("the second note is no plain A5: %g, with %.1f dB beside it", spectrum.Amplitude(880), measure.PowerDB(rest))
	}
	if sound.Seconds() > 2.5 {
		t.Errorf("the key and pedal left down at the end rang until %.1f s", sound.Seconds())
	}
}

func TestTheDefaultsMakeSound(t *testing.T) {
	u := newUser(t)
	u.writeSong("song.mid", 0, 0x90, 60, 100, 100, 0x80, 60, 0)
	for _, arguments := range []string{"demo", "render --note C4,E4", "render song.mid"} {
		if peak := measure.Peak(u.render(arguments).Mono()); peak < 0.01 || peak > 1 {
			t.Errorf("%s peaks at %g", arguments, peak)
		}
	}
}

func TestAFailedRenderLeavesTheOldFileAndNoLitter(t *testing.T) {
	u := newUser(t)
	u.write("out.wav", "an earlier take")
	u.startProgram("sh", "-c", `ulimit -f 50; exec "$0" render --note 60 -o out.wav`, binary).expectExit(exitFailure, "cannot write out.wav")

	// The song comes through a FIFO, so that the test knows the render has begun.
	u.must(syscall.Mkfifo(u.path("long.mid"), 0o600))
	p := u.start("render long.mid --bits 16 -o out.wav")
	u.writeSong("long.mid", 0, 0x90, 60, 100, 0xFA, 0x80, 0, 0x80, 60, 0)
	u.must(p.cmd.Process.Signal(os.Interrupt))
	p.expectExit(exitFailure, "interrupted")

	kept, _ := os.ReadFile(u.path("out.wav"))
	if files, _ := os.ReadDir(u.folder); string(kept) != "an earlier take" || len(files) != 2 {
		t.Errorf("out.wav has %d bytes, among %v", len(kept), files)
	}
}
