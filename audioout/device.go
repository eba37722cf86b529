package audioout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Sound systems, as Device.Host names them.
const (
	hostALSA     = "ALSA"
	hostJACK     = "JACK"
	hostPipeWire = "PipeWire"
	hostPulse    = "PulseAudio"
	hostWASAPI   = "WASAPI"
)

// A Device is an audio output.
type Device struct {
	Name     string
	Host     string // the sound system that it belongs to, such as ALSA, JACK or PipeWire
	Channels int
	Rate     int  // its own, in Hz
	Default  bool // it plays when no device is named

	hostDefault bool   // the first choice within its sound system
	hostAlias   string // another name for that system: under pw-jack, PipeWire is JACK
	rank        rank

	index  int    // PortAudio's
	plugin plugin // what is behind an ALSA device
	// If PortAudio does not reach it, one of these does.
	library string // a libjack
	pcm     string // an ALSA device
}

// A rank is a device's claim to play when none is named. The highest that opens wins.
type rank int

const (
	neverDefault     rank = 0
	otherDefault     rank = 1 // of one of PortAudio's other sound systems
	firstCard        rank = 2 // PortAudio's choice when ALSA's default does not open
	pulseFallback    rank = 3 // a running server's plug-in beats taking the card from that server
	pipeWireFallback rank = 4
	systemDefault    rank = 5
	lowLatencyHost   rank = 6 // WASAPI's default
	pipeWireServer   rank = 7
	jackServer       rank = 8
)

// String describes the device in one line.
func (d Device) String() string {
	channels := fmt.Sprint(d.Channels, " channels")
	if d.Channels == 1 {
		channels = "1 channel"
	}
	line := fmt.Sprintf("%s (%s, %s, %d Hz", d.Name, d.Host, channels, d.Rate)
	if d.Default {
		line += ", default"
	}
	return line + ")"
}

func (d Device) belongsTo(host string) bool {
	host = strings.TrimSuffix(host, ":")
	return strings.EqualFold(d.Host, host) || d.hostAlias != "" && strings.EqualFold(d.hostAlias, host)
}

func where(devices []Device, match func(Device) bool) []Device {
	return slices.DeleteFunc(slices.Clone(devices), func(d Device) bool { return !match(d) })
}

// defaults returns the devices that may play when none is named, best first.
func defaults(devices []Device) []Device {
	found := where(devices, func(d Device) bool { return d.rank != neverDefault })
	slices.SortStableFunc(found, func(a, b Device) int { return cmp.Compare(b.rank, a.rank) })
	return found
}

func markDefault(devices []Device) {
	if best := defaults(devices); len(best) > 0 {
		devices[slices.Index(devices, best[0])].Default = true
	}
}

// hostDefaults returns the default device of a sound system, named as "HOST" or "HOST:".
func hostDefaults(devices []Device, host string) []Device {
	return where(devices, func(d Device) bool { return d.hostDefault && d.belongsTo(host) })
}

// candidates returns the devices that name may mean, best first: see Config.Device.
func candidates(devices []Device, name string) []Device {
	if name == "" {
		return defaults(devices)
	}
	host, hostsName, _ := strings.Cut(name, ":")
	if strings.EqualFold(name, hostJACK) { // never ALSA's plug-in of that name
		devices = where(devices, func(d Device) bool { return d.plugin != jackPlugin })
	}
	for _, found := range [][]Device{
		hostDefaults(devices, name),
		where(devices, func(d Device) bool { return d.isShownAs(name) }),
		named(devices, name),
		named(where(devices, func(d Device) bool { return d.belongsTo(host) }), strings.TrimSpace(hostsName)),
	} {
		if len(found) > 0 {
			return found[:1]
		}
	}
	return nil
}

// isShownAs takes a device as `devices` and `play` print it.
func (d Device) isShownAs(name string) bool {
	return strings.EqualFold(name, d.String()) || strings.EqualFold(name, d.Name+" ("+d.Host+")")
}

// named prefers a whole name to part of one.
func named(devices []Device, name string) []Device {
	if found := where(devices, func(d Device) bool { return strings.EqualFold(d.Name, name) }); len(found) > 0 || name == "" {
		return found
	}
	return where(devices, func(d Device) bool { return strings.Contains(strings.ToLower(d.Name), strings.ToLower(name)) })
}
