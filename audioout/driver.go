//go:build cgo

package audioout

import (
	"runtime"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const defaultBufferFrames = 128

// Devices lists the audio outputs: those of JACK and PipeWire as they are now, and
// PortAudio's as they were when the process first asked.
func Devices() ([]Device, error) {
	others, err := portAudioDevices()
	if err != nil {
		others = spareDevices()
	}
	devices, reached := serverDevices() // last, so that a server whose plug-in has just answered is not missed
	if err != nil && len(devices)+len(others) == 0 {
		return nil, err
	}
	for _, device := range others {
		if device.Host == hostJACK && len(reached) > 0 {
			continue // the same device, by a worse route
		}
		// If PipeWire has no output yet, neither has its plug-in, and it is about to need the cards.
		if slices.Contains(reached, hostPipeWire) && (device.plugin == pipeWirePlugin || device.rank == firstCard || device.rank == otherDefault) {
			device.rank = neverDefault
		}
		devices = append(devices, device)
	}
	markDefault(devices)
	return devices, nil
}

// devicesFor returns enough devices to choose the named one from. It leaves PortAudio
// alone if it can, because PortAudio opens every card just to list it, and leaves a JACK client that wakes in every cycle.
func devicesFor(name string) ([]Device, error) {
	devices, _ := serverDevices()
	onlyServers := runtime.GOOS == "linux" && (name == hostJACK+":" || name == hostPipeWire+":")
	isWholeName := func(d Device) bool { return strings.EqualFold(d.Name, name) || d.isShownAs(name) }
	if onlyServers || slices.ContainsFunc(devices, isWholeName) || name == "" && len(defaults(devices)) > 0 || len(hostDefaults(devices, name)) > 0 {
		markDefault(devices)
		return devices, nil
	}
	return Devices()
}

func stoppedUnless(running bool) error {
	if running {
		return nil
	}
	return errStopped
}

// A callbackDriver is a driver with the callback that it calls once it has been started.
type callbackDriver struct {
	driver
	callback *realtime.Callback
	feed     *feed
}

func openDriver(device Device, config Config, feed *feed) (driver, error) {
	channels := max(config.Outputs[0], config.Outputs[1], min(2, device.Channels))
	callback := realtime.NewCallback(feed.fill, channels)
	connect := openPortAudio
	if device.library != "" {
		connect = openServer
	} else if device.pcm != "" {
		connect = openALSA
	}
	opened, err := connect(device, config, channels, callback)
	if err != nil {
		callback.Close()
		return nil, err
	}
	return callbackDriver{opened, callback, feed}, nil
}

func (d callbackDriver) start() error {
	info := d.info()
	d.callback.Start(info.Rate, d.feed.rest)
	if err := d.driver.start(); err != nil {
		return err
	}
	d.callback.Promote(duration(info.BufferFrames, info.Rate))
	return nil
}

func (d callbackDriver) info() Info {
	info := d.driver.info()
	info.Priority = d.callback.Priority()
	return info
}

func (d callbackDriver) close() {
	d.driver.close()
	d.callback.Close()
}
