package session

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

func TestAPatchThatWasOnlyTriedIsDroppedAndItsFileIsLeftAlone(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "organ"})
	writeUserPatch(t, "first", "level = 0.1")
	writeUserPatch(t, "second", "level = 0.2")
	first := r.choose("first")
	r.choose("second")
	if err := r.Set(first, "level=1"); !errors.Is(err, ErrNoZone) {
		t.Errorf("an edit of the first gave %v", err)
	}
	writeUserPatch(t, "first", "level = 0,1")
	writeUserPatch(t, "second", "level = 0.3")
	r.awaitNotice("second.toml.")
	r.expect(false, "level=0.3")
	if files := r.followed(); len(files) != 1 || strings.Contains(r.heard(), "first") {
		t.Errorf("%d files are read, and the notices are %q", len(files), r.heard())
	}
}

func TestDrawbarsOutlastAnotherChoiceInAZoneWithNoPlace(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "bell"})
	writeUserPatch(t, "mine", "[organ]\ndrawbar_map = 'korg'")
	mine := r.choose("mine")
	r.play(drawbar(1, 4, 6))
	r.choose("flute")
	if kept, _ := r.State().Zone(mine); !kept.Edited || kept.HasPlace() {
		t.Fatalf("the zone is %+v", kept)
	}
	if r.choose("mine") != mine {
		t.Fatal("it has another zone")
	}
	r.expect(true, "organ.drawbars=888600000")
}

func TestEditsOfAChosenFactoryPatchAreThereAfterAProgramChange(t *testing.T) {
	r := newRig(t, "organ")
	r.do(r.Set(r.choose("bell"), "index.max=3"))
	r.play(programOf(1, "flute"))
	r.expect(false, "name=Flute")
	r.choose("organ") // and the channel forgets its program
	r.expect(false, "name=Organ")
	r.play(programOf(1, "bell"))
	r.expect(true, "name=Bell", "index.max=3")
}

func TestWhatTheCommandLineNamedCanBeChosenAgain(t *testing.T) {
	newHome(t)
	must(t, os.WriteFile("far.toml", []byte("index.max = 3"), 0o600))
	for _, request := range []performance.Request{
		{Patch: "far.toml"}, {Patch: "bell", Settings: []string{"index.max=3"}, Bank: performance.FactoryBank},
	} {
		r := startRig(t, request)
		flute := r.choose("flute")
		_, err := r.Choose(r.State().Items(ReadLibrary(), flute)[0])
		r.do(err)
		r.expect(false, "index.max=3")
	}
}

func TestEveryZoneOfAFileFollowsASaveOfIt(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "mine", "level = 0.1")
	r := startRig(t, performance.Request{Patch: "mine", Parts: [16]string{1: "mine", 2: "mine"}})
	expectAll := func(value string) {
		t.Helper()
		r.await("three zones at "+value, func() bool {
			zones := r.State().Zones
			return len(zones) == 3 && !slices.ContainsFunc(zones, func(z Zone) bool { return z.Patch.Text("level") != value || z.Edited })
		})
	}
	writeUserPatch(t, "mine", "level = 0.2")
	expectAll("0.2")
	r.do(r.Set(r.id(), "level=0.3"))
	if len(r.State().Unsaved()) != 1 {
		t.Error("an edit reached another zone")
	}
	r.save("mine")
	expectAll("0.3")
}

func TestInASongAnEditChangesOneZoneAndAChoiceIsNoGeneralMIDIProgram(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Bank: performance.GeneralMIDI})
	before := r.State().Zones
	piano, kit := before[0].ID, before[len(before)-1].ID
	r.do(r.Set(piano, "reverb.mix=0.9"))
	r.do(r.Set(kit, "level=0.1"))
	for i, zone := range r.State().Zones {
		if changed := !samePatch(zone.Patch, before[i].Patch); changed != (zone.ID == piano || zone.ID == kit) {
			t.Errorf("%s: changed is %t", zone.Patch.Name(), changed)
		}
	}
	r.choose("flute")
	if zone := r.zone(); zone.Origin.Factory != "flute" || len(zone.Programs) > 0 {
		t.Errorf("the flute is %+v", zone)
	}
}

func TestThePlayersChangesOfSoundAreToldOnceAndASongsAreNot(t *testing.T) {
	r := newRig(t, "organ")
	panel := r.Subscribe(EditNotices)
	r.host.Send(programOf(2, "flute"), r.config.Clock()) // with a song's source
	r.play(programOf(3, "bell"))
	r.play(programOf(3, "bell"), engine.NoteOn(3, 60, 100))
	if got := r.heard(); got != "Patch:  Bell on channel 3" || len(panel.Notices()) > 0 {
		t.Errorf("the notices are %q, and a view that did not ask has %d", got, len(panel.Notices()))
	}
}

func TestChannelsThatChangeTogetherShareALine(t *testing.T) {
	var c programChanges
	c.since([16]string{"organ", "organ", "organ"})
	c.hear(engine.ProgramChange(1, 5))
	c.hear(engine.ProgramChange(3, 5))
	if got := c.since([16]string{"bell", "bell", "bell"}); !slices.Equal(got, []string{"bell on channel 1, 3"}) {
		t.Errorf("the lines are %q", got)
	}
}

func TestEditsThatLiveOnlyInTheHistoryOutlastAnotherChoice(t *testing.T) {
	r := newRig(t, "bell")
	const organ = "[organ]\ndrawbar_map = 'korg'\n"
	for name, wipe := range map[string]func(){
		"changed":  func() { r.play(programOf(1, "flute")) },
		"reloaded": func() { writeUserPatch(t, "reloaded", organ+"click = 1"); r.awaitNotice("Reloaded") },
	} {
		writeUserPatch(t, name, organ)
		r.choose(name)
		r.play(drawbar(1, 4, 6))
		wipe()
		r.choose("bell")
		r.do(r.Undo(r.choose(name)))
		r.expect(true, "organ.drawbars=888600000")
	}
}
