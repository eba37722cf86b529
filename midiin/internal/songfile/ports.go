package songfile

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// While a file is read, an event's Port is the file's number for it, or else noPort.
const (
	noPort   = math.MaxUint8
	lastPort = noPort - 1
)

// choosePort follows a port's number or, in a file that has none, a device's name. A take's devices are inputs, and no ports.
func (t *track) choosePort(kind byte, payload []byte) {
	switch {
	case t.isTake || len(payload) == 0:
	case kind == midi.MetaPort:
		t.numbersPorts, t.device = true, ""
		t.setPort(min(payload[0], lastPort))
	case kind == midi.MetaDeviceName && !t.numbersPorts:
		t.device = string(payload)
	}
}

// useDevice gives the name that the track has chosen a port. That waits for an event, since some files keep titles and credits there.
func (t *track) useDevice() {
	number := slices.Index(t.devices, t.device)
	if number < 0 {
		number = min(len(t.devices), lastPort)
		t.devices = append(t.devices[:number], t.device)
	}
	t.device = ""
	t.setPort(byte(number))
}

// setPort also covers what the track has sent to no port on this tick: MuseScore names the port after the set-up.
func (t *track) setPort(port byte) {
	t.port = port
	for i := len(t.events) - 1; i >= t.firstEvent && t.events[i].Time == t.tick && t.events[i].Port == noPort; i-- {
		t.events[i].Port = port
	}
}

// countPorts numbers the ports from 0, those with channels first. It reports whether some have to share.
// A track that names none has its channels on port 0, and its SysEx on the first that has channels.
func countPorts(events []Event) (tooMany bool) {
	var hasChannels, isUsed [noPort + 1]bool
	for i := range events {
		e := &events[i]
		if e.Port == noPort && midi.IsChannel(e.Status) {
			e.Port = 0
		}
		isUsed[e.Port], hasChannels[e.Port] = true, hasChannels[e.Port] || midi.IsChannel(e.Status)
	}
	var numbers [noPort + 1]byte
	count := 0
	for _, withChannels := range [...]bool{true, false} {
		for port := range noPort {
			if !isUsed[port] || hasChannels[port] != withChannels {
				continue
			}
			numbers[port] = byte(count % sysex.Ports)
			if count++; count > sysex.Ports && !withChannels {
				numbers[port] = noPort
			}
			tooMany = tooMany || count > sysex.Ports && withChannels
		}
	}
	for i := range events {
		events[i].Port = numbers[events[i].Port]
	}
	return tooMany
}

// isForNoPort is true of SysEx for a port that has no channels, and for which there is no room.
func isForNoPort(e Event) bool { return e.Port == noPort }
