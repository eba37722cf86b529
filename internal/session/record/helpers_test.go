package record

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"gitlab.com/gomidi/midi/v2/smf"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/midiin"
)

// microseconds is the rate at which takes are read back.
const microseconds = 1_000_000

// devices are the inputs' names, by source.
var devices = []string{"", "Upper keys", "Lower keys", "Pedalboard"}

const panel, upper, lower = 0, 1, 2

// A rig is a recorder with a clock that the test moves. Its MIDI take has no goroutine, and is flushed by hand.
type rig struct {
	*Recorder
	t        *testing.T
	path     string
	elapsed  time.Duration
	controls []engine.Control
	reports  []string
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, path: filepath.Join(t.TempDir(), "take.mid")}
	r.Recorder = New(Config{
		Report:   func(line string) { r.reports = append(r.reports, line) },
		Controls: func() []engine.Control { return r.controls },
		Clock:    func() time.Time { return time.Unix(0, 0).Add(r.elapsed) },
	})
	return r
}

// newRecordingRig has a take that began with the performance.
func newRecordingRig(t *testing.T) *rig {
	r := newRig(t)
	r.begin()
	r.Follow(host.Status{})
	return r
}

func (r *rig) begin() { r.midi = r.newMIDITake(Files{MIDI: r.path}, false) }

func (r *rig) wait(d time.Duration) { r.elapsed += d }

func (r *rig) play(device int, events ...engine.Event) {
	for _, e := range events {
		e.Source = uint16(device + 1)
		r.Hear(e, devices[device])
	}
}

func (r *rig) flush() {
	r.t.Helper()
	_, err := r.midi.flush()
	must(r.t, err)
}

func (r *rig) finish() midiin.Take {
	r.t.Helper()
	r.midi.stop(r.now())
	r.flush()
	must(r.t, r.midi.disk.close())
	return readTake(r.t, r.path)
}

// readTake checks a file, and reads it with each event's device as its Inputs.
func readTake(t *testing.T, path string) midiin.Take {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return parseTake(t, data)
}

func parseTake(t *testing.T, data []byte) midiin.Take {
	t.Helper()
	strictMessages(t, data)
	song, err := midiin.ParseSong("take.mid", data)
	must(t, err)
	if song.Warning() != "" || !song.IsTake() {
		t.Fatalf("it is no sound take: %s", song.Warning())
	}
	return song.Take(microseconds, func(name string) uint8 { return uint8(slices.Index(devices, name)) })
}

// strictMessages returns the channel messages that another program reads. The file must be
// exactly as long as it says, end with an end-of-track, and lift every key and pedal, but none twice.
func strictMessages(t *testing.T, data []byte) (messages []midi.Message) {
	t.Helper()
	if length := int(binary.BigEndian.Uint32(data[headerBytes-4:])); length != len(data)-headerBytes {
		t.Fatalf("a track of %d bytes says that it has %d", len(data)-headerBytes, length)
	}
	file, err := smf.ReadFrom(bytes.NewReader(data))
	must(t, err)
	if len(file.Tracks) != 1 || !file.Tracks[0].IsClosed() || !bytes.HasSuffix(data, endOfTrack) {
		t.Fatal("the track has no end")
	}
	down := map[[2]byte]int{}
	for _, e := range file.Tracks[0] {
		if e.Message.IsMeta() {
			continue
		}
		bytes := append(slices.Clone(e.Message), 0)
		m := midi.Message{Status: bytes[0], Data1: bytes[1], Data2: bytes[2]}
		messages = append(messages, m)
		switch key := [2]byte{m.Status & 0x0F, m.Data1}; {
		case m.IsStrike():
			down[key]++
		case m.IsLift():
			if down[key]--; down[key] < 0 {
				t.Fatalf("key %v is lifted, but is not down", key)
			}
		case m.MovesPedal():
			down[[2]byte{m.Status, m.Data1}] = int(m.Data2)
		}
	}
	for key, count := range down {
		if count != 0 {
			t.Fatalf("% X hangs", key)
		}
	}
	return messages
}

// by returns an event as readTake gives it, less its Source.
func by(device int, at time.Duration, e engine.Event) engine.Event {
	e.Source, e.Inputs = 0, uint8(device)
	return e.At(at.Microseconds())
}

// expectEvents allows each event half a tick. Only releases may follow the wanted ones.
func expectEvents(t *testing.T, got []engine.Event, want ...engine.Event) {
	t.Helper()
	const halfTick = microseconds/ticksPerSecond/2 + 2
	show := func(e engine.Event) string {
		return fmt.Sprintf("% X from %q at %d µs", []byte{e.Status, e.Data1, e.Data2}, devices[e.Inputs], e.Frame)
	}
	for i, e := range got {
		if i >= len(want) {
			if bytesOf(e) != release {
				t.Fatalf("event %d, %s, is not wanted", i, show(e))
			}
		} else if w := want[i]; bytesOf(e) != bytesOf(w) || e.Inputs != w.Inputs || max(e.Frame-w.Frame, w.Frame-e.Frame) > halfTick {
			t.Fatalf("event %d is %s, want %s", i, show(e), show(w))
		}
	}
	if len(got) < len(want) {
		t.Fatalf("the events end before %s", show(want[len(got)]))
	}
}

func knob(controller, value int) engine.Event { return engine.ControlChange(1, controller, value) }
