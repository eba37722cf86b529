package session

import (
	"os"
	"reflect"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

const stateFolder = "state"

func startWith(t *testing.T, p performance.Performance, resumed *recall.State) *rig {
	t.Helper()
	s := New(Config{
		Performance: p, MIDI: []string{"none"}, StartHost: host.StartSilent,
		Recall: Recall{Folder: stateFolder, Resumed: resumed},
	})
	r := &rig{Session: s, t: t, view: s.Subscribe(EditNotices | ProgramNotices)}
	must(t, s.Start(t.Context()))
	t.Cleanup(s.Close)
	r.settle()
	return r
}

// keptRig is a rig whose state is kept.
func keptRig(t *testing.T, request performance.Request) *rig {
	t.Helper()
	request.Bank = performance.FactoryBank
	p, _, err := performance.Load(request)
	must(t, err)
	return startWith(t, p, nil)
}

// restart ends a session, lets things happen meanwhile, and resumes it.
func (r *rig) restart(meanwhile ...func(*recall.State)) *rig {
	r.t.Helper()
	r.Close()
	state, err := recall.Read(stateFolder)
	must(r.t, err)
	for _, happen := range meanwhile {
		happen(&state)
	}
	next := startWith(r.t, state.Performance, &state)
	next.awaitNotice("Resumed")
	return next
}

func writing(t *testing.T, path, contents string) func(*recall.State) {
	return func(*recall.State) { must(t, os.WriteFile(path, []byte(contents), 0o600)) }
}

const knobPatch = "[index]\nmax = 2\n[control.bright]\nsource = 20\ntarget = 'carrier.detune'\nrange = [0, 100]\n"

func TestEditsAndKnobsAreStillUnsavedAfterARestart(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{Patch: writeUserPatch(t, "lead", knobPatch)})
	r.play(knob(20, 127))
	must(t, r.Set(r.id(), "index.max=5")) // at the last moment

	r = r.restart().restart()
	r.lookAtFiles()
	r.expect(true, "index.max=5", "carrier.detune=100")
	expectValues(t, r.zone().Saved, "index.max=2", "carrier.detune=0")
	if said := r.heard(); said != "Resumed lead, with unsaved edits to lead." {
		t.Errorf("it said %q", said)
	}
	r.do(r.Undo(r.id()))
	r.do(r.Undo(r.id()))
	r.expect(false, "index.max=2", "carrier.detune=0")
}

func TestEditsAreOneUndoAwayWhereTheirFileHasChanged(t *testing.T) {
	newHome(t)
	path := writeUserPatch(t, "lead", knobPatch)
	r := keptRig(t, performance.Request{Patch: path})
	r.do(r.Set(r.id(), "index.max=5"))

	r = r.restart(writing(t, path, "[index]\nmax = 3"))
	r.lookAtFiles()
	r.expect(false, "index.max=3")
	r.do(r.Undo(r.id()))
	r.expect(true, "index.max=5")
}

func TestASoundChosenByProgramChangeOrInTheBrowserIsResumed(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{})
	r.play(programOf(1, "bell"))
	r = r.restart()
	r.expect(false, "name=Bell")

	r.choose("flute")
	r = r.restart()
	r.expect(false, "name=Flute")
}

const newerBank = "The factory's sounds have changed"

// olderBank makes a state that of a release in which the first zone's factory patch had another value.
func olderBank(t *testing.T, setting string) func(*recall.State) {
	return func(state *recall.State) {
		zone := state.Performance.Zones[0]
		var err error
		if saved, edited := state.SavedPatches[zone.ID]; edited {
			state.SavedPatches[zone.ID], err = saved.With(setting)
		} else {
			zone.Patch, err = zone.Patch.With(setting)
			state.Performance = state.Performance.Replace(zone)
		}
		must(t, err)
	}
}

func TestANewerFactoryPatchIsTakenUpWithItsSettings(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{Patch: "bell", Settings: []string{"pan=0.5"}})
	r = r.restart(olderBank(t, "glide=1"))
	r.awaitNotice(newerBank)
	r.expect(false, "glide=0", "pan=0.5")

	r.do(r.Set(r.id(), "pan=-1"))
	r = r.restart(olderBank(t, "glide=1"))
	r.awaitNotice(newerBank)
	r.expect(false, "glide=0", "pan=0.5")
	r.do(r.Undo(r.id()))
	r.expect(true, "pan=-1")
}

func TestPlayingChangesNothingThatIsKept(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Bank: performance.FactoryBank})
	before, _ := r.recallState()
	r.play(engine.NoteOn(2, 40, 90), engine.NoteOn(1, 80, 90), knob(64, 127), engine.Event{Status: 0xE0, Data2: 3}, engine.Event{Status: 0xD0, Data1: 50})
	if after, _ := r.recallState(); before.Snapshot == nil || !reflect.DeepEqual(after, before) {
		t.Errorf("the snapshot was\n%x\nand is\n%x", before.Snapshot, after.Snapshot)
	}
}

func TestANewerFactorySetupAndANewSoundAreTakenUp(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{Patch: "organ-trio"})
	want := r.setupInPlay().File
	r = r.restart(func(state *recall.State) {
		p := state.Performance
		older, err := want.With("zone." + want.Zones[0].Name + ".transpose=7")
		must(t, err)
		sound, err := performance.ResolveSetup(older, r.setupInPlay().Origin)
		must(t, err)
		bell, _ := r.State().ZoneOf(r.item("bell"))
		state.Performance = p.ReplaceSetup(r.setupInPlay().ID, sound).Remove(bell.ID)
	})
	r.awaitNotice(newerBank)
	if got := r.setupInPlay(); got.Edited || !got.File.Equal(want) {
		t.Errorf("the setup is edited, or it is\n%s", got.File.TOML())
	}
	r.play(programOf(1, "bell"))
	r.expect(false, "name=Bell")
}

const (
	keptSplit = "[zone.low]\npatch = 'bell'\nkeys = [0, 59]\n[zone.high]\npatch = 'flute'\nkeys = [60, 127]\n"
	keptNight = "[entry.opener]\nsound = 'organ'\n[entry.ballad]\nsound = 'split.toml'\n"
)

// editedBallad stands on the second entry of a set list, and has moved its first zone to the left.
func editedBallad(t *testing.T) *rig {
	newHome(t)
	writing(t, "split.toml", keptSplit)(nil)
	writing(t, "night.toml", keptNight)(nil)
	r := keptRig(t, performance.Request{SetList: "night.toml"})
	r.play(engine.Act(engine.NextEntry))
	r.do(r.EditSetup(r.setupInPlay().ID, "zone.low.pan=-1"))
	return r
}

func (r *rig) expectBallad(entry int, edited bool, pan float64) {
	r.t.Helper()
	if setup, status := r.setupInPlay(), r.State().Status; status.Entry != entry || setup.Edited != edited || setup.File.Zones[0].Pan != pan {
		r.t.Fatalf("at entry %d, edited is %t for\n%s", status.Entry, setup.Edited, setup.File.TOML())
	}
}

func TestTheEntryAndItsEditedSetupOutlastAnEditOfTheSetList(t *testing.T) {
	r := editedBallad(t).restart(writing(t, "night.toml", "[entry.intro]\nsound = 'bell'\n"+keptNight))
	r.awaitNotice("Reloaded night.toml")
	r.expectBallad(2, true, -1)
	r = r.restart()
	r.awaitNotice("Resumed split in ballad, entry 3 of 3, with unsaved edits to split.")
	r.do(r.UndoSetup(r.setupInPlay().ID))
	r.expectBallad(2, false, 0)
}

func TestASetupsEditsAreOneUndoAwayWhereItsFileHasChanged(t *testing.T) {
	r := editedBallad(t).restart(writing(t, "split.toml", keptSplit+"gain = -3"))
	r.awaitNotice("Reloaded split.toml")
	r.expectBallad(1, false, 0)
	r.do(r.UndoSetup(r.setupInPlay().ID))
	r.expectBallad(1, true, -1)
}

func TestAPatchThatCameToThePlayersFolderMeanwhileJoinsTheBank(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{}).restart(func(*recall.State) { writeUserPatch(t, "bell", "name = 'Own bell'") })
	r.lookAtFiles()
	r.play(programOf(1, "bell"))
	r.expect(false, "name=Own bell")
}

func (r *rig) setupInPlay() Setup {
	setup, _ := r.State().SetupOf(r.zone())
	return setup
}

func TestTheRotorAndTheBackingGainAreResumed(t *testing.T) {
	for name, toFast := range map[string]engine.Event{"the panel": engine.ToggleRotor(), "the wheel": knob(1, 127)} {
		newHome(t)
		r := keptRig(t, performance.Request{Patch: "organ"})
		r.play(toFast)
		r.SetBackingGain(-7)
		before := r.State()
		after := r.restart().State()
		if before.Status.Rotor != "fast" || after.Status.Rotor != "fast" || after.Backing.GainDB != -7 {
			t.Errorf("by %s the rotor was %s and is %s, with %+v", name, before.Status.Rotor, after.Status.Rotor, after.Backing)
		}
	}
}
