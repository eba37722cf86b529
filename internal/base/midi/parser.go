package midi

// A Message is a status byte and its data. Bytes that it lacks are zero.
type Message struct{ Status, Data1, Data2 byte }

// IsChannel reports whether b is the status of a channel message.
func IsChannel(b byte) bool { return b >= NoteOff && b < SysEx }

// DataBytes returns the number of data bytes that follow a status, and 0 for SysEx.
func DataBytes(status byte) int {
	switch kind := Kind(status); {
	case kind == Program, kind == Pressure, status == TimeCode, status == SongSelect:
		return 1
	case IsChannel(status), status == SongPosition:
		return 2
	}
	return 0
}

// A Parser holds the message in progress. Its zero value is ready to use.
//
// Every status byte but a real-time one abandons that message, so a stream that
// lost bytes is back in step at its next status. SysEx is skipped: a SysExReader gathers it.
type Parser struct {
	status    byte // the running status; zero while data is to be skipped
	first     byte
	haveFirst bool
}

// Feed takes the next byte, and reports whether it completes a channel message,
// a timing message, active sensing or a system reset.
func (p *Parser) Feed(b byte) (Message, bool) {
	switch {
	case b >= Clock:
		return Message{Status: b}, IsTiming(b) || b == ActiveSensing || b == SystemReset
	case IsChannel(b), b == SongPosition:
		*p = Parser{status: b}
	case b >= SysEx:
		*p = Parser{}
	case p.status == 0:
	case DataBytes(p.status) == 1:
		return Message{p.status, b, 0}, true
	case p.haveFirst:
		m := Message{p.status, p.first, b}
		p.haveFirst = false
		if p.status == SongPosition { // only channel messages have running status
			p.status = 0
		}
		return m, true
	default:
		p.first, p.haveFirst = b, true
	}
	return Message{}, false
}
