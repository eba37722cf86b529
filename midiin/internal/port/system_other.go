//go:build cgo && !linux && !windows

package port

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"

	"github.com/sideband-synth/sideband/internal/base/osthread"
)

// runLoopInterval is the time between passes of CoreMIDI's run loop. A pass may
// take only one of the several notices that a plug causes.
const runLoopInterval = 25 * time.Millisecond

// coreMIDI knows ports only by their names, and takes them all for hardware.
//
// CoreMIDI reports devices only to the run loop of the thread that made the
// process's first client. So there is one coreMIDI, which is never closed, and
// its thread makes every call to RtMidi.
type coreMIDI struct {
	thread osthread.Thread
	lister rtmidi.MIDIIn // never has a port open
}

// OpenSystem opens the system's MIDI service, or says why there are no ports.
func OpenSystem() (System, error) { return openCoreMIDI() }

var openCoreMIDI = sync.OnceValues(func() (System, error) {
	s := new(coreMIDI)
	s.thread = osthread.Start(runLoopInterval, s.runLoop)
	var err error
	s.thread.Do(func() { s.lister, err = rtmidi.NewMIDIIn(rtmidi.APIUnspecified, clientName, queueMessages) })
	if err != nil {
		return nil, fmt.Errorf("there are no MIDI ports: %w", errRefused)
	}
	return s, nil
})

// runLoop makes one pass of the thread's run loop, which RtMidi does before it counts ports.
func (s *coreMIDI) runLoop() {
	if s.lister != nil {
		_, _ = s.lister.PortCount()
	}
}

func (s *coreMIDI) Close() {}

func (s *coreMIDI) List() (ports []Port) {
	s.thread.Do(func() { ports = portsOf(s.lister) })
	return slices.DeleteFunc(ports, func(p Port) bool { return p.Name == "" || p.Name == VirtualName })
}

// portsOf returns ports in RtMidi's order. A port's address counts its namesakes.
func portsOf(client rtmidi.MIDIIn) []Port {
	count, _ := client.PortCount() // zero on an error
	devices := make([]device, count)
	for i := range devices {
		devices[i].name, _ = client.PortName(i) // empty on an error
	}
	return numbering{}.ports(devices)
}

func (s *coreMIDI) count(name string) int {
	return len(slices.DeleteFunc(s.List(), func(p Port) bool { return p.Name != name }))
}

func (s *coreMIDI) Connect(p Port, receiver Receiver) (Link, error) {
	namesakes := s.count(p.Name)
	l, err := s.listen(clientName, receiver, func(client rtmidi.MIDIIn) error {
		if i := slices.Index(portsOf(client), p); i >= 0 {
			return client.OpenPort(i, clientName)
		}
		return errRefused
	})
	if err != nil {
		return nil, err
	}
	return sourceLink{l, s, p.Name, namesakes}, nil
}

func (s *coreMIDI) Virtual(receiver Receiver) (Link, error) {
	l, err := s.listen(VirtualName, receiver, func(client rtmidi.MIDIIn) error { return client.OpenVirtualPort(VirtualName) })
	if err != nil {
		return nil, err
	}
	return virtualLink{l}, nil
}

func (s *coreMIDI) listen(name string, receiver Receiver, open func(rtmidi.MIDIIn) error) (l *listener, err error) {
	s.thread.Do(func() { l, err = newListener(name, open) })
	if err == nil {
		l.receiver.Store(&receiver)
	}
	return l, err
}

type sourceLink struct {
	*listener
	system    *coreMIDI
	name      string
	namesakes int // when it was made, counting its own port
}

// Alive is false once a namesake comes or goes, since nothing says which one did.
func (l sourceLink) Alive() bool { return l.system.count(l.name) == l.namesakes }

// Close frees the client only if its device has surely gone, and else leaves it deaf.
func (l sourceLink) Close() {
	l.receiver.Store(nil)
	if l.system.count(l.name) == 0 {
		l.system.thread.Do(func() { _ = l.client.Close() }) // nothing more can be done for a port that has gone
	}
}

type virtualLink struct{ *listener }

func (l virtualLink) Alive() bool { return true }
func (l virtualLink) Close()      { l.receiver.Store(nil) }
