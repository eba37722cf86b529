//go:build cgo

package audioout

/*
#cgo pkg-config: alsa
#include <alsa/asoundlib.h>
#include <pa_linux_alsa.h>

typedef struct {
	char account[4096]; // from snd_pcm_dump
	unsigned channels;  // 0 if it does not open
	int takes_rate;     // without resampling
} findings;

static findings examine(const char *device, unsigned rate) {
	findings found = {0};
	snd_pcm_t *pcm;
	if (snd_pcm_open(&pcm, device, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK) < 0) {
		return found;
	}
	snd_output_t *output;
	if (snd_output_buffer_open(&output) == 0) {
		char *dump;
		snd_pcm_dump(pcm, output);
		int length = snd_output_buffer_string(output, &dump);
		snprintf(found.account, sizeof found.account, "%.*s", length, length > 0 ? dump : "");
		snd_output_close(output);
	}
	snd_pcm_hw_params_t *params;
	snd_pcm_hw_params_alloca(&params);
	if (snd_pcm_hw_params_any(pcm, params) >= 0) {
		snd_pcm_hw_params_get_channels_max(params, &found.channels);
		found.takes_rate = snd_pcm_hw_params_set_rate_resample(pcm, params, 0) == 0 &&
			snd_pcm_hw_params_test_rate(pcm, params, rate, 0) == 0;
	}
	snd_pcm_close(pcm);
	return found;
}
*/
import "C"

import (
	"fmt"
	"strings"
	"sync"
)

// examinePlugins finds out what is behind each of PortAudio's ALSA devices that is not simply a card.
func examinePlugins(devices []Device) {
	graphRate := sync.OnceValue(pipeWireRate) // asking runs a program
	for i := range devices {
		d := &devices[i]
		if d.Host != hostALSA {
			continue
		}
		if isCard := strings.Contains(d.Name, "(hw:") || strings.Contains(d.Name, "(plughw:"); !isCard {
			found := examine(d.Name)
			d.plugin, d.Rate = found.plugin, found.rate(graphRate, d.Rate)
		}
		d.rank = alsaRank(*d)
	}
}

// findings are what an ALSA device says of itself. It has no channels if it does not open.
type findings struct {
	plugin         plugin
	channels       int
	takesUsualRate bool
}

func examine(pcm string) findings {
	var found C.findings
	withCString(pcm, func(pcm *C.char) { found = C.examine(pcm, usualRate) })
	return findings{pluginIn(C.GoString(&found.account[0])), int(min(found.channels, mostChannels)), found.takes_rate != 0}
}

// rate is the one to play at. For a plug-in that takes any, PortAudio's 44100 Hz
// is a guess, and a wrong one costs a resampler.
func (f findings) rate(graphRate func() int, otherwise int) int {
	switch {
	case f.plugin == pipeWirePlugin:
		return graphRate()
	case f.takesUsualRate:
		return usualRate
	}
	return otherwise
}

// preparePlugin names the stream that PortAudio opens next, and gives PipeWire's
// plug-in two periods in place of PortAudio's four.
func preparePlugin(p plugin) (undo func()) {
	switch p {
	case pulsePlugin:
		return defaultEnv("PULSE_PROP_OVERRIDE", "application.name="+clientName)
	case pipeWirePlugin:
		undoName := defaultEnv("PIPEWIRE_PROPS", fmt.Sprintf("{node.name=%s node.description=%[1]s application.name=%[1]s}", clientName))
		C.PaAlsa_SetNumPeriods(2)
		return func() {
			C.PaAlsa_SetNumPeriods(4)
			undoName()
		}
	}
	return func() {}
}
