package session

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

const night = `[entry.opener]
sound = "organ"
backing = "opener.mid"

[entry.ballad]
sound = "piano-over-bass"
backing = "ballad.mid"
note = "In F"
`

// oneNote is a MIDI file that lasts a minute.
const oneNote = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01" + "MTrk\x00\x00\x00\x0c\x00\x90\x3c\x01\x78\x80\x3c\x00\x00\xff\x2f\x00"

func newNight(t *testing.T) *rig {
	newHome(t)
	write(t, "night.toml", night)
	write(t, "opener.mid", oneNote)
	write(t, "ballad.mid", oneNote)
	return startRig(t, performance.Request{SetList: "night.toml", Controller: "korg"})
}

func TestEachStepOfASetListIsToldInOneLineAndKeepsWhatWasMovedOneUndoAway(t *testing.T) {
	r := newNight(t)
	r.play(drawbar(1, 4, 6))
	r.expect(true, "organ.drawbars=888600000")
	r.play(engine.ProgramChange(1, 1))
	r.play(engine.Act(engine.NextEntry))
	r.play(engine.Act(engine.PreviousEntry))
	const want = "Entry:  2 of 2, ballad: Piano over bass (In F)\nEntry:  1 of 2, opener: Organ"
	if got := r.heard(); got != want {
		t.Errorf("the notices are %q", got)
	}
	r.do(r.Undo(r.id()))
	r.expect(true, "organ.drawbars=888600000")
}

func TestAChoiceLeavesTheSetListUntilItsNextStep(t *testing.T) {
	r := newNight(t)
	opener := r.id()
	r.do(r.Set(opener, "level=0.25"))
	if r.choose("organ") == opener || r.State().Status.OnSetList {
		t.Fatal("the library's organ is the entry's")
	}
	r.play(engine.Act(engine.NextEntry))
	r.expectNotices(1, "Entry:  2 of 2")
	_, err := r.Choose(r.State().Items(ReadLibrary(), r.id())[0]) // the one that is edited
	r.do(err)
	if status := r.State().Status; r.id() != opener || !status.OnSetList || status.Entry != 0 {
		t.Errorf("the set list stands at %d", status.Entry)
	}
}

func TestASetListReloadsInPlaceAndKeepsTheEditsOfAnEntryThatGoes(t *testing.T) {
	r := newNight(t)
	r.do(r.Set(r.id(), "level=0.25"))
	r.play(engine.ChooseEntry(1))
	ballad := r.id()
	write(t, "night.toml", night+"[entry.encore]\nsound = 'bel'")
	r.lookAtFiles()
	r.lookAtFiles()
	r.expectNotices(1, "night.toml:10:", "Not reloaded")

	write(t, "night.toml", "[entry.first]\nsound = 'bell'\n"+strings.Replace(night, "organ", "flute", 1))
	r.lookAtFiles()
	state := r.State()
	if r.id() != ballad || state.Status.Entry != 2 || len(state.Unsaved()) != 1 || state.Unsaved()[0].HasPlace() {
		t.Errorf("the set list stands at %d, and %d sounds are unsaved", state.Status.Entry, len(state.Unsaved()))
	}
	r.expectNotices(1, "Your edits to Organ are kept")
}

func TestSavingAnEntrysSoundUnderANewNameSaysThatTheSetListHasTheOld(t *testing.T) {
	r := newNight(t)
	r.save("organ")
	r.expectNotices(0, "still names")
	r.save("mine")
	r.expectNotices(1, `The set list still names organ for opener in its file; to play this next time, save the set list, or write sound = "mine"`)
	r.play(engine.ChooseEntry(1))
	r.saveSetup("ours")
	r.expectNotices(1, "still names piano-over-bass for ballad")
	r.lookAtFiles()
	r.play(engine.ChooseEntry(0))
	r.expect(false, "name=mine")
}

func TestTheBackingSongsStartsAndStopsAreTold(t *testing.T) {
	r := newNight(t)
	r.SetBackingGain(-1000)
	if got := r.State().Backing.GainDB; got != -performance.MaxGainDB {
		t.Errorf("the gain is %g", got)
	}
	play := engine.Act(engine.PlayBacking)
	r.play(play)
	r.await("the song to move", func() bool { r.settle(); return r.State().Status.Backing.Seconds > 0 })
	r.play(play)
	r.expectNotices(1, "Backing: opener.mid is playing", "Backing: opener.mid is paused at 0:")
	r.play(play)
	r.play(engine.Act(engine.NextEntry))
	r.expectNotices(1, "Backing: opener.mid has stopped")
	r.play(play)
	ended := r.State().Status // a silent host's time stands still
	ended.Backing.Playing, ended.Backing.Seconds = false, 0
	r.mu.Lock()
	r.tellOfChanges(ended)
	r.mu.Unlock()
	r.expectNotices(1, "Backing: ballad.mid has ended")
	r.expectNotices(0, "not played")
}

func TestTheRecordSwitchStartsAndStopsATake(t *testing.T) {
	r := newNight(t)
	r.play(engine.Act(engine.Record))
	r.awaitNotice("Recording to")
	r.play(engine.NoteOn(1, 60, 100), engine.Act(engine.Record))
	r.awaitNotice("Recorded")
	if takes, _ := filepath.Glob("*[0-9].mid"); len(takes) != 1 || r.State().Recording.On {
		t.Errorf("the takes are %q, and the notices %q", takes, r.heard())
	}
}

func TestASetListWithoutANameGoesByItsFiles(t *testing.T) {
	r := newNight(t)
	for _, version := range [][2]string{{"name = 'Friday'\n", "Friday"}, {"", "night"}} {
		write(t, "night.toml", version[0]+night)
		r.lookAtFiles()
		if got := r.State().SetList.Name; got != version[1] {
			t.Errorf("with %q its name is %q", version[0], got)
		}
	}
}

func TestAReloadedSetListGivesTheWarningsOfItsFiles(t *testing.T) {
	r := newNight(t)
	write(t, "blank.toml", "")
	write(t, "night.toml", night+"[entry.encore]\nsound = 'blank.toml'")
	r.lookAtFiles()
	r.expectNotices(1, "blank.toml is empty")
}
