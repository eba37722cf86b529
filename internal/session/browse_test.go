package session

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/patch"
)

func listedKey(name string) catalog.Key { return catalog.Key{Name: name} }

// ownRig plays the first of some sounds of the user's, given as pairs of a name and a text. It has no bank, which is slow to load.
func ownRig(t *testing.T, files ...string) *rig {
	newHome(t)
	for i := 0; i < len(files); i += 2 {
		writeUserPatch(t, files[i], files[i+1])
	}
	return startRig(t, performance.Request{Patch: files[0]})
}

func (r *rig) selection() catalog.Selection { return r.State().Selection(r.Catalog().Read()) }

func (r *rig) expectPlaying(name string) {
	r.t.Helper()
	if got := r.State().Selection(r.Catalog().Recent()).Playing; got != listedKey(name) {
		r.t.Fatalf("%+v is playing, and not %s", got, name)
	}
}

func TestTryingSoundsKeepsEditsAndListsThoseThatHaveNoFile(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1")
	r.do(r.Set(r.id(), "level=0.2"))
	r.do(r.OpenTemplate(PlainOrgan))
	r.do(r.OpenTemplate(PlainFM))
	r.do(r.Set(r.id(), "index.max=7"))
	fresh := catalog.Key{Zone: r.id()}
	r.do(r.ChooseSound(listedKey("flute")))
	r.expectPlaying("flute")
	if s := r.selection(); len(s.Others) != 1 || s.Others[0].Key != fresh || len(s.Edited) != 2 || !s.Edited[listedKey("mine")] {
		t.Fatalf("the others are %v, and the edited %v", s.Others, s.Edited)
	}
	r.do(r.StepSound(catalog.Query{Group: catalog.Unsaved}, true))
	r.expect(true, "name=New sound", "index.max=7")
	r.do(r.StepSound(catalog.Query{Group: catalog.Unsaved}, true))
	r.expect(true, "name=mine", "level=0.2")
	expectError(t, r.StepSound(catalog.Query{Words: "no such thing"}, true), "no sound matches")
	expectError(t, r.ChooseSound(listedKey("../patches/mine")), "no longer in the library")
}

func TestStepsFollowTheSetListWhileItPlaysAndStopAtItsEnds(t *testing.T) {
	newHome(t)
	write(t, "night.toml", "[entry.one]\nsound = 'bell'\n[entry.two]\nsound = 'flute'")
	r := startRig(t, performance.Request{SetList: "night.toml"})
	for _, step := range []struct {
		isForward bool
		entry     int
	}{{false, 0}, {true, 1}, {true, 1}, {false, 0}} {
		r.do(r.StepSound(catalog.Query{}, step.isForward))
		r.await(fmt.Sprint("entry ", step.entry), func() bool { return r.State().Status.Entry == step.entry })
	}
	r.do(r.ChooseSound(listedKey("organ")))
	r.do(r.StepSound(catalog.Query{Words: "marimba"}, true))
	r.expectPlaying("marimba")
}

func TestFactsSayWhatASoundIsMadeOf(t *testing.T) {
	r := ownRig(t, "mine", "reverb.mix = 0.2\necho.on = false\n[control.a]\nsource = 'wheel'\ntarget = 'level'\n[control.b]\nsource = 74\ntarget = 'pan'")
	if facts := r.State().Facts(r.zone()); !slices.Equal(facts[1:], []Fact{{"Effects", "reverb"}, {"Controls", "mod wheel, CC 74"}}) {
		t.Errorf("the facts are %q", facts)
	}
}

func (r *rig) saveSound(name string, isConfirmed bool) Saving {
	r.t.Helper()
	saving, err := r.SaveSound(r.id(), name, isConfirmed)
	r.do(err)
	return saving
}

func TestASaveAsksForANameOnceAndBeforeItReplacesAnything(t *testing.T) {
	r := ownRig(t, "other", "# dear\nlevel = 0.1")
	r.do(r.ChooseSound(listedKey("bell")))
	r.do(r.Set(r.id(), "index.max=3"))
	if name, _ := r.NameToSaveAs(r.id()); !r.saveSound("", false).NeedsName || name != "My Bell" {
		t.Fatalf("a factory sound needs no name, or gets %q", name)
	}
	if r.saveSound("Flute", false).Question == "" || r.saveSound("OTHER", false).Question == "" {
		t.Fatal("a save would take another sound's place unasked")
	}
	r.expect(true, "name=Bell")
	r.saveSound("Other", true)
	r.expect(false, "name=Other", "index.max=3")
	expectFile(t, "trash/other", "# dear\nlevel = 0.1")

	r.do(r.Set(r.id(), "index.max=4"))
	if r.saveSound("", false).Saved != "Other" {
		t.Fatal("a save to its own file asks")
	}
	writeUserPatch(t, "other", "level = half done")
	if r.saveSound("", false).Question == "" {
		t.Fatal("a text editor's unfinished work would be lost unasked")
	}
}

func TestRevertReturnsASetupAndItsZonesAndCanBeUndone(t *testing.T) {
	r := ownRig(t, "pair", "[zone.a]\npatch = 'bell'\n[zone.b]\npatch = 'flute'")
	r.do(r.Set(r.named("a").ID, "index.max=3"))
	r.do(r.EditSetup(r.setup().ID, "zone.b.gain=-6"))
	r.do(r.Revert(r.id()))
	if r.setup().Edited || r.named("b").GainDB != 0 {
		t.Fatalf("the setup is %+v", r.setup())
	}
	r.do(r.Undo(r.named("a").ID))
	expectValues(t, r.named("a").Patch, "index.max=3")
	r.saveSound("", false)
	if saved := read(t, ownPath("pair")); r.setup().Edited || !containsAll(saved, "index.max=3") {
		t.Errorf("the file has:\n%s", saved)
	}

	p, err := patch.Parse("take.toml", []byte("index.max = 3"))
	must(t, err)
	_, err = r.OpenPatch(p)
	r.do(err)
	r.do(r.Set(r.id(), "index.max=4"))
	r.do(r.Revert(r.id()))
	r.expect(true, "name=take", "index.max=3") // it still has no file
}
