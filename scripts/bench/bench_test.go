package main

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/midiin"
)

// stereoWAV has 16-bit samples of one value for some seconds, and then silence.
func stereoWAV(t *testing.T, value uint16, loudSeconds, seconds int) string {
	const header = "RIFF\x00\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x02\x00\x80\xbb\x00\x00\x00\xee\x02\x00\x04\x00\x10\x00data"
	samples := make([]byte, 4*rate*seconds)
	for i := range 2 * rate * loudSeconds {
		binary.LittleEndian.PutUint16(samples[2*i:], value)
	}
	path := filepath.Join(t.TempDir(), "sound.wav")
	if err := os.WriteFile(path, append(binary.LittleEndian.AppendUint32([]byte(header), uint32(len(samples))), samples...), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWorkLeftUndoneIsRefused(t *testing.T) {
	const halfScale = 1 << 14
	released := &contender{sound: sound{seconds: 4, levelDB: 20 * math.Log10(0.5)}}
	for _, test := range []struct{ name, path, complaint string }{
		{"the same", stereoWAV(t, halfScale, 4, 4), ""},
		{"cut short", stereoWAV(t, halfScale, 3, 3), "wrote 3.0 s"},
		{"silent", stereoWAV(t, 0, 4, 4), "not 4 s of sound"},
		{"silent from the middle on", stereoWAV(t, halfScale, 2, 4), "played at -9.0 dBFS"},
	} {
		heard, err := measureSound(test.path)
		if err == nil {
			err = (&contender{output: test.path, sound: heard, release: released}).checkSound(4)
		}
		if (err == nil) != (test.complaint == "") || err != nil && !strings.Contains(err.Error(), test.complaint) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.complaint)
		}
	}
}

func TestTheFactoryPatchesGet32NotesInEachSecond(t *testing.T) {
	song, err := midiin.ParseSong("struck", struckNotes())
	if err != nil {
		t.Fatal(err)
	}
	var struck [factorySeconds]int
	for _, e := range song.Events(rate) {
		if e.Status == midi.NoteOn {
			struck[e.Frame/rate]++
		}
	}
	for second, count := range struck {
		if count != 32 {
			t.Errorf("second %d has %d notes", second, count)
		}
	}
}
