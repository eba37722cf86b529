//go:build unix && cgo

package main

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

func (p *process) awaitStopped() {
	p.t.Helper()
	path := fmt.Sprintf("/proc/%d/stat", p.cmd.Process.Pid)
	p.await("the process to stop", func() bool {
		stat, err := os.ReadFile(path)
		if err != nil {
			p.t.Skip("/proc does not say which processes are stopped")
		}
		return strings.Contains(string(stat), ") T ")
	})
}

func TestCtrlZSilencesAndNothingSticks(t *testing.T) {
	s := newStage(t)
	p := s.play("--record take.wav")
	s.send(0xB0, 64, 127, 0xE0, 0, 0, 0x90, 71, 100)
	s.expectTones(stereo, 440)
	child := p.audioProcess()
	s.must(p.cmd.Process.Signal(syscall.SIGTSTP))
	p.awaitStopped()
	if syscall.Kill(child, 0) == nil {
		t.Fatal("the audio process plays on")
	}

	s.send(0x90, 60, 100) // played to an instrument that is not listening
	s.must(p.cmd.Process.Signal(syscall.SIGCONT))
	p.awaitMessage("Audio is back")
	s.expectTones(stereo)
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)
	s.send(0x80, 69, 0)
	s.expectTones(stereo)
	p.stopAndExpect("take.wav has a gap of", "was suspended")
	if strings.Contains(p.stderr.String(), "lost") {
		t.Errorf("a suspension was called a loss:\n%s", &p.stderr)
	}
}

func TestARecordingAndItsReportedGapsAddUpToTheTimeThatPassed(t *testing.T) {
	s := newStage(t)
	started := time.Now()
	p := s.play("--record take.wav")
	playing := time.Now()
	freeze := func(pid int, length time.Duration, report string) {
		s.server.Record(1, stereo...)
		s.must(syscall.Kill(pid, syscall.SIGSTOP))
		time.Sleep(length)
		s.must(syscall.Kill(pid, syscall.SIGCONT))
		p.awaitMessage(report)
	}
	freeze(p.cmd.Process.Pid, 5*time.Second, "was held up")
	freeze(p.audioProcess(), 1500*time.Millisecond, "the device stalled")
	s.server.Stop()
	p.awaitMessage("Audio lost")
	s.server.Start(48000)
	p.awaitMessage("the audio was lost")
	least := time.Since(playing).Seconds()
	p.stopAndExpect()
	most := time.Since(started).Seconds()

	total := regexp.MustCompile(`gaps of (\S+) s in all`).FindStringSubmatch(p.stderr.String())
	if total == nil {
		t.Fatalf("no total in:\n%s", &p.stderr)
	}
	missing, _ := strconv.ParseFloat(total[1], 64)
	take, err := wav.Read(s.path("take.wav"))
	s.must(err)
	const slack = 0.9 // for dropouts, which are too short to be gaps; each gap here is longer
	if sum := take.Seconds() + missing; sum < least-slack || sum > most+slack {
		t.Errorf("%.1f s recorded and %.1f s missing, of %.1f to %.1f s:\n%s", take.Seconds(), missing, least, most, &p.stderr)
	}
}

func TestACrashOfTheAudioProcessIsExplained(t *testing.T) {
	s := newStage(t)
	p := s.play("")
	s.must(syscall.Kill(p.audioProcess(), syscall.SIGABRT))
	p.awaitMessage("crashed (SIGABRT: abort); --verbose")
	p.awaitMessage("Audio is back")
}

func TestWaitOutlastsAMissingServerAndKeepsWhatWasSetMeanwhile(t *testing.T) {
	s := stageWith(t, jacktest.New(t))
	s.start("sine.toml --device jack: --midi none").expectExit(exitFailure, "no audio device")
	impatient := s.start("sine.toml --device jack: --midi none --wait")
	impatient.awaitMessage("Waiting for audio")
	impatient.stopAndExpect()

	p := s.start("sine.toml --device jack: --midi ./keys --wait")
	p.awaitMessage("Waiting for audio")
	s.send(0xE0, 0, 0)
	s.server.Start(48000)
	p.awaitMessage("Playing")
	s.send(0x90, 71, 100)
	s.expectTones(stereo, 440)
}

func TestJACKIsTheDefaultAndAChangeOfSoundPrintsALine(t *testing.T) {
	s := newStage(t)
	p := s.start("sine.toml --midi ./keys --buffer 64")
	p.awaitMessage("Playing")
	for _, port := range []string{"Sideband:out_1", "PortAudio:out_0"} {
		s.startProgram("jack_disconnect", port, "system:playback_1").expectExit(0)
		s.startProgram("jack_connect", port, "system:playback_1").expectExit(0)
	}
	s.send(0xC2, 73)
	p.awaitMessage("on channel 3")
	p.stopAndExpect("Device: system (JACK)", "Patch:  Vowel E on channel 3\n", "JACK runs with a buffer of 1024 frames, not 64")
}
