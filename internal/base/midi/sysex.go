package midi

// MaxSysEx is the longest SysEx that is kept. The longest that Sideband acts on, which retunes 127 keys, has 515 bytes.
const MaxSysEx = 1024

// A SysExReader gathers System Exclusive messages from a stream of bytes. Its zero value is ready to use.
//
// Any other status but a real-time one abandons the message in progress.
type SysExReader struct {
	body   [MaxSysEx]byte
	length int
	isOpen bool
}

// Feed takes the next byte. If that completes a message, it returns the
// bytes between SysEx and EndOfSysEx, which hold until the next call.
func (r *SysExReader) Feed(b byte) (body []byte, ok bool) {
	switch {
	case b >= Clock:
	case b == SysEx:
		r.length, r.isOpen = 0, true
	case !r.isOpen:
	case b <= MaxData && r.length < len(r.body):
		r.body[r.length] = b
		r.length++
	default:
		r.isOpen = false
		return r.body[:r.length], b == EndOfSysEx
	}
	return nil, false
}
