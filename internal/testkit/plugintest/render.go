package plugintest

import (
	"encoding/binary"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// Render returns the first frames of what `sideband render` makes of sorted MIDI events, with
// flags such as "--patch", "bell". It runs the binary that lies with the plugins, as the user.
// Like the plugin it starts on the organ, and its program changes walk the live bank.
// The latency is taken off already. Above 65,534 Hz the events must lie on even frames.
func (u User) Render(t testing.TB, rate, frames int, events []engine.Event, flags ...string) Sound {
	t.Helper()
	folder := t.TempDir()
	song, output := filepath.Join(folder, "song.mid"), filepath.Join(folder, "song.wav")
	// A song's end lifts its keys and is then faded out, so it comes well after the last frame.
	if err := os.WriteFile(song, midiFile(t, rate, frames+rate/10, events), 0o644); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(filepath.Join(Folder(t), "sideband"), "render", song, "-o", output, "--bits", "32", "--tail", "0", "--rate", strconv.Itoa(rate))
	command.Args, command.Env = append(command.Args, flags...), u.Env
	if said, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", command, err, said)
	}
	return ReadWAV(t, output).Cut(0, frames)
}

// midiFile encodes a take, which has no tempo, so that a beat lasts half a second and --tempo applies.
// A tick is one frame, or two where a beat would have too many ticks for the file's header.
func midiFile(t testing.TB, rate, frames int, events []engine.Event) []byte {
	t.Helper()
	tickFrames := 1
	if rate/2 > math.MaxInt16 {
		tickFrames = 2
	}
	var track []byte
	tick := 0
	add := func(frame int, message ...byte) {
		track = append(appendTicks(track, frame/tickFrames-tick), message...)
		tick = frame / tickFrames
	}
	add(0, append([]byte{midi.Meta, midi.MetaText, byte(len(midi.TakeSignature))}, midi.TakeSignature...)...)
	for _, e := range events {
		frame := int(e.Frame)
		if frame%tickFrames != 0 || frame < tick*tickFrames || frame > frames {
			t.Fatalf("the event %+v is out of order, past the end, or not on a tick of %d frames", e, tickFrames)
		}
		if e.SysEx != "" {
			add(frame, append(appendTicks([]byte{midi.SysEx}, len(e.SysEx)+1), e.SysEx+"\xF7"...)...)
		} else {
			add(frame, []byte{e.Status, e.Data1, e.Data2}[:1+midi.DataBytes(e.Status)]...)
		}
	}
	add(frames, midi.Meta, midi.MetaEndOfTrack, 0)

	file := []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01") // format 0, with one track
	file = binary.BigEndian.AppendUint16(file, uint16(rate/2/tickFrames))
	file = binary.BigEndian.AppendUint32(append(file, "MTrk"...), uint32(len(track)))
	return append(file, track...)
}

// appendTicks writes a variable-length number: seven bits a byte, and the top bit set in all but the last.
func appendTicks(track []byte, ticks int) []byte {
	for shift := 21; shift > 0; shift -= 7 {
		if ticks>>shift != 0 {
			track = append(track, 0x80|byte(ticks>>shift))
		}
	}
	return append(track, byte(ticks)&0x7F)
}
