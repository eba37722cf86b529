package record

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// ticksPerBeat is a multiple of every sequencer's usual grid. A take gives no tempo, so
	// a beat lasts half a second and a tick 0.13 ms.
	ticksPerBeat   = 3840
	ticksPerSecond = ticksPerBeat * midi.DefaultTempo / 60
	maxDelta       = 1<<28 - 1

	// A track is full a little before the reader's limits, which leaves room for its padding and its ending.
	maxTrackSpan   = midi.MaxFileHours * time.Hour
	maxTrackBytes  = midi.MaxFileBytes - 2<<20
	maxTrackEvents = midi.MaxFileEvents - 200_000

	liftVelocity = 64 // MIDI's for a keyboard that measures none
)

// A track encodes messages as the events of a take. It knows which keys and pedals are down.
type track struct {
	data   []byte // not yet taken by the file
	tick   int64
	device string // the name last written
	down   map[hold]int

	bytes, events int // of the whole track
}

// A hold is a key or a pedal of one input. Its message is the one that lifts it.
type hold struct {
	input string
	lift  midi.Message
}

// An opening is what a take needs in order to begin in the middle.
type opening struct {
	checkpoint
	chase chase
}

// newTrack begins with the opening twice over: as messages, which any program can play,
// and then as the engine's snapshot, which also has what no message can say.
func newTrack(start opening, controls []engine.Control) *track {
	t := &track{down: map[hold]int{}}
	t.meta(midi.MetaText, midi.TakeSignature)
	if start.hasSetList {
		t.meta(midi.MetaMarker, markerOf(bytesOf(engine.ChooseEntry(start.entry))))
	}
	if start.backingPlays {
		t.meta(midi.MetaMarker, markerOf(bytesOf(engine.Act(engine.PlayBacking))))
	}
	for _, m := range start.chase.messages(controls, start.hasSetList) {
		t.add(0, m)
		if start.snapshot != nil && m.MovesPedal() && m.Data2 > 0 { // the snapshot has the pedal by its input's number
			t.meta(midi.MetaPrivate, midi.PrivateSource+strconv.Itoa(int(m.input.source)))
		}
	}
	if start.snapshot != nil {
		t.meta(midi.MetaPrivate, midi.PrivateSnapshot+string(start.snapshot))
	}
	return t
}

// markerOf returns the text that stands for an event that a MIDI file has no message for, or else "".
func markerOf(m midi.Message) string {
	event := engine.Event{Status: m.Status, Data1: m.Data1, Data2: m.Data2}
	if action, ok := event.Action(); ok {
		return midi.MarkerPrefix + string(action)
	}
	if entry, ok := event.Entry(); ok {
		return midi.MarkerPrefix + midi.MarkerEntry + strconv.Itoa(entry+1)
	}
	switch m.Status {
	case engine.ToggleRotor().Status:
		return midi.MarkerPrefix + midi.MarkerRotor
	case release.Status:
		return midi.MarkerPrefix + midi.MarkerRelease
	case midi.SystemReset:
		return midi.MarkerPrefix + midi.MarkerReset
	}
	return ""
}

func (t *track) isFull(at time.Duration) bool {
	return at > maxTrackSpan || t.bytes > maxTrackBytes || t.events > maxTrackEvents
}

// add leaves out the note-off of a key that the track has not pressed.
func (t *track) add(at time.Duration, m message) {
	name := m.input.name
	key := hold{name, midi.Message{Status: midi.NoteOff | byte(midi.Channel(m.Status)), Data1: m.Data1, Data2: liftVelocity}}
	pedal := hold{name, midi.Message{Status: m.Status, Data1: m.Data1}}
	switch {
	case m.IsStrike():
		t.down[key]++
	case m.IsLift() && t.down[key] == 0:
		return
	case m.IsLift() && t.down[key] > 1:
		t.down[key]--
	case m.IsLift():
		delete(t.down, key)
	case m.MovesPedal() && m.Data2 > 0:
		t.down[pedal] = 1
	case m.MovesPedal():
		delete(t.down, pedal)
	}
	delta := t.advance(at)
	if name != t.device {
		t.metaAfter(delta, midi.MetaDeviceName, name)
		t.device, delta = name, 0
	}
	if midi.IsChannel(m.Status) {
		t.message(delta, m.Message)
		return
	}
	if m.sysEx != nil {
		t.event(delta, append(append(appendNumber([]byte{midi.SysEx}, int64(len(*m.sysEx)+1)), *m.sysEx...), midi.EndOfSysEx))
	} else {
		t.metaAfter(delta, midi.MetaMarker, markerOf(m.Message))
	}
	if m.Message == release || m.Status == midi.SystemReset {
		t.spellOut(m)
	}
}

// spellOut follows a release or a reset with the messages that say the same to other programs.
func (t *track) spellOut(m message) {
	for _, h := range t.holds() {
		if h.input == m.input.name || m.Status == midi.SystemReset {
			for range t.down[h] {
				t.message(0, h.lift)
			}
			delete(t.down, h)
		}
	}
}

func (t *track) holds() []hold {
	return slices.SortedFunc(maps.Keys(t.down), func(a, b hold) int {
		return cmp.Or(cmp.Compare(a.input, b.input), cmp.Compare(a.lift.Status, b.lift.Status), cmp.Compare(a.lift.Data1, b.lift.Data1))
	})
}

// ending returns the events that would end the track at a time, with every key and pedal lifted. The track can still go on.
func (t *track) ending(at time.Duration) []byte {
	end := track{tick: t.tick, device: t.device, down: maps.Clone(t.down)}
	end.metaAfter(end.advance(min(at, maxTrackSpan)), midi.MetaText, "")
	for len(end.down) > 0 {
		end.add(0, message{input: &input{name: end.holds()[0].input}, Message: release})
	}
	return end.data
}

// take returns the events since the last call.
func (t *track) take() []byte {
	data := t.data
	t.data = nil
	return data
}

// advance returns the delta time to a time, or 0 if that has passed. It bridges a silence that is too long for one.
func (t *track) advance(at time.Duration) int64 {
	tick := max(int64((at*ticksPerSecond+time.Second/2)/time.Second), t.tick)
	delta := tick - t.tick
	for ; delta > maxDelta; delta -= maxDelta {
		t.metaAfter(maxDelta, midi.MetaText, "")
	}
	t.tick = tick
	return delta
}

func (t *track) message(delta int64, m midi.Message) {
	t.event(delta, []byte{m.Status, m.Data1, m.Data2}[:1+midi.DataBytes(m.Status)])
}

func (t *track) meta(kind byte, text string) { t.metaAfter(0, kind, text) }

func (t *track) metaAfter(delta int64, kind byte, text string) {
	t.event(delta, append(appendNumber([]byte{midi.Meta, kind}, int64(len(text))), text...))
}

func (t *track) event(delta int64, event []byte) {
	before := len(t.data)
	t.data = append(appendNumber(t.data, delta), event...)
	t.bytes += len(t.data) - before
	t.events++
}

// appendNumber appends a variable-length number.
func appendNumber(b []byte, n int64) []byte {
	for shift := 21; shift > 0; shift -= 7 {
		if n>>shift > 0 {
			b = append(b, byte(n>>shift)|0x80)
		}
	}
	return append(b, byte(n)&midi.MaxData)
}

// headerBytes is where the first event of a file lies.
const headerBytes = 22

var endOfTrack = []byte{0, midi.Meta, midi.MetaEndOfTrack, 0}

// wholeFile returns a file of format 0 whose track is the parts and an end-of-track.
func wholeFile(parts ...[]byte) []byte {
	events := bytes.Join(parts, nil)
	file := binary.BigEndian.AppendUint16([]byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01"), ticksPerBeat)
	file = binary.BigEndian.AppendUint32(append(file, "MTrk"...), uint32(len(events)+len(endOfTrack)))
	return slices.Concat(file, events, endOfTrack)
}
