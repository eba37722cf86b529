//go:build cgo

package audioout

// #include "alsa_stream_linux.h"
import "C"

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

// A PortAudio that knows PulseAudio does not start at all unless that server is running.
// A machine that has only ALSA, as a headless one often does, is then played without it.

// spareDevices lists ALSA's default device and its cards.
func spareDevices() (devices []Device) {
	add := func(name, pcm string, rank rank) {
		if found := examine(pcm); found.channels > 0 {
			devices = append(devices, Device{
				Name: name, Host: hostALSA, Channels: found.channels, Rate: found.rate(pipeWireRate, 44100),
				hostDefault: len(devices) == 0, rank: rank, plugin: found.plugin, pcm: fmt.Sprintf("plug:%q", pcm),
			})
		}
	}
	add("default", "default", systemDefault)
	listing, _ := os.ReadFile("/proc/asound/pcm")
	for line := range strings.Lines(string(listing)) { // "00-03: id : HDMI 0 : playback 1"
		var card, device int
		fields := strings.Split(line, " : ")
		if _, err := fmt.Sscanf(line, "%d-%d:", &card, &device); err == nil && len(fields) > 2 {
			pcm := fmt.Sprintf("hw:%d,%d", card, device)
			add(fmt.Sprintf("%s: %s (%s)", cardName(card), plausibleName(fields[1], "-"), pcm), pcm, firstCard)
		}
	}
	return devices
}

func cardName(card int) string {
	var name *C.char
	C.snd_card_get_name(C.int(card), &name) //nolint:gocritic // it objects to code that cgo writes
	defer C.free(unsafe.Pointer(name))
	return plausibleName(C.GoString(name), "card")
}

// An alsaStream is a connection to one of the spare devices.
type alsaStream struct {
	c   *C.alsa_stream
	got Info
}

func alsaError(code C.int) error {
	if code >= 0 {
		return nil
	}
	return errors.New(C.GoString(C.snd_strerror(code)))
}

func openALSA(device Device, config Config, channels int, callback *realtime.Callback) (driver, error) {
	frames := cmp.Or(config.BufferFrames, defaultBufferFrames)
	c := (*C.alsa_stream)(C.calloc(1, C.sizeof_alsa_stream))
	c.callback, c.channel_count, c.frames = (*C.callback)(callback.Pointer()), C.int(channels), C.int(frames)
	queue := duration((queuedBuffers+1)*frames, config.Rate)
	var err error
	withCString(device.pcm, func(pcm *C.char) {
		err = alsaError(C.alsa_open(c, pcm, C.uint(config.Rate), C.uint(queue.Microseconds())))
	})
	if err != nil {
		C.free(unsafe.Pointer(c))
		return nil, err
	}
	latency := plausibleLatency(float64(c.buffer_frames)/float64(config.Rate), duration(frames, config.Rate))
	return &alsaStream{c, Info{Device: device, Rate: config.Rate, Outputs: config.Outputs, Latency: latency, BufferFrames: frames}}, nil
}

func (s *alsaStream) start() error { return alsaError(C.alsa_start(s.c)) }
func (s *alsaStream) info() Info   { return s.got }
func (s *alsaStream) fault() error {
	return stoppedUnless(atomic.LoadInt32((*int32)(&s.c.running)) != 0)
}

func (s *alsaStream) close() {
	C.alsa_close(s.c)
	C.free(unsafe.Pointer(s.c))
}
