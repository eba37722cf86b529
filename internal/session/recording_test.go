package session

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/midiin"
)

// expectTake wants one MIDI file in the current folder, which the notice names. It must have key 62
// and no other, and a snapshot in which the organ's first drawbar has been moved.
func expectTake(t *testing.T, notice string) {
	t.Helper()
	paths, _ := filepath.Glob("*.mid")
	if len(paths) != 1 || !strings.Contains(notice, paths[0]) {
		t.Fatalf("the files are %q, and the notice %q", paths, notice)
	}
	song, err := midiin.ReadSong(paths[0])
	must(t, err)
	take := song.Take(48000, func(string) uint8 { return 0 })
	if take.Events[0].Data1 != 62 || slices.ContainsFunc(take.Events, func(e engine.Event) bool { return e.Data1 == 60 }) {
		t.Errorf("the events are %v", take.Events)
	}
	var snapshot engine.Snapshot
	must(t, snapshot.UnmarshalBinary(take.Snapshot))
	if !slices.ContainsFunc(snapshot.Moves, func(m engine.Move) bool { return m.Setting() == "organ.bar1=0" }) {
		t.Errorf("the snapshot has the moves %v", snapshot.Moves)
	}
}

// playAndReport returns once the recorder has the status that follows the events.
func (r *rig) playAndReport(events ...engine.Event) {
	r.play(events...)
	r.recorder.Follow(r.host.Status())
}

func TestATakeThatIsToggledOnBeginsWithTheDrawbarsAsTheyStand(t *testing.T) {
	r := newRig(t, "organ", "organ.drawbar_map=nord")
	r.playAndReport()
	r.playAndReport(knob(16, 0), engine.NoteOn(1, 60, 100))
	notice, err := r.ToggleRecording()
	must(t, err)
	if !r.State().Recording.On || !strings.Contains(notice, ".wav and ") {
		t.Fatalf("it said %q", notice)
	}
	r.play(engine.NoteOff(1, 60), engine.NoteOn(1, 62, 100))
	notice, err = r.ToggleRecording()
	must(t, err)
	if r.State().Recording.On {
		t.Error("it is still recording")
	}
	expectTake(t, notice)
}

func TestWhatWasJustPlayedIsSavedThoughNobodyPressedRecord(t *testing.T) {
	r := newRig(t, "organ", "organ.drawbar_map=nord")
	r.playAndReport()
	r.playAndReport(knob(16, 0))
	if notice, err := r.SaveRecent(); err != nil || !strings.HasPrefix(notice, "Nothing") {
		t.Errorf("with no note it gives %q, %v", notice, err)
	}
	r.play(engine.NoteOn(1, 62, 100))
	notice, err := r.SaveRecent()
	must(t, err)
	expectTake(t, notice)
}

func TestATakeHasTheStepToAnEntryWhoseSoundIsChosen(t *testing.T) {
	r := newNight(t)
	opener := r.zone()
	r.playAndReport(engine.ChooseEntry(1))
	must(t, r.StartRecording(record.Files{MIDI: "take.mid"}, false))
	_, err := r.Choose(opener.Item())
	r.do(err)
	_, err = r.StopRecording()
	must(t, err)
	song, err := midiin.ReadSong("take.mid")
	must(t, err)
	events := song.Take(48000, func(string) uint8 { return 0 }).Events
	if !slices.ContainsFunc(events, func(e engine.Event) bool { entry, ok := e.Entry(); return ok && entry == 0 }) {
		t.Errorf("the events are %v", events)
	}
}
