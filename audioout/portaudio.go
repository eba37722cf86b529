//go:build cgo

package audioout

import (
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/gordonklaus/portaudio"
)

const (
	defaultBufferFrames = 128
	queuedBuffers       = 3 // so that one late callback is not yet a dropout
)

// PortAudio looks for devices once, and is never terminated: that can hang.
var allDevices = sync.OnceValues(func() ([]*portaudio.DeviceInfo, error) {
	if err := portaudio.Initialize(); err != nil {
		return nil, err
	}
	return portaudio.Devices()
})

// Devices lists the audio outputs, as they were when the process first asked.
func Devices() ([]Device, error) {
	all, err := allDevices()
	if err != nil {
		return nil, fmt.Errorf("cannot start PortAudio: %w", err)
	}
	preferred, _ := portaudio.DefaultOutputDevice() // there may be none
	var devices []Device
	for _, info := range all {
		if info.MaxOutputChannels == 0 {
			continue
		}
		devices = append(devices, Device{
			Name:        info.Name,
			Host:        info.HostApi.Type.String(),
			Channels:    info.MaxOutputChannels,
			Rate:        int(math.Round(info.DefaultSampleRate)),
			Default:     info == preferred,
			index:       info.Index,
			hostDefault: info == info.HostApi.DefaultOutputDevice,
		})
	}
	return devices, nil
}

func openDriver(device Device, config Config, feed *feed) (driver, Info, error) {
	all, err := allDevices()
	if err != nil {
		return nil, Info{}, err
	}
	stream, err := portaudio.OpenStream(parameters(all[device.index], config),
		func(out [][]float32, _ portaudio.StreamCallbackTimeInfo, flags portaudio.StreamCallbackFlags) {
			feed.fill(out, flags&portaudio.OutputUnderflow != 0)
		})
	if err != nil {
		return nil, Info{}, err
	}
	got := stream.Info()
	if host := all[device.index]; host.HostApi.Type == portaudio.JACK { // PortAudio leaves out one of JACK's periods
		got.OutputLatency = max(got.OutputLatency, host.DefaultLowOutputLatency)
	}
	return stream, Info{device, int(math.Round(got.SampleRate)), config.Outputs, got.OutputLatency}, nil
}

func parameters(device *portaudio.DeviceInfo, config Config) portaudio.StreamParameters {
	frames, leastLatency := config.BufferFrames, time.Duration(0)
	if frames == 0 && device.HostApi.Type != portaudio.JACK { // a JACK server has its own period
		frames, leastLatency = defaultBufferFrames, device.DefaultLowOutputLatency
	}
	return portaudio.StreamParameters{
		Output: portaudio.StreamDeviceParameters{
			Device:   device,
			Channels: max(config.Outputs[0], config.Outputs[1], min(2, device.MaxOutputChannels)),
			Latency:  max(leastLatency, time.Duration(queuedBuffers*frames)*time.Second/time.Duration(config.Rate)),
		},
		SampleRate:      float64(config.Rate),
		FramesPerBuffer: frames,
	}
}
