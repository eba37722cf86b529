//go:build cgo

package audioout

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"time"
)

// clientName is what a sound server's patchbay and mixer show.
const clientName = "Sideband"

const metadataPatience = time.Second

// pipeWireLibraries returns where PipeWire's libjack may be, when it is not the system's.
func pipeWireLibraries() []string {
	const within = "pipewire-0.3/jack/libjack.so.0"
	triplet := map[string]string{
		"amd64": "x86_64-linux-gnu", "arm64": "aarch64-linux-gnu", "arm": "arm-linux-gnueabihf", "386": "i386-linux-gnu",
	}[runtime.GOARCH]
	var paths []string
	for _, prefix := range []string{"/usr/local", "/usr"} {
		for _, folder := range []string{"lib/" + triplet, "lib64", "lib"} {
			paths = append(paths, filepath.Join(prefix, folder, within))
		}
	}
	return paths
}

// setEnv is how the sound libraries take settings that their interfaces have no place for.
func setEnv(name, value string) (undo func()) {
	old, wasSet := os.LookupEnv(name)
	_ = os.Setenv(name, value)
	return func() {
		if wasSet {
			_ = os.Setenv(name, old)
		} else {
			_ = os.Unsetenv(name)
		}
	}
}

// defaultEnv is setEnv for a variable in which the user has the last word.
func defaultEnv(name, value string) (undo func()) {
	return setEnv(name, cmp.Or(os.Getenv(name), value))
}

// hideServers keeps PortAudio from leaving a client of its own in PipeWire's graph.
func hideServers() (undo func()) { return setEnv("PIPEWIRE_NOJACK", "1") }

// askQuantum has the clients that open until undo is called ask PipeWire for a buffer's length.
// Without --buffer, that is as long as 128 frames at 48 kHz, or what PIPEWIRE_LATENCY says.
func askQuantum(frames, rate int) (undo func()) {
	if frames > 0 {
		return setEnv("PIPEWIRE_LATENCY", fmt.Sprintf("%d/%d", frames, rate))
	}
	if os.Getenv("PIPEWIRE_QUANTUM") != "" {
		return func() {}
	}
	frames = defaultBufferFrames * max(1, (rate+usualRate/2)/usualRate)
	return defaultEnv("PIPEWIRE_LATENCY", fmt.Sprintf("%d/%d", frames, rate))
}

// pipeWireMetadata returns a value from one of the server's tables, or "".
func pipeWireMetadata(table, key string) string {
	ctx, cancel := context.WithTimeout(context.Background(), metadataPatience)
	defer cancel()
	listing, _ := exec.CommandContext(ctx, "pw-metadata", "--name", table, "0", key).Output()
	if found := regexp.MustCompile(`key:'` + regexp.QuoteMeta(key) + `' value:'(.*?)' type:`).FindSubmatch(listing); found != nil {
		return string(found[1])
	}
	return ""
}

// pipeWireRate is the graph's rate, which the ALSA plug-in does not tell.
func pipeWireRate() int {
	for _, key := range []string{"clock.force-rate", "clock.rate"} {
		hz, _ := strconv.ParseFloat(pipeWireMetadata("settings", key), 64)
		if rate := plausibleRate(hz, 0); rate != 0 {
			return rate
		}
	}
	return usualRate
}

// betterRoute advises those whose sound reaches PipeWire through a plug-in.
func betterRoute(device Device) string {
	switch {
	case device.plugin != pipeWirePlugin && device.plugin != pulsePlugin:
		return ""
	case pipeWireMetadata("default", "default.audio.sink") == "":
		return ""
	}
	for _, server := range jackLibraries() {
		if server.host == hostPipeWire {
			return "For less latency, use --device pipewire."
		}
	}
	return "For less latency, install pipewire-jack."
}
