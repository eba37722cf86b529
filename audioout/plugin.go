package audioout

import "strings"

// A plugin is the sound server to which an ALSA device passes its sound, if there is one.
type plugin int

const (
	noPlugin plugin = iota
	jackPlugin
	pipeWirePlugin
	pulsePlugin
)

// pluginNamed takes what an open device calls itself, such as "ALSA <-> PipeWire PCM I/O Plugin".
func pluginNamed(name string) plugin {
	switch {
	case strings.Contains(name, "<-> JACK"):
		return jackPlugin
	case strings.Contains(name, "<-> PipeWire"):
		return pipeWirePlugin
	case strings.Contains(name, "<-> PulseAudio"):
		return pulsePlugin
	}
	return noPlugin
}

// alsaRank corrects the rank that PortAudio gives to one of ALSA's devices.
func alsaRank(d Device) rank {
	switch {
	case d.plugin == jackPlugin: // through it, one start in six fails
		return neverDefault
	case d.rank == systemDefault && d.Name == "default":
		return systemDefault
	case d.plugin == pipeWirePlugin:
		return wireFallback
	case d.plugin == pulsePlugin:
		return pulseFallback
	case d.rank == systemDefault:
		return firstCard
	}
	return d.rank
}
