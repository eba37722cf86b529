//go:build cgo

package audioout

/*
#cgo pkg-config: portaudio-2.0
#cgo CFLAGS: -I${SRCDIR}/../internal/base/realtime
#include <portaudio.h>
#include "callback.h"

static int on_buffer(const void *input, void *output, unsigned long frames,
		const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *data) {
	callback *c = data;
	c->call(c, output, frames, (flags & paOutputUnderflow) != 0);
	return paContinue;
}

static PaError open_stream(PaStream **stream, PaStreamParameters output, double rate, unsigned long frames, void *data) {
	return Pa_OpenStream(stream, NULL, &output, rate, frames, paNoFlag, on_buffer, data);
}
*/
import "C"

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
	"unsafe"

	"github.com/sideband-synth/sideband/internal/base/osthread"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	queuedBuffers = 3 // so that one late callback is not yet a dropout
	// PipeWire's plug-in has this many more on their way than it reports, so it needs only one queued.
	pipeWirePluginBuffers = 2
)

var portAudioThread = sync.OnceValue(func() osthread.Thread { return osthread.Start(0, nil) })

// onPortAudioThread keeps PortAudio on one thread: it has no locks, and on Windows
// it sets COM up only for the thread that started it.
func onPortAudioThread(call func() C.PaError) (err error) {
	portAudioThread().Do(func() { err = portAudioError(call()) })
	return err
}

func portAudioError(code C.PaError) error {
	if code >= C.paNoError {
		return nil
	}
	cause := C.GoString(C.Pa_GetErrorText(code))
	if host := C.Pa_GetLastHostErrorInfo(); code == C.paUnanticipatedHostError && host != nil {
		cause = cmp.Or(C.GoString(host.errorText), cause)
	}
	return errors.New(plausibleName(cause, "no reason was given"))
}

// PortAudio looks for devices once, and is never terminated: that can hang.
var portAudioDevices = sync.OnceValues(func() (devices []Device, err error) {
	err = onPortAudioThread(func() C.PaError {
		defer hideServers()()
		if code := C.Pa_Initialize(); code != C.paNoError {
			return code
		}
		for index := range C.Pa_GetDeviceCount() {
			if device := portAudioDevice(index); device.Channels > 0 {
				devices = append(devices, device)
			}
		}
		return C.paNoError
	})
	if err != nil {
		return nil, fmt.Errorf("cannot start PortAudio: %w", err)
	}
	examinePlugins(devices)
	// A card that is listed once for each of Windows' sound systems is found on the quickest first.
	quickest := where(devices, func(d Device) bool { return d.Host == hostWASAPI })
	return append(quickest, slices.DeleteFunc(devices, func(d Device) bool { return d.Host == hostWASAPI })...), nil
})

// portAudioDevice has no channels unless it is an output.
func portAudioDevice(index C.PaDeviceIndex) Device {
	info := C.Pa_GetDeviceInfo(index)
	if info == nil {
		return Device{}
	}
	host := C.Pa_GetHostApiInfo(info.hostApi)
	if host == nil {
		return Device{}
	}
	device := Device{
		Name:        plausibleName(C.GoString(info.name), fmt.Sprint("output ", index)),
		Host:        plausibleHost(int(host._type), C.GoString(host.name)),
		Channels:    plausibleChannels(int(info.maxOutputChannels)),
		Rate:        plausibleRate(float64(info.defaultSampleRate), usualRate),
		index:       int(index),
		hostDefault: index == host.defaultOutputDevice,
	}
	if device.hostDefault && device.Host == hostPulse { // it stands for any sink, and its rate is a guess
		device.Rate = usualRate
	}
	switch {
	case device.hostDefault && device.Host == hostWASAPI:
		device.rank = lowLatencyHost
	case index == C.Pa_GetDefaultOutputDevice():
		device.rank = systemDefault
	case device.hostDefault:
		device.rank = otherDefault
	}
	return device
}

// A portAudioStream is a connection through PortAudio.
type portAudioStream struct {
	stream unsafe.Pointer
	got    Info
}

func openPortAudio(device Device, config Config, channels int, callback *realtime.Callback) (driver, error) {
	frames := cmp.Or(config.BufferFrames, defaultBufferFrames)
	buffer := duration(frames, config.Rate)
	s := &portAudioStream{got: Info{Device: device, Rate: config.Rate, Outputs: config.Outputs, BufferFrames: frames}}
	err := onPortAudioThread(func() C.PaError {
		defer preparePlugin(device.plugin)()
		queued, unreported := queuedBuffers*buffer, time.Duration(0)
		if device.plugin == pipeWirePlugin {
			queued, unreported = buffer, pipeWirePluginBuffers*buffer
		} else if config.BufferFrames == 0 {
			queued = plausibleLatency(float64(C.Pa_GetDeviceInfo(C.PaDeviceIndex(device.index)).defaultLowOutputLatency), queued)
		}
		output := C.PaStreamParameters{
			device:           C.PaDeviceIndex(device.index),
			channelCount:     C.int(channels),
			sampleFormat:     C.paFloat32 | C.paNonInterleaved,
			suggestedLatency: C.PaTime(queued.Seconds()),
		}
		var stream unsafe.Pointer
		code := C.open_stream(&stream, output, C.double(config.Rate), C.ulong(frames), callback.Pointer()) //nolint:gocritic // it objects to code that cgo writes
		if code != C.paNoError {
			return code
		}
		if got := C.Pa_GetStreamInfo(stream); got != nil {
			s.got.Rate = plausibleRate(float64(got.sampleRate), config.Rate)
			queued = cmp.Or(plausibleLatency(float64(got.outputLatency), 0), queued)
		}
		s.stream, s.got.Latency = stream, queued+unreported
		return code
	})
	if err != nil {
		return nil, err
	}
	s.got.Advice = betterRoute(device)
	return s, nil
}

func (s *portAudioStream) start() error {
	return onPortAudioThread(func() C.PaError { return C.Pa_StartStream(s.stream) })
}

func (s *portAudioStream) info() Info { return s.got }

// fault only reads a flag, so it need not wait for PortAudio's thread.
func (s *portAudioStream) fault() error { return stoppedUnless(C.Pa_IsStreamActive(s.stream) == 1) }

func (s *portAudioStream) close() {
	_ = onPortAudioThread(func() C.PaError { return C.Pa_CloseStream(s.stream) })
}
