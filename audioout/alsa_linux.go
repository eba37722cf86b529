//go:build cgo

package audioout

/*
#cgo pkg-config: alsa
#include <alsa/asoundlib.h>

// examine copies what a device calls itself, and returns whether it takes a rate without resampling.
static int examine(const char *device, unsigned rate, char *name, size_t size) {
	snd_pcm_t *pcm;
	if (snd_pcm_open(&pcm, device, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK) < 0) {
		return 0;
	}
	snd_pcm_info_t *info;
	snd_pcm_info_alloca(&info);
	if (snd_pcm_info(pcm, info) == 0) {
		snprintf(name, size, "%s", snd_pcm_info_get_name(info));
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
			name, takesUsualRate := examine(d.Name)
			d.plugin = pluginNamed(name)
			if d.plugin == pipeWirePlugin {
				d.Rate = pipeWireRate()
			} else if takesUsualRate {
				d.Rate = usualRate
			}
		}
		d.rank = alsaRank(*d)
	}
}

func examine(device string) (name string, takesUsualRate bool) {
	cDevice := C.CString(device)
	defer C.free(unsafe.Pointer(cDevice))
	var own [longestName]C.char
	takes := C.examine(cDevice, usualRate, &own[0], longestName)
	return C.GoString(&own[0]), takes != 0
}
