package session

import (
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// expectAsHeard checks that a setup's file gives the zones that the current setup has, and that nothing is unsaved.
func (r *rig) expectAsHeard(path string) {
	r.t.Helper()
	r.lookAtFiles()
	sound, err := performance.ReadSound(library.Entry{Path: path}, nil)
	must(r.t, err)
	zones := r.State().ZonesOf(r.setup().ID)
	if len(zones) != len(sound.Zones) || len(r.State().Unsaved()) > 0 {
		r.t.Fatalf("%d zones play and %d sounds are unsaved, with:\n%s", len(zones), len(r.State().Unsaved()), read(r.t, path))
	}
	for i, zone := range zones {
		if !isWrittenAlike(zone, sound.Zones[i]) || !samePatch(zone.Patch, sound.Zones[i].Patch) {
			r.t.Fatalf("zone %s is not as in:\n%s", zone.Name, read(r.t, path))
		}
	}
	r.expectNotices(0, "eloaded")
}

func TestASetupIsSavedAsHeardWithItsCommentsAndNoPatchIsTouched(t *testing.T) {
	newHome(t)
	const organ = "[organ]\ndrawbar_map = 'korg'\n"
	patchFile := writeUserPatch(t, "wheels", organ)
	writeUserPatch(t, "split", strings.Replace(split, "flute", "wheels", 1))
	r := startRig(t, performance.Request{Patch: "split"})
	low := r.named("low").ID
	r.play(drawbar(1, 4, 6))
	r.do(r.Set(r.named("high").ID, "index.max=5", "reverb="))
	r.do(r.EditSetup(r.setup().ID, "zone.low.gain=-3"))
	path := r.saveSetup("split")
	r.expectAsHeard(path)
	expectValues(t, r.named("low").Patch, "organ.drawbars=888600000")
	saved := read(t, path)
	if !strings.Contains(saved, "# For the first set.") || !strings.Contains(saved, "# breathy") || strings.Count(saved, "index.max") != 1 {
		t.Errorf("the file is:\n%s", saved)
	}
	if read(t, patchFile) != organ || r.named("low").ID != low {
		t.Error("the patch's file or its zone has changed")
	}
}

func TestASetupThatMovesKeepsItsFilesItsSettingsAndItsUndo(t *testing.T) {
	newHome(t)
	write(t, "gig/pads/warm.toml", "level = 0.5")
	write(t, "gig/inner.toml", split)
	write(t, "gig/outer.toml", "[zone.pad]\npatch = 'pads/warm.toml'\n[zone.both]\npatch = 'inner.toml'\ntranspose = 12")
	r := startRig(t, performance.Request{Patch: "gig/outer.toml", Settings: []string{"pan=0.5"}})
	high := r.named("both.high").ID
	r.do(r.EditSetup(r.setup().ID, "zone.pad.gain=-6"))
	r.do(r.Set(high, "level=0.25"))
	r.expectAsHeard(r.saveSetup("moved"))
	if zone := r.named("both-high"); zone.ID != high || zone.Transpose != 12 {
		t.Errorf("the nested zone is now %+v", zone.Zone)
	}
	expectValues(t, r.named("both-high").Patch, "level=0.25", "index.max=2", "pan=0.5")
	r.do(r.UndoSetup(r.setup().ID))
	if pad := r.named("pad"); pad.GainDB != 0 {
		t.Errorf("undo left a gain of %g", pad.GainDB)
	}
}

func TestNoSaveMakesASetupIncludeItself(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "inner", split)
	writeUserPatch(t, "outer", "[zone.a]\npatch = 'inner'")
	r := startRig(t, performance.Request{Patch: "outer"})
	for _, name := range []string{"inner", "Bell"} {
		_, err := r.PlanSaveSetup(r.setup().ID, name)
		expectError(t, err, "would include itself; choose another name")
	}
	for _, name := range []string{"inner", "outer"} {
		_, err := r.PlanSave(r.id(), name)
		expectError(t, err, "choose another name")
	}
}

func TestAZoneWhosePatchIsSavedPlaysThatFileWithoutItsSet(t *testing.T) {
	r := newSplit(t)
	high := r.named("high").ID
	r.do(r.Set(high, "index.max=5"))
	expectValues(t, r.saveZone(high, "chime"), "index.max=5")
	r.lookAtFiles()
	if written := r.setup().File.Zones[1]; written.Patch.Name != "chime" || len(written.Settings) > 0 || !r.setup().Edited {
		t.Fatalf("the zone is written as %+v", written)
	}
	r.do(r.StepZone(r.setup().ID, "low", "gain", 1))
	if zone := r.named("high"); zone.ID != high || zone.Edited || zone.Patch.Text("index.max") != "5" {
		t.Fatalf("the zone is %+v", zone)
	}
	r.expectAsHeard(r.saveSetup("split"))
}

func TestAPatchSavedWithAFactoryNameTakesThatProgram(t *testing.T) {
	r := newRig(t, "flute")
	r.do(r.Set(r.id(), "level=0.123"))
	r.save("bell")
	r.play(programOf(1, "flute"))
	r.expect(false, "name=Flute")
	r.play(programOf(1, "bell"))
	r.expect(false, "level=0.123")
}

func TestAChannelStaysOnItsSoundWhenTheBankIsRenumbered(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "taken", "level = 0.5")
	r := startRig(t, performance.Request{Bank: performance.FactoryBank})
	for _, name := range []string{"mine", "taken"} {
		r.play(programOf(1, "bell"))
		r.do(r.Set(r.id(), "level=0.123"))
		r.save(name)
		r.lookAtFiles()
		r.expect(false, "name="+name, "level=0.123")
	}
	writeUserPatch(t, "earlier", "level = 0.5")
	r.lookAtFiles()
	if got := r.sounding(60); got != "taken" {
		t.Errorf("after a new file, the channel plays %s", got)
	}
	r.play(bankProgram(1, 0)...)
	r.expect(false, "name=earlier")
}
