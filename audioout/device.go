package audioout

import (
	"fmt"
	"slices"
	"strings"
)

// A Device is an audio output.
type Device struct {
	Name     string
	Host     string // the sound system that it belongs to, such as ALSA or JACK
	Channels int
	Rate     int  // its own, in Hz
	Default  bool // it plays when no device is named

	index       int  // PortAudio's
	hostDefault bool // the first choice within its sound system
}

// String describes the device in one line.
func (d Device) String() string {
	line := fmt.Sprintf("%s (%s, %d channels, %d Hz", d.Name, d.Host, d.Channels, d.Rate)
	if d.Default {
		line += ", default"
	}
	return line + ")"
}

// candidates returns the devices that name may mean, best first. With no name
// these are the defaults of each sound system, since a JACK server keeps ALSA's
// default busy.
func candidates(devices []Device, name string) []Device {
	name = strings.ToLower(name)
	where := func(match func(Device) bool) []Device {
		return slices.DeleteFunc(slices.Clone(devices), func(d Device) bool { return !match(d) })
	}
	if name == "" {
		return append(where(func(d Device) bool { return d.Default }),
			where(func(d Device) bool { return d.hostDefault && !d.Default })...)
	}
	for _, match := range []func(Device) bool{
		func(d Device) bool { return strings.ToLower(d.Name) == name },
		func(d Device) bool { return strings.ToLower(d.Host) == name && d.hostDefault },
		func(d Device) bool { return strings.Contains(strings.ToLower(d.Name), name) },
	} {
		if found := where(match); len(found) > 0 {
			return found[:1]
		}
	}
	return nil
}
