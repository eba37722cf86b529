//go:build linux

package desktoptest

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// A Pulse is a PulseAudio server with one stereo sink. It is ALSA's default device,
// as on a desktop that runs it. It stops when the test ends.
type Pulse struct {
	*desktop
	rate int
}

// NewPulse prepares a server without starting it.
func NewPulse(t testing.TB) *Pulse {
	t.Helper()
	p := &Pulse{desktop: newDesktop(t)}
	p.write(".asoundrc", "pcm.!default { type pulse }\n")
	return p
}

// Start returns once the sink is there. It may follow Stop.
func (p *Pulse) Start(rate int) {
	p.t.Helper()
	modules := filepath.Dir(p.find("usr/lib/pulse*/modules/module-null-sink.so"))
	daemon := p.Command(p.find("usr/bin/pulseaudio"), "-n", "--exit-idle-time=-1", "--dl-search-path="+modules,
		"-L", "module-native-protocol-unix",
		"-L", fmt.Sprintf("module-null-sink sink_name=%s rate=%d format=float32le norewinds=1", Sink, rate))
	core := filepath.Dir(p.find("usr/lib/*/pulseaudio/libpulsecore-*.so"))
	daemon.Env = append(daemon.Env, "LD_LIBRARY_PATH="+strings.Join([]string{modules, core, filepath.Dir(core)}, ":"))
	p.rate = rate
	p.launch(daemon, func() bool { return strings.Contains(p.Ask("pactl", "list", "short", "sinks"), Sink) })
}

// Record returns what is played during the next whole seconds. There are only outputs 1 and 2.
func (p *Pulse) Record(seconds int, _ ...int) *wav.Sound {
	p.t.Helper()
	return p.record(seconds, p.rate, "parecord", "--device", Sink+".monitor", "--rate", strconv.Itoa(p.rate),
		"--format", "float32le", "--latency-msec", "100", "--file-format=wav")
}
