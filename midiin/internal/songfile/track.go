package songfile

import "github.com/sideband-synth/sideband/internal/base/midi"

const (
	statusMeta = midi.Meta
	metaEnd    = midi.MetaEndOfTrack
	metaTempo  = 0x51
)

// A track reads one chunk's events into a score.
type track struct {
	*score
	trackChunk
	pos        int
	nonZero    int  // the bytes from pos up to here are known to be zero
	alone      bool // the chunk is known not to swallow a later track
	tick       int64
	firstEvent int  // where its events start in the score
	parallel   bool // other tracks play at the same time

	running     byte // the running status
	interrupted bool // a meta or SysEx event came after the running status
	sysExReader *midi.SysExReader
	port        byte
	device      string // a name that has been chosen, and has no port yet
	ended       bool

	skipRealTime bool // a real-time byte in place of data is an intruder, not a value
	sawRealTime  bool
}

// readTrack adds a track to the score, and returns how many bytes it took up.
//
// A byte from 0xF8 up in mid-message is either a value out of range or a
// real-time message that a recorder let in. The wrong guess throws the rest of
// the track out of step, so the reading with fewer faults wins.
func (s *score) readTrack(chunk trackChunk, reader *midi.SysExReader, startTick int64, parallel bool) int {
	before := *s
	read := func(skipRealTime bool) track {
		*s, *reader = before, midi.SysExReader{}
		t := track{
			score: s, trackChunk: chunk, tick: startTick, firstEvent: len(s.events),
			parallel: parallel, skipRealTime: skipRealTime, sysExReader: reader, port: noPort,
		}
		t.readEvents()
		return t
	}
	t := read(false)
	if faults := s.repairs.total(); t.sawRealTime && s.weight <= MaxEvents {
		chunk.data = chunk.data[:t.pos+findTrack(chunk.data[t.pos:])]
		if t = read(true); s.repairs.total() >= faults {
			t = read(false)
		}
	}
	s.endTick = max(s.endTick, t.tick)
	return t.pos
}

func (t *track) readEvents() {
	for !t.atPadding() && t.weight <= MaxEvents {
		if t.readEvent(); !t.ended {
			continue
		}
		if !t.goesOn() {
			return
		}
		t.repairs.add(earlyEnd)
		t.ended = false
	}
	t.repairs.add(missingEnd)
}

// atPadding reports whether nothing but zeros is left.
func (t *track) atPadding() bool {
	t.nonZero = max(t.nonZero, t.pos)
	for t.nonZero < len(t.data) && t.data[t.nonZero] == 0 {
		t.nonZero++
	}
	return t.nonZero == len(t.data)
}

// goesOn reports whether what follows an end-of-track is more of this track.
func (t *track) goesOn() bool {
	rest := t.data[t.pos:]
	if !t.alone && findTrack(rest) < len(rest) {
		t.repairs.add(wrongTrackLength)
		return false
	}
	t.alone = true
	return t.sealed && len(rest) > 0
}

func (t *track) readEvent() {
	delta := t.number()
	if t.pos == len(t.data) {
		t.cut()
		return
	}
	t.tick += delta
	status := t.data[t.pos]
	if status <= midi.MaxData {
		t.readRunning()
		return
	}
	t.pos++
	switch {
	case midi.IsChannel(status):
		t.running, t.interrupted = status, false
		t.readChannel()
	case status == statusMeta:
		t.interrupted = true
		t.readMeta()
	case status == midi.SysEx || status == midi.EndOfSysEx:
		t.interrupted = true
		t.readSysEx(status, t.payload())
	default:
		t.skipSystem(status)
	}
}

func (t *track) readRunning() {
	if t.running == 0 {
		t.repairs.add(missingStatus)
		t.resync()
		return
	}
	if t.interrupted {
		t.repairs.add(carriedStatus)
		t.interrupted = false
	}
	t.readChannel()
}

func (t *track) readChannel() {
	var data [2]byte
	for i := range midi.DataBytes(t.running) {
		t.passRealTime()
		if t.pos == len(t.data) {
			t.cut()
			return
		}
		data[i] = t.data[t.pos]
		t.pos++
	}
	if data[0]|data[1] > midi.MaxData {
		// A key or controller number loses its top bit. An amount stops at full
		// scale instead, or a velocity of 128 would become a note-off.
		t.repairs.add(dataOverflow)
		data = [2]byte{data[0] & midi.MaxData, min(data[1], midi.MaxData)}
	}
	t.add(midi.Message{Status: t.running, Data1: data[0], Data2: data[1]})
}

func (t *track) passRealTime() {
	for t.pos < len(t.data) && t.data[t.pos] >= midi.Clock {
		t.sawRealTime = true
		if !t.skipRealTime {
			return
		}
		t.repairs.add(systemBytes)
		t.pos++
	}
}

func (t *track) readMeta() {
	if t.pos == len(t.data) {
		t.cut()
		return
	}
	kind := t.data[t.pos]
	t.pos++
	switch kind {
	case metaEnd:
		t.ended = true
		if t.pos < len(t.data) && t.data[t.pos] == 0 {
			t.pos++
		} else {
			t.repairs.add(missingEnd)
		}
	case metaTempo:
		if b := t.payload(); len(b) >= 3 && b[0]|b[1]|b[2] != 0 {
			t.addTempo(t.tick, uint32(b[0])<<16|uint32(b[1])<<8|uint32(b[2]))
			t.givesTempo = true
		} else {
			t.repairs.add(badTempo)
		}
	default:
		payload := t.payload()
		t.keepMeta(kind, payload)
		t.choosePort(kind, payload)
	}
}

// skipSystem passes a system common or real-time message, which has no place in a file.
func (t *track) skipSystem(status byte) {
	t.repairs.add(systemBytes)
	switch status {
	case midi.TimeCode, midi.SongSelect:
		t.pos++
	case midi.SongPosition:
		t.pos += 2
	}
	t.pos = min(t.pos, len(t.data))
}

func (t *track) add(m midi.Message) {
	if t.device != "" {
		t.useDevice()
	}
	if t.weight++; t.weight <= MaxEvents {
		t.events = append(t.events, Event{Time: t.tick, order: t.nextOrder(), Message: m, Port: t.port})
	}
}

func (t *track) nextOrder() uint32 { return afterResets + uint32(len(t.events)) }
