//go:build cgo

package port

import (
	"errors"
	"slices"
	"syscall"
)

// alsaSystem listens to a port by wiring it to an inlet.
type alsaSystem struct {
	sequencer *sequencer

	// spare is the inlet for the next connection. A busy port is tried again and
	// again, and other programs would see a client come and go with each try.
	spare *inlet
}

// OpenSystem opens the ALSA sequencer, or says why there are no ports.
func OpenSystem() (System, error) {
	s, err := openSequencer()
	if err != nil {
		return nil, err
	}
	return &alsaSystem{sequencer: s}, nil
}

func (s *alsaSystem) Close() {
	if s.spare != nil {
		s.spare.Close()
	}
	s.sequencer.close()
}

func (s *alsaSystem) List() (ports []Port) {
	for _, p := range s.sequencer.ports() {
		if p.readable && p.Device != VirtualName && p.Device != clientName {
			ports = append(ports, p.Port)
		}
	}
	return ports
}

func (s *alsaSystem) Virtual(receiver Receiver) (Link, error) {
	in, err := openInlet(VirtualName, VirtualName)
	if err != nil {
		return nil, err
	}
	in.start(receiver)
	return in, nil
}

func (s *alsaSystem) Connect(p Port, receiver Receiver) (Link, error) {
	ports := s.sequencer.ports()
	i := slices.IndexFunc(ports, func(q sequencerPort) bool { return q.Port == p })
	if i < 0 {
		return nil, errGone
	}
	if s.spare == nil {
		in, err := openInlet(clientName, "in")
		if err != nil {
			return nil, err
		}
		s.spare = in
	}
	link := &subscription{sequencer: s.sequencer, from: ports[i].address, to: s.spare}
	err := s.sequencer.subscribe(link.from, link.to.address)
	if errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EAGAIN) {
		return nil, errBusy
	}
	if err != nil {
		return nil, err
	}
	s.spare = nil
	link.to.start(receiver)
	return link, nil
}

// A subscription wires a port to an inlet. The kernel drops it on an unplug.
type subscription struct {
	sequencer *sequencer
	from      address
	to        *inlet
}

func (s *subscription) Alive() bool {
	return s.to.Alive() && s.sequencer.subscribed(s.from, s.to.address)
}

func (s *subscription) Close() { s.to.Close() }
