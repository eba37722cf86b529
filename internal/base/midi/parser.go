package midi

// A Message is a status byte and its data. Bytes that it lacks are zero.
type Message struct{ Status, Data1, Data2 byte }

// IsChannel reports whether b is the status of a channel message.
func IsChannel(b byte) bool { return b >= NoteOff && b < SysEx }

// DataBytes returns the number of data bytes that follow a channel status.
func DataBytes(status byte) int {
	if kind := Kind(status); kind == Program || kind == Pressure {
		return 1
	}
	return 2
}

// A Parser holds the message in progress. Its zero value is ready to use.
//
// Every status byte but a real-time one abandons that message, so a stream that
// lost bytes is back in step at its next status. SysEx is skipped, never stored.
type Parser struct {
	status    byte // the running status; zero while data is to be skipped
	first     byte
	haveFirst bool
}

// Feed takes the next byte, and reports whether it completes a channel message,
// active sensing or a system reset.
func (p *Parser) Feed(b byte) (Message, bool) {
	switch {
	case b >= Clock:
		return Message{Status: b}, b == ActiveSensing || b == SystemReset
	case b >= SysEx:
		*p = Parser{}
	case IsChannel(b):
		*p = Parser{status: b}
	case p.status == 0:
	case DataBytes(p.status) == 1:
		return Message{p.status, b, 0}, true
	case p.haveFirst:
		p.haveFirst = false
		return Message{p.status, p.first, b}, true
	default:
		p.first, p.haveFirst = b, true
	}
	return Message{}, false
}
