//go:build cgo && !linux

package port

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"
)

// rtmidiSystem knows ports only by their names, and takes them all for hardware.
type rtmidiSystem struct {
	lister rtmidi.MIDIIn // never has a port open
}

// OpenSystem opens the system's MIDI service, or says why there are no ports.
func OpenSystem() (System, error) {
	lister, err := rtmidi.NewMIDIIn(rtmidi.APIUnspecified, clientName, queueMessages)
	if err != nil {
		return nil, fmt.Errorf("there are no MIDI ports: %w", errRefused)
	}
	return rtmidiSystem{lister}, nil
}

func (s rtmidiSystem) Close() { s.lister.Destroy() }

func (s rtmidiSystem) List() []Port {
	return slices.DeleteFunc(portsOf(s.lister), func(p Port) bool { return p.Name == "" || p.Name == VirtualName })
}

// portsOf returns ports in RtMidi's order. A port's address counts its namesakes.
func portsOf(client rtmidi.MIDIIn) []Port {
	count, _ := client.PortCount() // zero on an error
	ports, seen := make([]Port, count), map[string]int{}
	for i := range ports {
		name, _ := client.PortName(i) // empty on an error
		seen[name]++
		ports[i] = Port{Name: name, Address: "0:" + strconv.Itoa(seen[name]), Hardware: true}
	}
	return ports
}

func (s rtmidiSystem) Connect(p Port, receiver Receiver) (Link, error) {
	l, err := newListener(clientName, func(client rtmidi.MIDIIn) error {
		if i := slices.Index(portsOf(client), p); i >= 0 {
			return client.OpenPort(i, clientName)
		}
		return errRefused
	})
	if err != nil {
		return nil, err
	}
	l.receiver.Store(&receiver)
	return rtmidiLink{l, func() bool { return slices.Contains(s.List(), p) }}, nil
}

func (s rtmidiSystem) Virtual(receiver Receiver) (Link, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("there are no virtual ports on Windows")
	}
	l, err := newListener(VirtualName, func(client rtmidi.MIDIIn) error { return client.OpenVirtualPort(VirtualName) })
	if err != nil {
		return nil, err
	}
	l.receiver.Store(&receiver)
	return rtmidiLink{l, func() bool { return true }}, nil
}

type rtmidiLink struct {
	*listener
	present func() bool
}

func (l rtmidiLink) Alive() bool { return l.present() }

// Close frees the client only if its device has gone, and else leaves it deaf.
func (l rtmidiLink) Close() {
	l.receiver.Store(nil)
	if !l.present() {
		_ = l.client.Close() // nothing more can be done for a port that has gone
	}
}
