//go:build cgo

package audioout

/*
#cgo pkg-config: alsa
#include <alsa/asoundlib.h>
#include <pa_linux_alsa.h>

// examine copies a device's account of itself, and returns whether it takes a rate without resampling.
static int examine(const char *device, unsigned rate, char *account, size_t size) {
	snd_pcm_t *pcm;
	if (snd_pcm_open(&pcm, device, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK) < 0) {
		return 0;
	}
	snd_output_t *output;
	if (snd_output_buffer_open(&output) == 0) {
		char *dump;
		snd_pcm_dump(pcm, output);
		int length = snd_output_buffer_string(output, &dump);
		snprintf(account, size, "%.*s", length, length > 0 ? dump : "");
		snd_output_close(output);
	}
	snd_pcm_hw_params_t *params;
	snd_pcm_hw_params_alloca(&params);
	int takes = snd_pcm_hw_params_any(pcm, params) >= 0 &&
		snd_pcm_hw_params_set_rate_resample(pcm, params, 0) == 0 &&
		snd_pcm_hw_params_test_rate(pcm, params, rate, 0) == 0;
	snd_pcm_close(pcm);
	return takes;
}
*/
import "C"

import (
	"fmt"
	"strings"
	"unsafe"
)

// examinePlugins finds out what is behind each ALSA device that is not simply a card.
// For one that takes any rate, PortAudio's 44100 Hz is a guess, and a wrong one costs a resampler.
func examinePlugins(devices []Device) {
	for i := range devices {
		d := &devices[i]
		if d.Host != hostALSA {
			continue
		}
		if isCard := strings.Contains(d.Name, "(hw:") || strings.Contains(d.Name, "(plughw:"); !isCard {
			account, takesUsualRate := examine(d.Name)
			d.plugin = pluginIn(account)
			if d.plugin == pipeWirePlugin {
				d.Rate = pipeWireRate()
			} else if takesUsualRate {
				d.Rate = usualRate
			}
		}
		d.rank = alsaRank(*d)
	}
}

func examine(device string) (account string, takesUsualRate bool) {
	cDevice := C.CString(device)
	defer C.free(unsafe.Pointer(cDevice))
	var dump [4096]C.char
	takes := C.examine(cDevice, usualRate, &dump[0], C.size_t(len(dump)))
	return C.GoString(&dump[0]), takes != 0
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
