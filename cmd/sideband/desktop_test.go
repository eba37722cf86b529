//go:build linux && cgo

package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/testkit/desktoptest"
)

// playBy gives no flag that chooses a device, unless it is in flags.
func (s stage) playBy(r desktoptest.Route, flags string) *process {
	s.t.Helper()
	command := append(append(r(s.t), binary), strings.Fields("sine.toml --midi ./keys "+flags)...)
	return s.startProgram(command[0], command[1:]...)
}

func (s stage) expectANote(p *process) {
	s.t.Helper()
	p.awaitMessage("Playing")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)
	s.send(0x80, 69, 0)
}

func TestDesktopPipeWirePlaysAtItsOwnRateAndReturnsAfterARestart(t *testing.T) {
	for name, test := range map[string]struct {
		route         desktoptest.Route
		flags, device string
		says          []string
	}{
		"no flags":           {desktoptest.Plainly, "", "speakers (PipeWire)", []string{"44100 Hz, latency 7.3 ms", "48000 Hz, latency 6.7 ms"}},
		"pw-jack":            {desktoptest.UnderPWJack, "", "speakers (PipeWire)", []string{"44100 Hz, latency 7.3 ms"}},
		"pw-jack, by name":   {desktoptest.UnderPWJack, "--device jack", "speakers (PipeWire)", []string{"44100 Hz, latency 7.3 ms"}},
		"the plug-in, asked": {desktoptest.Plainly, "--device default", "default (ALSA)", []string{"44100 Hz", "48000 Hz", "use --device pipewire"}},
		"no pipewire-jack":   {desktoptest.WithoutPipeWireJACK, "", "default (ALSA)", []string{"44100 Hz", "48000 Hz", "install pipewire-jack"}},
	} {
		t.Run(name, func(t *testing.T) {
			server := desktoptest.NewPipeWire(t)
			s := stageWith(t, server)
			server.Start(44100)
			p := s.playBy(test.route, test.flags)
			s.expectANote(p)
			if nodes := server.Ask("pw-cli", "ls", "Node"); strings.Count(nodes, `node.name = "Sideband"`) != 1 || strings.Contains(nodes, "PortAudio") {
				t.Errorf("want one node, named Sideband:\n%s", nodes)
			}

			server.Stop()
			p.awaitMessage("Audio lost")
			server.Start(48000)
			p.awaitMessage("Audio is back: " + test.device)
			s.expectANote(p)
			p.stopAndExpect(append(test.says, "Device: "+test.device)...)
		})
	}
}

func TestDesktopPipeWireTakesTheBufferThatIsAskedFor(t *testing.T) {
	server := desktoptest.NewPipeWire(t)
	s := stageWith(t, server)
	server.Start(48000)
	for _, r := range []desktoptest.Route{desktoptest.Plainly, desktoptest.UnderPWJack} {
		for frames, says := range map[string]string{"64": "latency 4.0 ms", "512": "latency 22.7 ms", "300": "256 frames, not 300"} {
			p := s.playBy(r, "--buffer "+frames)
			p.awaitMessage("Playing")
			p.stopAndExpect(says)
		}
	}
}

func TestDesktopSoundFollowsTheDefaultSinkUnlessOneWasNamed(t *testing.T) {
	server := desktoptest.NewPipeWire(t)
	s := stageWith(t, server)
	server.Start(48000)
	p := s.playBy(desktoptest.Plainly, "")
	p.awaitMessage("Playing")
	s.send(0x90, 69, 100)
	server.MakeDefault(desktoptest.OtherSink)
	s.expectTones(stereo)
	server.Recorded = desktoptest.OtherSink
	s.expectTones(stereo, 440)
	p.stopAndExpect("Audio is now: headphones (PipeWire)")

	p = s.playBy(desktoptest.Plainly, "--device head")
	p.awaitMessage("Playing")
	server.MakeDefault(desktoptest.Sink)
	server.Record(1)
	s.expectANote(p)
}

func TestDesktopStereoReturnsAfterAMonoSinkAndAMicrophoneIsNeverTheDefault(t *testing.T) {
	server := desktoptest.NewPipeWire(t)
	s := stageWith(t, server)
	server.Start(48000)
	server.AddNode("headset", "media.class=Audio/Sink audio.position=[MONO]")
	server.AddNode("microphone", "media.class=Audio/Source/Virtual audio.position=[FL FR]")
	p := s.playBy(desktoptest.Plainly, "")
	p.awaitMessage("Playing")
	server.MakeDefault("headset")
	p.awaitMessage(`the output is now "headset", which has no channel 2`)
	p.awaitMessage("back: headset (PipeWire), outputs 1,1")
	server.MakeDefault(desktoptest.Sink)
	p.awaitMessage("back: speakers (PipeWire), outputs 1,2")

	for _, sink := range []string{"headset", desktoptest.OtherSink, desktoptest.Sink} {
		server.Ask("pw-cli", "destroy", sink)
	}
	p.awaitMessage("Waiting for audio")
	if links := server.Ask("pw-link", "--links"); strings.Contains(links, "microphone") {
		t.Errorf("the sound goes into a microphone:\n%s", links)
	}
}

func TestDesktopWaitStartsBeforePipeWireAndTakesTheBestRoute(t *testing.T) {
	server := desktoptest.NewPipeWire(t)
	s := stageWith(t, server)
	p := s.playBy(desktoptest.Plainly, "--wait --device pipewire")
	p.awaitMessage("Waiting for audio")
	server.Start(48000)
	s.expectANote(p)
	p.stopAndExpect("Device: speakers (PipeWire)")
}

func TestDesktopPulseAudioPlaysAt48kHzAndReturnsAfterARestart(t *testing.T) {
	server := desktoptest.NewPulse(t)
	s := stageWith(t, server)
	server.Start(48000)
	p := s.playBy(desktoptest.Plainly, "")
	s.expectANote(p) // which a resampler's spurs would spoil
	if streams := server.Ask("pactl", "list", "sink-inputs"); !strings.Contains(streams, `application.name = "Sideband"`) {
		t.Errorf("no stream is named Sideband:\n%s", streams)
	}
	server.Stop()
	p.awaitMessage("Audio lost")
	server.Start(48000)
	p.awaitMessage("Audio is back")
	s.expectANote(p)
	p.stopAndExpect("default (ALSA), outputs 1,2, 48000 Hz")
	if strings.Contains(p.stderr.String(), "pipewire") {
		t.Errorf("there is advice about PipeWire in:\n%s", &p.stderr)
	}
}

func TestDesktopASinkThatIsSlowToWakeIsWaitedFor(t *testing.T) {
	server := desktoptest.NewPulse(t)
	s := stageWith(t, server)
	server.Start(48000)
	server.Ask("pactl", "suspend-sink", desktoptest.Sink, "1")
	p := s.playBy(desktoptest.Plainly, "")
	p.await("a stream", func() bool { return server.Ask("pactl", "list", "short", "sink-inputs") != "" })
	server.Ask("sh", "-c", "sleep 4 && pactl suspend-sink "+desktoptest.Sink+" 0")
	s.expectANote(p)
	if strings.Contains(p.stderr.String(), "lost") {
		t.Errorf("the sink was given up:\n%s", &p.stderr)
	}
}

func TestDesktopAnOrdinaryUserGetsPriorityFromRealtimeKitAndIsToldWithout(t *testing.T) {
	for name, server := range map[string]soundServer{"PipeWire": desktoptest.NewPipeWire(t), "PulseAudio": desktoptest.NewPulse(t)} {
		t.Run(name, func(t *testing.T) {
			s := stageWith(t, server)
			server.Start(48000)
			defer server.Stop()
			for says, route := range map[string]desktoptest.Route{
				"ms, normal priority": desktoptest.Unprivileged, "ms, real-time priority": desktoptest.WithRealtimeKit,
			} {
				p := s.playBy(route, "")
				s.expectANote(p)
				p.stopAndExpect(says)
			}
		})
	}
}

func TestDesktopAPortAudioThatTalksNonsenseOrDoesNotStartStillGivesSound(t *testing.T) {
	server := desktoptest.NewPulse(t)
	s := stageWith(t, server)
	source, err := filepath.Abs("testdata/wayward_portaudio.c")
	s.must(err)
	s.startProgram("cc", "-shared", "-fPIC", "-o", "wayward.so", source, "-ldl").expectExit(0)
	server.Start(48000)

	s.env = append(s.env, "LD_PRELOAD="+s.path("wayward.so"))
	p := s.playBy(desktoptest.Plainly, "--buffer 512")
	s.expectANote(p)
	p.stopAndExpect("(New\uFFFD[2J), outputs 1,2, 48000 Hz, latency 44.0 ms")

	s.env = append(s.env, "REFUSE_TO_START=1")
	p = s.playBy(desktoptest.Plainly, "--buffer 512")
	s.expectANote(p)
	server.Stop()
	p.awaitMessage("Audio lost")
	server.Start(48000)
	p.awaitMessage("Audio is back: default (ALSA), outputs 1,2, 48000 Hz")
	s.expectANote(p)
}
