// Package port is the operating system's MIDI ports, received through RtMidi.
//
// RtMidi's Go binding crashes if a client is closed while a message arrives, so
// nothing here closes a client that may still be receiving.
package port

// VirtualName is the name of the port that other programs can play into.
const VirtualName = "Sideband"

// clientName names the helper clients. Programs that look a client up by name
// prefer an exact match, so they find the virtual port and not these.
const clientName = VirtualName + " input"

// A Port is something that can be listened to.
type Port struct {
	Name     string
	Device   string // the name of the port's owner, where the system has one
	Address  string // tells namesakes apart; may change on a replug
	Hardware bool
}

// A Receiver takes MIDI bytes on a thread of the driver's.
type Receiver func(bytes []byte)

// A System lists and connects ports. One goroutine at a time may use it and its links.
type System interface {
	// List returns the ports there are now, except any Sideband's.
	List() []Port
	Connect(Port, Receiver) (Link, error)
	// Virtual offers a port named VirtualName.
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
