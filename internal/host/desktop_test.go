//go:build linux && cgo

package host

import (
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/testkit/desktoptest"
)

func TestDesktopPipeWireTakesAnotherBufferAndDeviceWhilePlaying(t *testing.T) {
	server := desktoptest.NewPipeWire(t)
	for _, setting := range server.Env() {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
	server.Start(48000)
	s := &stage{t: t}
	s.Host = must(Start(t.Context(), Config{
		Performance: solo(parse("carrier.ratio = 2")), Output: audioout.Config{Device: "pipewire", BufferFrames: 1024}, Listen: s.listen,
	}))
	t.Cleanup(s.Close)
	s.expectA4At(880)
	if err := s.SetOutput(audioout.Config{Device: desktoptest.OtherSink + " (PipeWire)", BufferFrames: 512}); err != nil {
		t.Fatal(err)
	}
	await(t, s.Host, "the new output", func(status Status) bool {
		return status.Output.BufferFrames == 512 && status.Output.Device.Name == desktoptest.OtherSink
	})
	s.expectA4At(880)
}
