package session

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

func TestASaveCountsOnceAndOnlyWhenItIsFinished(t *testing.T) {
	f := &watchedFile{path: filepath.Join(t.TempDir(), "patch.toml")}
	const missing = "no file"
	for i, step := range []struct {
		contents string
		saved    bool
	}{
		{"level = 1", false}, {"level = 1", true}, {"level = 1", false},
		{"", false}, {"lev", false}, {"level = 2", false}, {"level = 2", true},
		{missing, false}, {missing, false}, {"level = 2", false},
		{"", false}, {"", true}, {"", false},
	} {
		err := os.WriteFile(f.path, []byte(step.contents), 0o600)
		if step.contents == missing {
			err = os.Remove(f.path)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := f.saved(); got != step.saved {
			t.Errorf("look %d, at %q: saved is %v", i, step.contents, got)
		}
	}
}

func TestASetupFollowsItsFileItsPatchesAndTheSetupsWithinIt(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "held", "[organ]")
	writeUserPatch(t, "inner", "[zone.a]\npatch = 'held'\nset = ['pan=0.5']")
	const outer = "[zone.in]\npatch = 'inner'\n"
	writeUserPatch(t, "outer", outer)
	r := startRig(t, performance.Request{Patch: "outer"})
	held := r.id() // the engine keeps the notes of a zone whose ID stays
	r.lookAtFiles()
	r.expectNotices(0, "eloaded")

	writeUserPatch(t, "held", "level = 0.5\n[organ]")
	r.awaitNotice("held.toml.")
	r.expect(false, "level=0.5", "pan=0.5")
	writeUserPatch(t, "inner", "[zone.a]\npatch = 'held'\nset = ['pan=-1']\ngain = -2")
	r.awaitNotice("inner.toml.")
	writeUserPatch(t, "outer", outer+"gain = -1\n[zone.more]\npatch = 'bell'")
	r.awaitNotice("outer.toml.")
	zone := r.named("in.a")
	expectValues(t, zone.Patch, "level=0.5", "pan=-1")
	if zone.ID != held || zone.GainDB != -3 || r.named("more").ID == 0 || r.setup().Edited {
		t.Errorf("the zone is %+v", zone.Zone)
	}
	r.expectNotices(3, "Reloaded")
}

func TestABrokenSetupIsToldOfOnceAndLoadsWhenWhatItNamesIsThere(t *testing.T) {
	r := newSplit(t)
	writeUserPatch(t, "split", strings.Replace(split, "flute", "../later.toml", 1))
	r.lookAtFiles()
	r.lookAtFiles()
	r.expectNotices(1, "split.toml:3:", "Not reloaded")
	expectValues(t, r.named("low").Patch, "name=Flute")
	writeUserPatch(t, "../later", "level = 0.5")
	r.lookAtFiles()
	expectValues(t, r.named("low").Patch, "name=later")
}

func TestWhatAReloadOfASetupReplacesIsOneUndoAway(t *testing.T) {
	r := newSplit(t)
	r.do(r.EditSetup(r.setup().ID, "zone.low.gain=-6"))
	r.do(r.Set(r.named("high").ID, "level=0.25"))
	writeUserPatch(t, "split", "[zone.low]\npatch = 'flute'")
	r.lookAtFiles()
	r.expectNotices(1, "The file replaced your edits to split")
	if r.setup().Edited || r.named("low").GainDB != 0 {
		t.Fatal("the file has not won")
	}
	r.do(r.UndoSetup(r.setup().ID))
	expectValues(t, r.named("high").Patch, "level=0.25")
	if !r.setup().Edited || r.named("low").GainDB != -6 {
		t.Error("the gain has not come back")
	}
}

func TestAFileMayTurnFromAPatchIntoASetupAndBack(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "both", "level = 0.5")
	writeUserPatch(t, "outer", "[zone.a]\npatch = 'both'")
	r := startRig(t, performance.Request{Patch: "both", Parts: [16]string{1: "both", 2: "outer"}})
	partName := func(channel int) string {
		part, _ := r.State().Part(channel)
		return part.Name + ":" + part.Patch.Name()
	}
	r.do(r.Set(r.id(), "level=0.25"))
	writeUserPatch(t, "both", split)
	r.lookAtFiles()
	if r.sounding(80) != "Bell" || partName(2) != "low:Flute" || partName(3) != "a.low:Flute" {
		t.Fatalf("the parts are %s and %s", partName(2), partName(3))
	}
	r.do(r.EditSetup(r.setup().ID, "zone.low.gain=-6"))
	writeUserPatch(t, "both", "level = 0.75")
	r.lookAtFiles()
	r.expect(false, "level=0.75")
	unsaved := r.State().Unsaved()
	if partName(2) != ":both" || partName(3) != "a:both" || len(unsaved) != 2 {
		t.Fatalf("the parts are %s and %s, and %d sounds are unsaved", partName(2), partName(3), len(unsaved))
	}
	expectValues(t, unsaved[0].Patch, "level=0.25")
}

func TestThePlayersFilesJoinTheBankWhenTheyAreMendedOrAppear(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "broken", "level = 0,5")
	r := startRig(t, performance.Request{Bank: performance.FactoryBank})
	writeUserPatch(t, "torn", "level = ")
	r.lookAtFiles()
	r.expectNotices(0, "broken.toml") // which the start has told of
	r.expectNotices(1, "torn.toml:1:")

	writeUserPatch(t, "broken", "level = 0.5")
	writeUserPatch(t, "split", split)
	r.await("the bank", func() bool {
		r.play(bankProgram(1, 1)...)
		return r.zone().Setup != 0
	})
	r.lookAtFiles()
	r.play(bankProgram(1, 0)...)
	r.expect(false, "name=broken")
	r.expectNotices(1, "torn.toml:1:")
}

func TestANewFileWithAFactoryNameTakesItsPlaceInASetup(t *testing.T) {
	r := newSplit(t)
	writeUserPatch(t, "bell", "level = 0.5")
	r.lookAtFiles()
	expectValues(t, r.named("high").Patch, "level=0.5", "index.max=2")
}

func TestTheFirstLookFindsFilesThatHaveChangedSinceTheyWereLoaded(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "mine", "level = 0.5")
	writeUserPatch(t, "split", split)
	write(t, "night.toml", "[entry.a]\nsound = 'split'\n[entry.b]\nsound = 'mine'\n")
	write(t, "keys.toml", "pickup = false")
	p, _, err := performance.Load(performance.Request{SetList: "night.toml", Controller: "keys.toml"})
	must(t, err)
	writeUserPatch(t, "mine", "level = 0.25")
	writeUserPatch(t, "split", split+"gain = -3")
	write(t, "night.toml", read(t, "night.toml")+"note = 'slow'")
	write(t, "keys.toml", "pickup = true")
	r := rigFor(t, p)
	r.lookAtFiles()
	if state := r.State(); r.named("high").GainDB != -3 || state.SetList.Entries[1].Note != "slow" || !state.Profile.File.Pickup {
		t.Errorf("the notices are %q", r.heard())
	}
	r.play(engine.ChooseEntry(1))
	r.expect(false, "level=0.25")
}

func TestAnItemThatWasReadBeforeASaveCatchesUp(t *testing.T) {
	r := newSplit(t)
	writeUserPatch(t, "mine", "level = 0.5")
	stale := r.item("mine")
	writeUserPatch(t, "mine", "level = 0.25")
	r.lookAtFiles()
	_, err := r.Choose(stale)
	r.do(err)
	r.lookAtFiles()
	r.expect(false, "level=0.25")
}

func TestAFileThatIsNotPlayingIsReadOnlyWhenItsStampChanges(t *testing.T) {
	newHome(t)
	path, longAgo := writeUserPatch(t, "idle", "level = 0.1"), time.Now().Add(-time.Hour)
	must(t, os.Chtimes(path, longAgo, longAgo))
	r := startRig(t, performance.Request{Bank: performance.FactoryBank})
	r.lookAtFiles()
	r.disk.Lock() // or the session might see the date in between
	writeUserPatch(t, "idle", "level = 0.2")
	err := os.Chtimes(path, longAgo, longAgo)
	r.disk.Unlock()
	must(t, err)
	r.lookAtFiles()
	r.expectNotices(0, "Reloaded")
	must(t, os.Chtimes(path, longAgo, longAgo.Add(time.Second)))
	r.awaitNotice("Reloaded")
}

func TestANewNumberForTheHomeSoundLeavesThePlayersSoundShown(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "zither", "level = 0.5")
	r := startRig(t, performance.Request{Patch: "zither", Bank: performance.FactoryBank})
	r.play(programOf(1, "bell"))
	r.save("alto") // which takes the number of the sound that the other channels still have
	r.expect(false, "name=alto")
}
