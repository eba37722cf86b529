//go:build unix

package midiin

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func newFIFO(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "fifo")
	check(t, syscall.Mkfifo(path, 0o600))
	return path
}

func TestNotesSoundOnBetweenAFIFOsWriters(t *testing.T) {
	first, second := newFIFO(t), newFIFO(t)
	_, e := listenTo(t, first, second)
	check(t, os.WriteFile(first, []byte("\x90\x3C\x64\x90\x3E"), 0))
	e.want(t, 16, engine.NoteOn(1, 60, 100))
	check(t, os.WriteFile(second, []byte("\x90\x40\x64"), 0))
	e.want(t, 17, engine.NoteOn(1, 64, 100))
	check(t, os.WriteFile(first, []byte("\x80\x3C\x00"), 0))
	e.want(t, 16, engine.NoteOff(1, 60))
}

func TestAFIFOThatIsMadeAgainPlaysAgain(t *testing.T) {
	path := newFIFO(t)
	_, e := listenTo(t, path)
	check(t, os.WriteFile(path, []byte("\x90\x3C\x64"), 0))
	e.want(t, 16, engine.NoteOn(1, 60, 100))
	check(t, os.Rename(newFIFO(t), path))
	e.want(t, 16, engine.Release(0))
	go func() { _ = os.WriteFile(path, []byte("\x90\x3E\x64"), 0) }() // waits for a reader
	e.want(t, 16, engine.NoteOn(1, 62, 100))
}

func TestClockAndTransportArePassedOn(t *testing.T) {
	path := newFIFO(t)
	_, e := listenTo(t, path)
	check(t, os.WriteFile(path, []byte("\xF2\x10\x01\xFB\xF8\xFC"), 0))
	for _, want := range []engine.Event{{Status: 0xF2, Data1: 16, Data2: 1}, {Status: 0xFB}, {Status: 0xF8}, {Status: 0xFC}} {
		e.want(t, 16, want)
	}
}

func TestOpenLeavesOutTheClock(t *testing.T) {
	path, e := newFIFO(t), ear{events: make(chan engine.Event, 8)}
	in, err := Open([]string{path}, func(event engine.Event) { e.events <- event }, nil)
	check(t, err)
	defer in.Close()
	check(t, os.WriteFile(path, []byte("\xFA\xF8\x90\x3C\x64"), 0))
	e.want(t, 16, engine.NoteOn(1, 60, 100))
}
