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
	l := &winmmLink{key: lastKey.Add(1)}
	receivers.Store(l.key, receiver)
	var err error
	if l.handle, err = openInput(index, inputCallback(), l.key); err != nil {
		receivers.Delete(l.key)
		return nil, err
	}
	if err := l.handle.start(); err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

var (
	// receivers has each link's Receiver under its key, which Windows hands to the callback.
	receivers sync.Map
	lastKey   atomic.Uintptr

	// inputCallback is made once, because Go never frees a callback.
	inputCallback = sync.OnceValue(func() uintptr { return windows.NewCallback(receive) })
)

// receive is a MidiInProc. A short message comes packed, with its status in the
// lowest byte. SysEx never comes, since Windows is given no buffer for it.
func receive(_ uintptr, kind uint32, key, packed, _ uintptr) uintptr {
	if kind == mimClose {
		receivers.Delete(key)
	}
	if receiver, ok := receivers.Load(key); ok && kind == mimData {
		bytes := []byte{byte(packed), byte(packed >> 8), byte(packed >> 16)}
		receiver.(Receiver).Receive(bytes[:1+midi.DataBytes(bytes[0])])
	}
	return 0
}

type winmmLink struct {
	handle inputHandle
	key    uintptr
}

// Alive starts the input again, which has no effect, but fails once its device has been unplugged.
func (l *winmmLink) Alive() bool {
	_, open := receivers.Load(l.key)
	return open && l.handle.start() == nil
}

func (l *winmmLink) Close() {
	receivers.Delete(l.key)
	l.handle.close()
}
