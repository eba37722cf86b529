// Package port is the operating system's MIDI ports, received through RtMidi
// everywhere but on Windows.
//
// RtMidi's Go binding crashes if a client is closed while a message arrives, so
// nothing here closes a client that may still be receiving.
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

// A Receiver takes MIDI bytes on a thread of the driver's.
type Receiver func(bytes []byte)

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
