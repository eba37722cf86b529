package audioout

import (
	"cmp"
	"math"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// Drivers have been seen to report a latency of a day, and sound systems that have no name.
// Whatever they say passes through here.

const (
	usualRate           = 48000
	lowestRate          = 8000
	highestRate         = 384000
	mostChannels        = 256
	longestName         = 200 // characters
	longestLatency      = 5 * time.Second
	longestBufferFrames = 1 << 16
)

func plausibleName(name, otherwise string) string {
	letters := []rune(strings.TrimSpace(text.Printable(name)))
	return cmp.Or(string(letters[:min(len(letters), longestName)]), otherwise)
}

func plausibleRate(hz float64, otherwise int) int {
	if hz >= lowestRate && hz <= highestRate {
		return int(math.Round(hz))
	}
	return otherwise
}

func plausibleChannels(count int) int { return min(max(count, 0), mostChannels) }

func plausibleBuffer(frames, otherwise int) int {
	if frames > 0 && frames <= longestBufferFrames {
		return frames
	}
	return otherwise
}

// plausibleLatency returns least in place of anything shorter or absurd.
func plausibleLatency(seconds float64, least time.Duration) time.Duration {
	if seconds > least.Seconds() && seconds <= longestLatency.Seconds() {
		return time.Duration(seconds * float64(time.Second))
	}
	return least
}

// portAudioHosts names the values of PortAudio's PaHostApiTypeId.
var portAudioHosts = map[int]string{
	0: "InDevelopment", 1: "DirectSound", 2: "MME", 3: "ASIO", 4: "SoundManager", 5: "CoreAudio",
	7: "OSS", 8: hostALSA, 9: "AL", 10: "BeOS", 11: "WDMKS", 12: hostJACK, 13: hostWASAPI,
	14: "AudioScienceHPI", 15: "AudioIO", 16: hostPulse, 17: "sndio",
}

// plausibleHost falls back on what a sound system that is newer than that table calls itself.
func plausibleHost(kind int, ownName string) string {
	return cmp.Or(portAudioHosts[kind], plausibleName(ownName, "unknown"))
}

func duration(frames, rate int) time.Duration {
	return time.Duration(frames) * time.Second / time.Duration(rate)
}
