package port

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/windows"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// winmmSystem calls Windows itself. RtMidi there prints its errors on stderr,
// names a port by its place in the list, and cannot close one that has gone.
type winmmSystem struct{ numbering numbering }

// OpenSystem opens Windows's MIDI service, or says why there are no ports.
func OpenSystem() (System, error) {
	if err := winmm.Load(); err != nil {
		return nil, fmt.Errorf("there are no MIDI ports: %w", err)
	}
	return winmmSystem{numbering{}}, nil
}

func (s winmmSystem) Close() {}

func (s winmmSystem) List() []Port {
	return slices.DeleteFunc(s.numbering.ports(inputDevices()), func(p Port) bool { return p.Name == "" })
}

func (s winmmSystem) Virtual(Receiver) (Link, error) { return nil, errors.ErrUnsupported }

func (s winmmSystem) Connect(p Port, receiver Receiver) (Link, error) {
	index := slices.Index(s.numbering.ports(inputDevices()), p)
	if index < 0 {
		return nil, errGone
	}
	l := &winmmLink{key: lastKey.Add(1), receiver: receiver, sysEx: newLentBuffers()}
	links.Store(l.key, l)
	var err error
	if l.handle, err = openInput(index, inputCallback(), l.key); err != nil {
		links.Delete(l.key)
		return nil, err
	}
	l.sysEx.lend(l.handle)
	if err := l.handle.start(); err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

var (
	// links has each open one under its key, which Windows hands to the callback.
	links   sync.Map
	lastKey atomic.Uintptr

	// inputCallback is made once, because Go never frees a callback.
	inputCallback = sync.OnceValue(func() uintptr { return windows.NewCallback(receive) })
)

// receive is a MidiInProc. A short message comes packed, with its status in the
// lowest byte. SysEx comes as the address of a buffer's header.
func receive(_ uintptr, kind uint32, key, packed, _ uintptr) uintptr {
	if kind == mimClose {
		links.Delete(key)
	}
	stored, _ := links.Load(key)
	switch l, isOpen := stored.(*winmmLink); {
	case !isOpen:
	case kind == mimData:
		bytes := []byte{byte(packed), byte(packed >> 8), byte(packed >> 16)}
		l.receiver.Receive(bytes[:1+midi.DataBytes(bytes[0])])
	case kind == mimLongData, kind == mimLongError:
		l.sysEx.deliver(packed, l.receiver)
	}
	return 0
}

type winmmLink struct {
	handle   inputHandle
	key      uintptr
	receiver Receiver
	sysEx    *lentBuffers
}

// Alive starts the input again, which has no effect, but fails once its device has been unplugged.
func (l *winmmLink) Alive() bool {
	_, open := links.Load(l.key)
	return open && l.handle.start() == nil
}

func (l *winmmLink) Close() {
	links.Delete(l.key)
	l.sysEx.takeBack(l.handle)
	l.handle.close()
}
