//go:build unix && cgo

package main

import (
	byteorder "encoding/binary"
	"os"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// takeSeconds is how much sound the take's header counts. That must all be there.
func (s stage) takeSeconds() float64 {
	s.t.Helper()
	const headerBytes, frameBytes = 44, 6
	contents, _ := os.ReadFile(s.path("take.wav"))
	if len(contents) < headerBytes {
		return 0
	}
	counted := int(byteorder.LittleEndian.Uint32(contents[headerBytes-4:]))
	if counted > len(contents)-headerBytes {
		s.t.Fatalf("the header counts %d bytes of %d", counted, len(contents)-headerBytes)
	}
	return float64(counted) / frameBytes / 48000
}

// expectInTake waits for two more seconds of the take, and looks for tones in them.
func (s stage) expectInTake(p *process, tonesHz ...float64) {
	s.t.Helper()
	from := s.takeSeconds()
	p.await("the take to grow", func() bool { return s.takeSeconds() > from+2 })
	sound, err := wav.Read(s.path("take.wav"))
	s.must(err)
	fault := toneFault(between(sound, from+1.5, from+2), float64(sound.Rate), tonesHz)
	if fault != "" {
		s.t.Fatalf("want %g Hz in the take, but %s", tonesHz, fault)
	}
}

func TestARecordingOutlivesTheDeviceAndAKill(t *testing.T) {
	s := newStage(t)
	p := s.play("--record take.wav")
	s.send(0x90, 69, 100)
	s.expectInTake(p, 440)

	s.server.Stop()
	p.awaitMessage("Audio lost")
	s.server.Start(44100)
	p.awaitMessage("Audio is back")
	s.send(0x90, 81, 100)
	s.expectInTake(p, 880)

	before := s.takeSeconds()
	s.must(p.cmd.Process.Kill())
	_ = p.cmd.Wait() // it reports the kill
	if sound, err := wav.Read(s.path("take.wav")); err != nil || sound.Seconds() < before {
		t.Errorf("after a kill the take of %.1f s gives %v", before, err)
	}
}

func TestAnEarlierTakeNeedsForce(t *testing.T) {
	s := newStage(t)
	s.write("take.wav", "an earlier take")
	s.start("play --device jack --midi none --record take.wav").expectExit(exitFailure, "take.wav", "--force")
	s.start("play --device nonesuch --midi none --record take.wav --force").expectExit(exitFailure)
	if kept, _ := os.ReadFile(s.path("take.wav")); string(kept) != "an earlier take" {
		t.Errorf("the earlier take is now %q", kept)
	}
	s.expectInTake(s.play("--record take.wav --force"))
}

func TestAFullDiskEndsTheRecordingAndNotTheSound(t *testing.T) {
	s := newStage(t)
	p := s.startProgram("sh", "-c", `ulimit -f 200; exec "$0" play sine.toml --device jack --midi ./keys --record take.wav`, binary)
	p.awaitMessage("Recording stopped: cannot write take.wav")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)
	if seconds := s.takeSeconds(); seconds < 0.1 {
		t.Errorf("%.2f s were kept", seconds)
	}
}
