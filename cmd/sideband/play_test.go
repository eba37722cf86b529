//go:build unix && cgo

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// A soundServer is JACK, PipeWire or PulseAudio.
type soundServer interface {
	Env() []string
	Start(rate int)
	Stop()
	Record(seconds int, outputs ...int) *wav.Sound
}

// A stage is a user with a sound server, a sine patch, and a FIFO for a keyboard.
type stage struct {
	*user
	server soundServer
}

func stageWith(t *testing.T, server soundServer) stage {
	s := stage{newUser(t), server}
	s.env = append(s.env, server.Env()...)
	s.write("sine.toml", "name = 'Sine'")
	s.must(syscall.Mkfifo(s.path("keys"), 0o600))
	return s
}

// newStage has a JACK server running.
func newStage(t *testing.T) stage {
	s := stageWith(t, jacktest.New(t))
	s.server.Start(48000)
	return s
}

func (s stage) play(flags string) *process {
	s.t.Helper()
	p := s.start("play sine.toml --device jack --midi ./keys " + flags)
	p.awaitMessage("Playing")
	return p
}

func (p *process) stopAndExpect(messages ...string) {
	p.t.Helper()
	p.must(p.cmd.Process.Signal(os.Interrupt))
	p.expectExit(0, messages...)
}

func TestADemoNamesOnlyWhatItPlays(t *testing.T) {
	p := newStage(t).start("demo church --device jack")
	p.awaitMessage("Playing")
	p.stopAndExpect("Part: ")
	if strings.Contains(p.stderr.String(), "Sine") {
		t.Errorf("it said:\n%s", &p.stderr)
	}
}

// send opens the FIFO anew each time, as a shell's printf does.
func (s stage) send(message ...byte) { s.write("keys", string(message)) }

// expectTones records until the outputs hold these tones and nothing else. A busy
// machine drops buffers, so tones need only one clean stretch; silence must last.
func (s stage) expectTones(outputs []int, tonesHz ...float64) {
	s.t.Helper()
	var fault string
	seconds := 0.2
	if len(tonesHz) == 0 {
		seconds = 0.9
	}
	for range 15 {
		sound := s.server.Record(1, outputs...)
		for start := 0.0; start+seconds < sound.Seconds(); start += 0.1 {
			if fault = toneFault(between(sound, start, start+seconds), float64(sound.Rate), tonesHz); fault == "" {
				return
			}
		}
	}
	s.t.Fatalf("want %g Hz, but %s", tonesHz, fault)
}

func toneFault(heard []float64, rate float64, tonesHz []float64) string {
	spectrum := measure.NewSpectrum(heard, rate)
	var tones []measure.Partial
	for _, hz := range tonesHz {
		tone := spectrum.Strongest(hz*0.9, hz*1.1)
		if tone.Amplitude < 0.02 || math.Abs(measure.Cents(tone.Hz, hz)) > 0.5 {
			return fmt.Sprintf("the nearest to %g Hz is %+v", hz, tone)
		}
		tones = append(tones, tone)
	}
	if rest := measure.PowerDB(spectrum.PowerExcluding(20, 18000, tones)); rest > -90 {
		return fmt.Sprintf("there is other sound at %.1f dB", rest)
	}
	return ""
}

var stereo = []int{1, 2}

func TestNotesFromAFIFOSoundInTuneThenStop(t *testing.T) {
	s := newStage(t)
	p := s.play("--rate 96000 --outputs 3,4")
	s.send(0x90, 69, 100, 76, 0xF8, 100)
	s.expectTones([]int{3, 4}, 440, 659.255)
	s.expectTones(stereo)
	s.send(0x80, 69, 0, 76, 0)
	s.expectTones([]int{3, 4})
	p.stopAndExpect("Device: system", "48000 Hz, latency", "does not run at 96000 Hz", "keys", "Sine", "dropout")
	if said := p.stderr.String(); strings.Contains(said, "ALSA lib") || strings.Contains(said, "lost") {
		t.Errorf("there is noise in:\n%s", said)
	}
}

func TestSoundReturnsInTuneWhenTheServerDoes(t *testing.T) {
	s := newStage(t)
	p := s.play("")
	s.send(0xB0, 101, 0, 100, 0, 6, 12) // bend by an octave
	s.server.Stop()
	p.awaitMessage("Audio lost")
	s.send(0xE0, 0, 0)
	s.server.Start(44100)
	p.awaitMessage("44100 Hz")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 220)

	s.server.Stop()
	s.must(p.cmd.Process.Signal(syscall.SIGTERM))
	p.expectExit(0, "dropout")
}

// audioProcess skips the test where the system does not list children.
func (p *process) audioProcess() int {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", p.cmd.Process.Pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		if pid, err := strconv.Atoi(strings.TrimSpace(string(children))); err == nil {
			return pid
		}
	}
	p.t.Skip("/proc does not list the audio process")
	return 0
}

func TestAFrozenAudioProcessIsReplacedAndNoneIsLeftBehind(t *testing.T) {
	s := newStage(t)
	p := s.play("")
	s.must(syscall.Kill(p.audioProcess(), syscall.SIGSTOP))
	p.awaitMessage("stopped responding")
	p.awaitMessage("Audio is back")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)

	s.must(p.cmd.Process.Signal(syscall.SIGSTOP)) // a frozen parent is not heard
	s.expectTones(stereo, 440)
	child := p.audioProcess()
	s.must(p.cmd.Process.Kill())
	p.await("the orphan to end", func() bool {
		program, _ := os.Readlink(fmt.Sprintf("/proc/%d/exe", child))
		return program == ""
	})
}

func TestPlayEndsWithItsSongButNotWithStandardInput(t *testing.T) {
	s := newStage(t)
	s.writeSong("song.mid", 0, 0xC0, 1, 0, 0x90, 57, 100, 0x83, 0x10, 0x80, 57, 0) // 4 s
	p := s.start("sine.toml --device jack --midi - --song song.mid")
	p.awaitMessage("Playing")
	s.expectTones(stereo, 220)
	p.expectExit(0, "Stopped")
}

func TestAWrongDeviceGetsAListOfTheRightOnes(t *testing.T) {
	s := newStage(t)
	const listed = "system (JACK, 4 channels"
	s.start("play --midi none --device moog").expectExit(exitFailure, `"moog"`, listed, "--device")
	s.start("demo --device jack --outputs 4,5").expectExit(exitFailure, "no output 5", listed)
	p := s.start("devices")
	p.expectExit(0)
	if !strings.Contains(p.stdout.String(), listed) || p.stderr.String() != "" {
		t.Errorf("devices printed:\n%s\nand as messages:\n%s", &p.stdout, &p.stderr)
	}
}

func TestSavingThePatchIsHeardAndABrokenSaveKeepsTheOldSound(t *testing.T) {
	s := newStage(t)
	p := s.play("--set carrier.detune=1200")
	s.send(0x90, 57, 100)
	s.expectTones(stereo, 440)

	s.write("sine.toml", "[carrier]\nratio = 2")
	s.expectTones(stereo, 880)

	s.write("sine.toml", "[carrier]\nratio = 2,5")
	p.awaitMessage("sine.toml:2: ")
	s.expectTones(stereo, 880)

	s.write("draft", "[carrier]\nratio = 3")
	s.must(os.Rename(s.path("draft"), s.path("sine.toml")))
	s.expectTones(stereo, 1320)

	s.server.Stop()
	p.awaitMessage("Audio lost")
	s.server.Start(44100)
	p.awaitMessage("Audio is back")
	s.send(0x90, 45, 100)
	s.expectTones(stereo, 660)
	s.write("sine.toml", "mode = 'ring'\n[layer.other]")
	p.await("a third reload", func() bool { return strings.Count(p.stderr.String(), "Reloaded") == 3 })
	s.send(0x80, 45, 0)
	s.expectTones(stereo)
}
