package songfile

import "github.com/sideband-synth/sideband/internal/base/midi"

// maxNumber caps a variable-length number far above the format's 28 bits, and
// low enough that a file full of them cannot overflow a count of ticks.
const maxNumber = 1 << 35

// number reads a variable-length number.
func (t *track) number() (n int64) {
	for t.pos < len(t.data) {
		b := t.data[t.pos]
		t.pos++
		n = min(n<<7|int64(b&midi.MaxData), maxNumber)
		if b <= midi.MaxData {
			break
		}
	}
	return n
}

// payload reads a length and that many bytes. It returns nil if they are not there.
func (t *track) payload() []byte {
	length := t.number()
	if length <= int64(len(t.data)-t.pos) {
		start := t.pos
		t.pos += int(length)
		return t.data[start:t.pos]
	}
	if t.sealed { // the track is whole, so it is the length that is wrong
		t.repairs.add(wrongEventLength)
		t.resync()
	} else {
		t.cut()
	}
	return nil
}

// resync moves on to the next thing that looks like a delta time and an event.
func (t *track) resync() {
	for ; t.pos+2 < len(t.data); t.pos++ {
		delta, status, data := t.data[t.pos], t.data[t.pos+1], t.data[t.pos+2]
		if delta|data <= midi.MaxData && (midi.IsChannel(status) || status == statusMeta) {
			return
		}
	}
	t.pos = len(t.data)
}

// cut gives up on an event that runs past the end of the track.
func (t *track) cut() {
	t.repairs.add(cutEvent)
	t.pos = len(t.data)
}
