package host

import (
	"context"
	"io"

	"github.com/sideband-synth/sideband/audioout"
)

// A DeviceError says why no device opened, and which ones there are.
type DeviceError struct {
	Cause   string
	Devices []audioout.Device
}

func (e *DeviceError) Error() string { return e.Cause }

// Devices lists the audio outputs that exist now. What the sound libraries
// print goes to noise, which may be nil.
func Devices(ctx context.Context, noise io.Writer) ([]audioout.Device, error) {
	child, answer, err := ask(ctx, request{ListOnly: true}, nil, noise)
	if err != nil {
		return nil, err
	}
	_ = child.end()
	return answer.Devices, nil
}
