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

// pluginIn takes what snd_pcm_dump says of a device, which has a line such as "ALSA <-> PipeWire PCM I/O Plugin".
func pluginIn(account string) plugin {
	switch {
	case strings.Contains(account, "<-> JACK"):
		return jackPlugin
	case strings.Contains(account, "<-> PipeWire"):
		return pipeWirePlugin
	case strings.Contains(account, "<-> PulseAudio"):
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
		return pipeWireFallback
	case d.plugin == pulsePlugin:
		return pulseFallback
	case d.rank == systemDefault:
		return firstCard
	}
	return d.rank
}
