//go:build cgo && !linux && !windows

package port

import (
	"errors"
	"sync/atomic"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"
)

// errRefused stands in for RtMidi's errors, whose text is read from freed memory.
var errRefused = errors.New("the system's MIDI service refused")

// queueMessages sizes RtMidi's own queue, which a callback bypasses.
const queueMessages = 16

// A listener is an RtMidi client whose receiver can be changed while it runs.
//
// RtMidi's Go binding crashes if a client is closed while a message arrives, so
// a listener that may still be receiving is never closed.
type listener struct {
	client   rtmidi.MIDIIn
	receiver atomic.Pointer[Receiver]
}

// newListener makes a client, and has open give it a port.
func newListener(name string, open func(rtmidi.MIDIIn) error) (*listener, error) {
	client, err := rtmidi.NewMIDIIn(rtmidi.APIUnspecified, name, queueMessages)
	if err != nil {
		return nil, errRefused
	}
	l := &listener{client: client}
	const ignoreSysEx, ignoreClock, ignoreSensing = false, false, false
	if client.IgnoreTypes(ignoreSysEx, ignoreClock, ignoreSensing) != nil ||
		client.SetCallback(l.receive) != nil || open(client) != nil {
		_ = client.CancelCallback() // repeats the error
		client.Destroy()            // Close would leak a client that has failed
		return nil, errRefused
	}
	return l, nil
}

func (l *listener) receive(_ rtmidi.MIDIIn, bytes []byte, _ float64) {
	if receiver := l.receiver.Load(); receiver != nil {
		(*receiver).Receive(bytes)
	}
}
