package session

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
)

const split = `# For the first set.
[zone.low]
patch = "flute" # breathy
keys = ["C-1", "B3"]

[zone.high]
patch = "bell"
keys = ["C4", "G9"]
set = ["index.max=2"]
`

// newSplit plays the setup split from the user's folder, with no bank.
func newSplit(t *testing.T) *rig {
	newHome(t)
	writeUserPatch(t, "split", split)
	return startRig(t, performance.Request{Patch: "split"})
}

func TestASetupIsChosenWholeAndLeavesWhenItWasOnlyTried(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "organ"})
	writeUserPatch(t, "split", split)
	first := r.choose("split")
	if low, high := r.sounding(40), r.sounding(80); low != "Flute" || high != "Bell" || r.State().SoundName(r.zone()) != "split" {
		t.Fatalf("the hands play %s and %s", low, high)
	}
	if r.choose("split") != first || r.choose("bell") == r.State().Zones[0].ID {
		t.Error("an item led to the wrong zone")
	}
	r.expect(false, "index.max=10") // not the setup's bell
	if state := r.State(); len(state.Setups) != 0 || len(state.Zones) != 2 {
		t.Errorf("%d setups and %d zones are left", len(state.Setups), len(state.Zones))
	}
}

func TestAnEditedSetupOutlastsAnotherChoice(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "organ"})
	writeUserPatch(t, "split", split)
	r.choose("split")
	r.do(r.Set(r.named("high").ID, "level=0.25"))
	r.choose("flute")
	if unsaved := r.State().Unsaved(); len(unsaved) != 1 || r.State().SoundName(unsaved[0]) != "split" {
		t.Fatalf("%d sounds are unsaved", len(unsaved))
	}
	r.choose("split")
	expectValues(t, r.named("high").Patch, "level=0.25")
}

func TestItemsDescribeSetupsAndHaveNumbersOnlyWithABank(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "split", split)
	writeUserPatch(t, "torn", "[zone.a]\npatch = 'no-such-patch'")
	for _, bank := range []performance.Bank{performance.FactoryBank, performance.NoBank} {
		r := startRig(t, performance.Request{Bank: bank})
		items := r.State().Items(ReadLibrary(), r.id())
		own, torn := items[0], items[1]
		if own.Title != "split" || !own.IsSetup || own.Bank != 1 || own.Numbered != (bank == performance.FactoryBank) {
			t.Errorf("the first item is %+v", own)
		}
		if torn.Err == nil || torn.Numbered {
			t.Errorf("the second item is %+v", torn)
		}
		if !slices.ContainsFunc(items, func(it Item) bool { return it.IsSetup && it.Title == "Piano over bass" && it.Bank == 3 }) {
			t.Error("the factory's setups are not listed")
		}
	}
}

func TestAnEditOfASetupIsHeardKeepsItsZonesAndIsUndone(t *testing.T) {
	r := newSplit(t)
	id, high := r.setup().ID, r.named("high").ID
	r.do(r.Set(high, "level=0.25"))
	r.do(r.EditSetup(id, "zone.low.keys=[C-1, B2]", "zone.high.keys=[C3, G9]"))
	if got := r.sounding(50); got != "Bell" || r.named("high").ID != high || r.setup().Revision == 0 {
		t.Fatalf("the key plays %s", got)
	}
	expectValues(t, r.named("high").Patch, "level=0.25")
	expectError(t, r.EditSetup(id, "zone.low.patch=flutte"), `did you mean "flute"`)
	expectError(t, r.EditSetup(id, "zone.low.gain=1000"), "between")

	r.do(r.UndoSetup(id))
	r.do(r.Undo(high))
	if got := r.sounding(50); got != "Flute" || r.setup().Edited || !errors.Is(r.UndoSetup(id), ErrNothingToUndo) {
		t.Errorf("after undo the key plays %s, and edited is %t", got, r.setup().Edited)
	}
}

func TestStepsOfAZoneAreOneGesture(t *testing.T) {
	r := newSplit(t)
	id := r.setup().ID
	for _, step := range []struct {
		key       string
		steps     int
		shown, is string
	}{
		{"sustain", 1, "sustain", "false"}, {"channel", 2, "channel", "2"}, {"channel", -5, "channel", "all"},
		{"keys.high", -2, "keys", "[C-1, A3]"}, {"keys.low", 200, "keys", "[A3, A3]"}, {"velocities.low", -1, "velocities", "[1, 127]"},
		{"gain", -1, "gain", "-0.5"}, {"gain", -2, "gain", "-1.5"},
	} {
		r.do(r.StepZone(id, "low", step.key, step.steps))
		if got := r.setup().File.Zones[0].Text(step.shown); got != step.is {
			t.Errorf("%d steps of %s gave %s", step.steps, step.key, got)
		}
	}
	if r.named("low").GainDB != -1.5 || !errors.Is(r.StepZone(id, "low", "patch", 1), ErrNoSteps) {
		t.Errorf("the gain is %g", r.named("low").GainDB)
	}
	r.do(r.UndoSetup(id))
	if low := r.named("low"); low.GainDB != 0 || low.Keys != [2]int{57, 57} {
		t.Errorf("undo left %+v", low.Zone.Zone)
	}
}

func TestARemovedZoneComesBackWithItsEdits(t *testing.T) {
	r := newSplit(t)
	id := r.setup().ID
	r.do(r.Set(r.named("high").ID, "level=0.25"))
	r.do(r.RemoveZone(id, "high"))
	if got := r.sounding(80); got != "" {
		t.Errorf("the key still plays %s", got)
	}
	expectError(t, r.RemoveZone(id, "low"), "needs one zone")
	expectError(t, r.RemoveZone(id, "high"), "no zone named")
	r.do(r.UndoSetup(id))
	expectValues(t, r.named("high").Patch, "level=0.25", "index.max=2")
}

func TestAFirstSplitStartsFromALonePatchAndLeavesItsProgramAlone(t *testing.T) {
	r := newRig(t, "organ")
	r.play(programOf(1, "bell"))
	bell := r.id()
	r.do(r.Set(bell, "index.max=3"))
	added, err := r.AddZone(bell, "flute")
	r.do(err)
	if r.named("bell").ID != bell || r.named("flute").ID != added || !r.setup().Edited || r.setup().SuggestedName() != "my-bell-and-flute" {
		t.Fatalf("the setup is %+v", r.setup())
	}
	r.do(r.EditSetup(r.setup().ID, "zone.flute.keys=[C-1, B3]", "zone.bell.keys=[C4, G9]"))
	if low, high := r.sounding(40), r.sounding(80); low != "Flute" || high != "Bell" {
		t.Fatalf("the hands play %s and %s", low, high)
	}
	if saved := read(t, r.saveSetup("mine")); !strings.Contains(saved, `set = ["index.max=3"]`) || len(r.State().Unsaved()) > 0 {
		t.Errorf("the file is:\n%s", saved)
	}
	r.play(programOf(1, "bell"))
	r.expect(false, "index.max=10")
	r.play(bankProgram(1, 0)...)
	if !strings.HasSuffix(r.heard(), "Patch:  Bell on channel 1\nSetup:  mine on channel 1") {
		t.Errorf("the notices are %q", r.heard())
	}
}

func TestAZoneThatIsAddedToAPartPlaysOnItsChannel(t *testing.T) {
	newHome(t)
	write(t, "far/pad.toml", "level = 0.5")
	r := startRig(t, performance.Request{Patch: "organ", Parts: [16]string{2: "bell"}})
	part, _ := r.State().Part(3)
	for range 2 {
		_, err := r.AddZone(part.ID, "far/pad.toml")
		r.do(err)
	}
	part, _ = r.State().Part(3)
	if second := r.State().ZonesOf(part.Setup)[2]; second.Name != "pad-2" || second.Home || !slices.Equal(second.Channels, []int{3}) || r.sounding(60) != "Organ" {
		t.Errorf("the zone is %+v", second.Zone)
	}
	_, err := r.AddZone(r.id(), "flutte")
	expectError(t, err, "did you mean")
}
