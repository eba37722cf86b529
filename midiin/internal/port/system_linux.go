//go:build cgo

package port

import (
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"syscall"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"
)

// alsaSystem wires each port, by its address, to an RtMidi virtual port of ours.
// RtMidi's own way opens a port by its place in a list that a plug can shift,
// cannot tell that the connection has gone, and cannot be undone safely.
type alsaSystem struct{ sequencer *sequencer }

// An inlet is a listener with a port. Inlets are never closed, only reused, so
// there are as many as there have ever been devices at one time.
type inlet struct {
	*listener
	client  string
	address address // unknown for the public virtual port
}

var spare struct {
	sync.Mutex
	inlets []*inlet
}

// OpenSystem opens the ALSA sequencer, or says why there are no ports.
func OpenSystem() (System, error) {
	s, err := openSequencer()
	if err != nil {
		return nil, err
	}
	return alsaSystem{s}, nil
}

func (s alsaSystem) Close() { s.sequencer.close() }

func (s alsaSystem) List() (ports []Port) {
	for _, p := range s.sequencer.ports() {
		if p.readable && p.Device != VirtualName && p.Device != clientName {
			ports = append(ports, p.Port)
		}
	}
	return ports
}

func (s alsaSystem) Virtual(receiver Receiver) (Link, error) {
	in := takeSpare(VirtualName)
	if in == nil {
		l, err := newVirtual(VirtualName, VirtualName)
		if err != nil {
			return nil, err
		}
		in = &inlet{listener: l, client: VirtualName}
	}
	in.receiver.Store(&receiver)
	return in, nil
}

func (s alsaSystem) Connect(p Port, receiver Receiver) (Link, error) {
	from, ok := s.find(func(q Port) bool { return q == p })
	if !ok {
		return nil, errGone
	}
	in, err := s.inlet()
	if err != nil {
		return nil, err
	}
	in.receiver.Store(&receiver)
	if err := s.sequencer.subscribe(from, in.address); err != nil {
		in.Close()
		if errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EAGAIN) {
			return nil, errBusy
		}
		return nil, err
	}
	return &subscription{s.sequencer, from, in}, nil
}

// inlet returns a free inlet. RtMidi does not tell a new port's address, so the
// port gets a name of its own to be found by.
func (s alsaSystem) inlet() (*inlet, error) {
	if in := takeSpare(clientName); in != nil {
		return in, nil
	}
	name := fmt.Sprintf("in %.8s", rand.Text())
	l, err := newVirtual(clientName, name)
	if err != nil {
		return nil, err
	}
	at, ok := s.find(func(p Port) bool { return p.Device == clientName && strings.HasSuffix(p.Name, name) })
	if !ok {
		_ = l.client.Close() // safe, as nothing is wired to it
		return nil, errRefused
	}
	return &inlet{l, clientName, at}, nil
}

func (s alsaSystem) find(matches func(Port) bool) (address, bool) {
	for _, p := range s.sequencer.ports() {
		if matches(p.Port) {
			return p.address, true
		}
	}
	return address{}, false
}

func newVirtual(client, port string) (*listener, error) {
	if probeSequencer() != nil {
		return nil, errRefused
	}
	return newListener(client, func(in rtmidi.MIDIIn) error {
		deepenQueues(client)
		return in.OpenVirtualPort(port)
	})
}

func takeSpare(client string) *inlet {
	spare.Lock()
	defer spare.Unlock()
	i := slices.IndexFunc(spare.inlets, func(in *inlet) bool { return in.client == client })
	if i < 0 {
		return nil
	}
	in := spare.inlets[i]
	spare.inlets = slices.Delete(spare.inlets, i, i+1)
	return in
}

func (in *inlet) Alive() bool { return true }

// Close makes the inlet deaf, and spare.
func (in *inlet) Close() {
	in.receiver.Store(nil)
	spare.Lock()
	defer spare.Unlock()
	spare.inlets = append(spare.inlets, in)
}

// A subscription wires a port to an inlet. The kernel drops it on an unplug.
type subscription struct {
	sequencer *sequencer
	from      address
	to        *inlet
}

func (s *subscription) Alive() bool { return s.sequencer.subscribed(s.from, s.to.address) }

func (s *subscription) Close() {
	s.sequencer.unsubscribe(s.from, s.to.address)
	s.to.Close()
}
