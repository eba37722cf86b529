//go:build !cgo

package audioout

import "errors"

var errNoCgo = errors.New("this build has no live audio, because it was made without cgo; " +
	"install PortAudio and a C compiler, and build again with CGO_ENABLED=1")

// Devices lists the audio outputs. Without cgo it only says what is missing.
func Devices() ([]Device, error) { return nil, errNoCgo }

func devicesFor(string) ([]Device, error) { return Devices() }

func openDriver(Device, Config, *feed) (driver, error) { return nil, errNoCgo }
