package midiin

import (
	"bytes"
	"cmp"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2/smf"

	"github.com/sideband-synth/sideband/engine"
)

const rate = 48000

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func isNoteOn(e engine.Event) bool { return e.Status&0xF0 == 0x90 && e.Data2 > 0 }

func noteOns(events []engine.Event) []engine.Event {
	return slices.DeleteFunc(events, func(e engine.Event) bool { return !isNoteOn(e) })
}

func TestEachTestFileDoesWhatItsTextSays(t *testing.T) {
	dir := os.Getenv("SIDEBAND_TESTDATA")
	if dir == "" {
		t.Skip("set SIDEBAND_TESTDATA to a folder that holds midi/")
	}
	paths := must(filepath.Glob(filepath.Join(dir, "midi", "*.mid")))
	if len(paths) == 0 {
		t.Fatalf("no MIDI files in %s", dir)
	}
	for _, path := range paths {
		name := strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), "test-"), ".mid")
		t.Run(name, func(t *testing.T) { checkTestFile(t, name, path) })
	}
}

func checkTestFile(t *testing.T, name, path string) {
	is := func(kinds ...string) bool {
		return slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasPrefix(name, kind) })
	}
	song, err := ReadSong(path)
	if is("empty-file", "not-a-midi") {
		if err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want a refusal that names the file", err)
		}
		return
	}
	check(t, err)
	if damaged := is("corrupt", "illegal", "running", "2-tracks-type-0"); damaged != (song.Warning() != "") {
		t.Errorf("the warning is %q", song.Warning())
	}
	notes := noteOns(song.Events(rate))
	switch {
	case is("c-major", "corrupt", "illegal", "running", "vlq", "non-midi", "smpte"):
		var scale []engine.Event
		for i, key := range []int{60, 62, 64, 65, 67, 69, 71, 72} {
			scale = append(scale, engine.NoteOn(1, key, 127).At(int64(i)*rate/2))
		}
		if !slices.Equal(notes, scale) {
			t.Errorf("not a C major scale: %v", notes)
		}
	case is("2-tracks"):
		if together := notes[0].Frame == notes[1].Frame; len(notes) != 16 || together == is("2-tracks-type-2") {
			t.Errorf("the two scales are %v", notes)
		}
	case is("silence"):
		if len(notes) != 0 || song.Seconds() != 5 {
			t.Errorf("%d notes in %v s, want none in 5", len(notes), song.Seconds())
		}
	case is("track-length"):
		if song.Seconds() != 1.5 {
			t.Errorf("lasts %v s, want 1.5", song.Seconds())
		}
	}
}

func TestRealSongsReadAsAnotherReaderReadsThem(t *testing.T) {
	paths := must(filepath.Glob("/usr/share/games/openttd/baseset/openmsx/*.mid"))
	if len(paths) == 0 {
		t.Skip("install Debian's openttd-openmsx for real songs")
	}
	for _, path := range paths {
		song := must(ReadSong(path))
		got, want := noteOns(song.Events(rate)), notesBySMF(path)
		if len(want) == 0 || !slices.EqualFunc(got, want, func(a, b engine.Event) bool {
			return a.At(0) == b.At(0) && math.Abs(float64(a.Frame-b.Frame)) <= 1
		}) {
			t.Errorf("%s: its %d notes differ from the other reader's %d", path, len(got), len(want))
		}
		if song.Warning() != "" {
			t.Error(song.Warning())
		}
	}
}

// notesBySMF reads a well-formed file with gomidi, timing its ticks by plain sums.
func notesBySMF(path string) (notes []engine.Event) {
	type timed struct {
		tick    int64
		message smf.Message
	}
	file := must(smf.ReadFrom(bytes.NewReader(must(os.ReadFile(path)))))
	var all []timed
	for _, track := range file.Tracks {
		var tick int64
		for _, e := range track {
			tick += int64(e.Delta)
			all = append(all, timed{tick, e.Message})
		}
	}
	slices.SortStableFunc(all, func(a, b timed) int { return cmp.Compare(a.tick, b.tick) })
	seconds, bpm, last := 0.0, 120.0, int64(0)
	for _, e := range all {
		seconds += float64(e.tick-last) / float64(file.TimeFormat.(smf.MetricTicks)) * 60 / bpm
		last = e.tick
		e.message.GetMetaTempo(&bpm)
		if m := e.message; len(m) == 3 {
			notes = append(notes, engine.Event{Frame: int64(math.Round(seconds * rate)), Status: m[0], Data1: m[1], Data2: m[2]})
		}
	}
	return noteOns(notes)
}

func TestAFileOverTheSizeLimitIsRefusedByName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.mid")
	check(t, os.WriteFile(path, nil, 0o600))
	check(t, os.Truncate(path, 32<<20+1))
	if _, err := ReadSong(path); err == nil || !strings.Contains(err.Error(), "huge.mid") || !strings.Contains(err.Error(), "32") {
		t.Errorf("got %v, want the file and the limit", err)
	}
}

func TestOnlyEventsWithTempoHasTheTempoMap(t *testing.T) {
	const track = "\x00\xFF\x51\x03\x0F\x42\x40" + "\x60\x90\x3C\x64\x00\xFF\x51\x03\x07\xA1\x20" + "\x60\xFF\x2F\x00"
	path := filepath.Join(t.TempDir(), "song.mid")
	check(t, os.WriteFile(path, []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60MTrk\x00\x00\x00\x16"+track), 0o600))
	song := must(ReadSong(path))
	messages := []engine.Event{engine.NoteOn(1, 60, 100).At(rate), engine.Release(0).At(rate * 3 / 2)}
	if got := song.Events(rate); !slices.Equal(got, messages) {
		t.Errorf("the events are %v", got)
	}
	tempos := []engine.Event{engine.SongBeat(0), engine.SongTempo(60), engine.SongTempo(120).At(rate)}
	if got := song.EventsWithTempo(rate); !slices.Equal(got, append(tempos, messages...)) {
		t.Errorf("with the tempo they are %v", got)
	}
}
