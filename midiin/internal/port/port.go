// Package port is the operating system's MIDI ports: the ALSA sequencer's on
// Linux, WinMM's on Windows, and CoreMIDI's, through RtMidi, on macOS.
package port

import (
	"errors"
	"runtime"
)

// HasVirtual says whether this system lets a program offer a port.
const HasVirtual = runtime.GOOS != "windows"

// VirtualName is the name of the port that other programs can play into.
const VirtualName = "Sideband"

var (
	errGone = errors.New("it has gone")
	errBusy = errors.New("another program is using it")
)

// A Port is something that can be listened to.
type Port struct {
	Name     string
	Device   string // the name of the port's owner, where the system has one
	Address  string // tells namesakes apart; may change on a replug
	Hardware bool
	Merged   bool // it carries all that the device's other ports do, as a MIDI 2.0 endpoint does
}

// A Receiver takes what a port sends, on a goroutine or thread of the link's.
type Receiver interface {
	// Receive must not keep bytes.
	Receive(bytes []byte)
	// Overflowed says that messages came faster than they were read, and some
	// were lost. Only Linux tells of that.
	Overflowed()
}

// A System lists and connects ports. One goroutine at a time may use it and its links.
type System interface {
	// List returns the ports there are now, except any Sideband's.
	List() []Port
	Connect(Port, Receiver) (Link, error)
	// Virtual offers a port named VirtualName, if HasVirtual.
	Virtual(Receiver) (Link, error)
	// Close follows the closing of every link.
	Close()
}

// A Link is a connection to a port.
type Link interface {
	// Alive reports whether the port's messages still reach the receiver.
	Alive() bool
	Close()
}
