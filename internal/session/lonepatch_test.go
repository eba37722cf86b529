package session

import (
	"errors"
	"slices"
	"testing"
)

func TestUndoingAFirstSplitLeavesThePatchAsItWas(t *testing.T) {
	r := newRig(t, "bell")
	r.do(r.Set(r.id(), "level=0.5"))
	before, zones := r.zone(), len(r.State().Zones)
	_, err := r.SplitZone(before.ID, "strings")
	r.do(err)
	split := r.setup().File
	for range 2 {
		r.do(r.UndoLatest())
		state, zone := r.State(), r.zone()
		if zone.ID != before.ID || zone.Setup != 0 || !slices.Equal(zone.Programs, before.Programs) || len(state.Zones) != zones || r.sounding(30) != "Bell" {
			t.Fatalf("%s plays as %+v, among %d zones and not %d", state.SoundName(zone), zone.Zone, len(state.Zones), zones)
		}
		r.expect(true, "level=0.5")
		r.do(r.UndoLatest())
		r.expect(false)
		r.do(r.RedoLatest())
		r.do(r.RedoLatest())
		if !r.setup().File.Equal(split) || !r.setup().Edited || r.State().CanRedo {
			t.Fatalf("redo gives\n%s", r.setup().File.TOML())
		}
		expectValues(t, r.named("bell").Patch, "level=0.5")
	}
	r.do(r.UndoLatest())
	expectValues(t, r.save("mine"), "level=0.5")
	if err := r.RedoLatest(); !errors.Is(err, ErrNothingToRedo) {
		t.Errorf("the setup names the bell, and was redone around another patch: %v", err)
	}
}

func TestAnEditEndsTheRedoOfAFirstSplit(t *testing.T) {
	r := newRig(t, "bell")
	_, err := r.SplitZone(r.id(), "strings")
	r.do(err)
	r.do(r.UndoLatest())
	r.do(r.Set(r.id(), "level=0.5"))
	if r.State().CanRedo {
		t.Error("the split can still be redone")
	}
}

func TestASavedSetupStaysOneThroughEveryUndo(t *testing.T) {
	r := newRig(t, "bell")
	_, err := r.SplitZone(r.id(), "strings")
	r.do(err)
	r.saveSetup("duo")
	r.do(r.UndoLatest())
	r.expectZones("bell [C-1, G9]")
}
