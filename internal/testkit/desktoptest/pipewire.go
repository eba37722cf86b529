//go:build linux

package desktoptest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// OtherSink is PipeWire's second output.
const OtherSink = "headphones"

// A PipeWire is a server with WirePlumber and two stereo sinks. It is ALSA's default
// device, as pipewire-alsa makes it. It stops when the test ends.
type PipeWire struct {
	*desktop
	rate int
	// Recorded is the sink that Record listens to.
	Recorded string
}

// NewPipeWire prepares a server without starting it.
func NewPipeWire(t testing.TB) *PipeWire {
	t.Helper()
	p := &PipeWire{desktop: newDesktop(t), Recorded: Sink}
	p.write(".asoundrc", fmt.Sprintf("pcm_type.pipewire.lib %q\n<%s>\n<%s>\n",
		p.find("usr/lib/*/alsa-lib/libasound_module_pcm_pipewire.so"),
		p.find("usr/share/alsa/alsa.conf.d/50-pipewire.conf"),
		p.find("usr/share/alsa/alsa.conf.d/99-pipewire-default.conf")))
	for sink, priority := range map[string]int{Sink: 2, OtherSink: 1} {
		p.write("pipewire/pipewire.conf.d/"+sink+".conf", fmt.Sprintf("context.objects=[{factory=adapter args={factory.name=support.null-audio-sink "+
			"node.name=%s media.class=Audio/Sink audio.position=[FL FR] priority.session=%d}}]\n", sink, priority))
	}
	// The machine's own cards are left alone: by WirePlumber 0.4, and by 0.5.
	p.write("wireplumber/main.lua.d/80-test.lua", `alsa_monitor.enabled=false default_access.properties["enable-flatpak-portal"]=false`)
	p.write("wireplumber/bluetooth.lua.d/80-test.lua", "bluez_monitor.enabled=false")
	p.write("wireplumber/wireplumber.conf.d/80-test.conf", "wireplumber.profiles={main={hardware.audio=disabled hardware.bluetooth=disabled}}")
	return p
}

// Start returns once there is a default sink. It may follow Stop.
func (p *PipeWire) Start(rate int) {
	p.t.Helper()
	// In a virtual machine, PipeWire would allow no buffer under 1024 frames.
	p.write("pipewire/pipewire.conf.d/clock.conf",
		fmt.Sprintf("context.properties={default.clock.rate=%d vm.overrides={}}\ncontext.properties.rules=[]\n", rate))
	p.rate = rate
	p.launch(p.Command("pipewire"), func() bool { return p.Ask("pw-cli", "info", "0") != "" })
	p.launch(p.Command("wireplumber"), func() bool {
		return strings.Contains(p.Ask("pw-metadata", "0", "default.audio.sink"), Sink)
	})
}

// AddNode adds a sink or a source, with properties such as "media.class=Audio/Sink audio.position=[MONO]".
func (p *PipeWire) AddNode(name, properties string) {
	p.t.Helper()
	p.Ask("pw-cli", "create-node", "adapter", "{factory.name=support.null-audio-sink object.linger=true node.name="+name+" "+properties+"}")
	p.await("the ports of "+name, func() bool { return strings.Contains(p.Ask("pw-link", "--input"), name+":") })
}

// MakeDefault chooses a sink, as the desktop's settings do.
func (p *PipeWire) MakeDefault(sink string) {
	p.Ask("pw-metadata", "0", "default.configured.audio.sink", `{"name":"`+sink+`"}`, "Spa:String:JSON")
}

// RecorderArgs have pw-record take a sink's sound as it is.
func (p *PipeWire) RecorderArgs() []string {
	return []string{"--target", p.Recorded, "-P", "{stream.capture.sink=true}", "--rate", strconv.Itoa(p.rate), "--format", "f32"}
}

// Record returns what is played during the next whole seconds. There are only outputs 1 and 2.
func (p *PipeWire) Record(seconds int, _ ...int) *wav.Sound {
	p.t.Helper()
	return p.record(seconds, p.rate, "pw-record", p.RecorderArgs()...)
}
