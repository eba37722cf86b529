//go:build cgo && !linux

package audioout

import (
	"errors"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

// Outside Linux every device is PortAudio's, and none is an ALSA plug-in.

func serverDevices() (devices []Device, reached []string) { return nil, nil }

func spareDevices() []Device { return nil }

var openServer, openALSA = openNothing, openNothing

func openNothing(Device, Config, int, *realtime.Callback) (driver, error) {
	return nil, errors.ErrUnsupported
}

func hideServers() (undo func()) { return func() {} }

func preparePlugin(plugin) (undo func()) { return func() {} }

func examinePlugins([]Device) {}

func betterRoute(Device) string { return "" }
