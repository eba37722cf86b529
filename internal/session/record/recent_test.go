package record

import (
	"errors"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
)

// pass lets time go by, with a report at its end.
func (r *rig) pass(d time.Duration) {
	r.wait(d)
	r.Follow(host.Status{})
}

func (r *rig) saveRecent() []engine.Event {
	r.t.Helper()
	_, err := r.SaveRecent(r.path)
	must(r.t, err)
	return readTake(r.t, r.path).Events
}

func TestTheLastTenMinutesAreSavedFromTheirFirstNote(t *testing.T) {
	r := newRig(t)
	r.pass(0)
	r.play(upper, engine.ProgramChange(1, 9), engine.NoteOn(1, 40, 100))
	r.pass(3 * time.Minute)
	r.play(upper, knob(7, 80))
	r.pass(300 * time.Millisecond)
	r.wait(10 * time.Millisecond)
	r.play(upper, engine.NoteOff(1, 40), engine.NoteOn(1, 60, 100))
	r.pass(9 * time.Minute)
	r.play(panel, engine.ToggleRotor())
	r.wait(time.Second)
	const first = 10 * time.Millisecond
	expectEvents(t, r.saveRecent(),
		by(upper, 0, engine.ProgramChange(1, 9)), by(upper, 0, knob(7, 80)), by(upper, first, engine.NoteOn(1, 60, 100)),
		by(panel, first+9*time.Minute, engine.ToggleRotor()), by(upper, first+9*time.Minute+time.Second, engine.Release(0)))
}

func TestWithoutARecentNoteNothingIsSaved(t *testing.T) {
	r := newRig(t)
	r.pass(0)
	r.play(upper, engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60))
	r.pass(11 * time.Minute)
	r.play(upper, knob(1, 64))
	if _, err := r.SaveRecent(r.path); !errors.Is(err, ErrNothingPlayed) || exists(r.path) {
		t.Errorf("got %v", err)
	}
}

func TestAFloodOfControllersCostsNeitherMemoryNorNotesNorPresses(t *testing.T) {
	r := newRig(t)
	r.pass(0)
	var want []engine.Event
	for second := range 40 {
		for _, e := range []engine.Event{engine.NoteOn(1, second, 100), knob(82, 127), knob(82, 0), engine.NoteOff(1, second)} {
			r.play(upper, e)
			want = append(want, by(upper, r.elapsed, e))
		}
		for i := range 40_000 {
			r.play(lower, knob(12+i%8, i%127))
		}
		r.pass(time.Second)
	}
	held := 0
	for _, p := range r.history.passages {
		held += cap(p.messages) * int(unsafe.Sizeof(message{}))
	}
	if held > maxHistoryBytes*5/4 {
		t.Errorf("the history holds %d MB", held>>20)
	}
	expectEvents(t, slices.DeleteFunc(r.saveRecent(), func(e engine.Event) bool { return e.Inputs == lower }), want...)
}
