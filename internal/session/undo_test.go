package session

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/performance"
)

func TestOneDragIsOneUndoHoweverLongItPauses(t *testing.T) {
	r := newRig(t, "bell")
	now := time.Now()
	r.config.Clock = func() time.Time {
		now = now.Add(time.Hour)
		return now
	}
	for _, settings := range [][]string{{"index.max=3", "amp.decay=2"}, {"index.max=4"}, {"index.max=5", "amp.attack=0.5"}} {
		must(t, r.Drag(r.id(), "first", settings...))
	}
	must(t, r.Drag(r.id(), "second", "index.max=6"))
	must(t, r.UndoLatest())
	r.expect(true, "index.max=5", "amp.decay=2", "amp.attack=0.5")
	must(t, r.UndoLatest())
	r.expect(false)
	if state := r.State(); state.CanUndo || !state.CanRedo {
		t.Fatalf("CanUndo is %t and CanRedo is %t", state.CanUndo, state.CanRedo)
	}
	must(t, r.RedoLatest())
	r.expect(true, "index.max=5", "amp.decay=2", "amp.attack=0.5")
	must(t, r.Set(r.id(), "pan=1"))
	if err := r.RedoLatest(); !errors.Is(err, ErrNothingToRedo) {
		t.Fatalf("redo after an edit gives %v", err)
	}
}

func TestTwoDragsAtOnceAreUndoneOneByOne(t *testing.T) {
	r := newRig(t, "bell")
	for _, value := range []string{"0.1", "0.2", "0.3"} {
		must(t, r.Drag(r.id(), "one page", "index.max="+value))
		must(t, r.Drag(r.id(), "another", "pan="+value))
	}
	must(t, r.UndoLatest())
	r.expect(true, "index.max=0.3", "pan=0")
	must(t, r.UndoLatest())
	r.expect(false)
}

func TestPatchesKnobsAndTheSetupAreUndoneInOneOrder(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "knobbed", "[control.a]\nsource = 20\ntarget = \"pan\"\n")
	writeUserPatch(t, "both", "[zone.a]\npatch = \"bell\"\n[zone.b]\npatch = \"knobbed\"\n")
	r := startRig(t, performance.Request{Patch: "both"})
	summary := func() string {
		r.settle()
		return r.named("a").Patch.Text("index.max") + " " + r.named("b").Patch.Text("pan") + " " + r.setup().File.Zones[0].Text("gain")
	}
	versions := []string{summary()}
	for _, edit := range []func(){
		func() { must(t, r.Drag(r.named("a").ID, "", "index.max=1")) },
		func() { r.play(knob(20, 0), knob(20, 127)) },
		func() { must(t, r.EditSetup(r.setup().ID, "zone.a.gain=-3")) },
		func() { must(t, r.Drag(r.named("a").ID, "", "index.max=2")) },
	} {
		edit()
		versions = append(versions, summary())
	}
	for i := len(versions) - 2; i >= 0; i-- {
		must(t, r.UndoLatest())
		if got := summary(); got != versions[i] || got == versions[i+1] {
			t.Fatalf("undo gives %q, and not number %d of %q", got, i, versions)
		}
	}
	for _, want := range versions[1:] {
		must(t, r.RedoLatest())
		if got := summary(); got != want {
			t.Fatalf("redo gives %q, not %q", got, want)
		}
	}
	must(t, r.UndoLatest())
	must(t, r.EditSetup(r.setup().ID, "zone.a.gain=-9"))
	if r.State().CanRedo {
		t.Fatal("an edit of the setup has left its patch's redo")
	}
}

func TestResetGoesToWhatIsSavedAndThenToTheDefault(t *testing.T) {
	r := newRig(t, "electric-piano")
	const key = "layer.tine.amp.decay"
	must(t, r.Set(r.id(), key+"=1", "layer.body.amp.decay=2", "layer.body.carrier.hz=100", "reverb.on=on", "layer.body.filter.type=highpass"))
	for _, other := range []string{"layer.body.amp.decay", "layer.body.carrier.hz", "reverb.on", "layer.body.filter.type", key} {
		must(t, r.Reset(r.id(), other))
	}
	r.expect(false, key+"=8.3")
	must(t, r.Reset(r.id(), key))
	r.expect(true, key+"=12")
	must(t, r.Reset(r.id(), key))
	r.expect(false, key+"=8.3")

	r.choose("organ-jazz")
	must(t, r.Set(r.id(), "organ.bar9=5"))
	must(t, r.Reset(r.id(), "organ.bar9"))
	r.expect(false, "organ.drawbars=888000000")
}

func TestForgetTakesAKeyFromThePatchAndTheProfile(t *testing.T) {
	r := newRig(t, "electric-piano")
	r.do(r.view.LearnProfile("lfo.amp", "cc21"))
	const key = "layer.tine.lfo.amp"
	if sources := r.State().SourcesOf(r.zone(), FieldOf(key)); len(sources) != 2 {
		t.Fatalf("the layer is moved by %q", sources)
	}
	r.do(r.Forget(r.id(), key))
	if sources := r.State().SourcesOf(r.zone(), FieldOf(key)); len(sources) != 0 {
		t.Fatalf("the layer is still moved by %q", sources)
	}
	expectError(t, r.Forget(r.id(), key), "no controller moves")
}

func TestTwoViewsThatUndoAtOnceTakeBackTheLatestTwoEdits(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	id, bass := r.setup().ID, r.named("bass").ID
	r.do(r.DragZones(id, "", ZoneSetting{"bass", "gain", "-10"}))
	r.do(r.Set(bass, "level=0.25"))
	r.do(r.DragZones(id, "", ZoneSetting{"bass", "gain", "-20"}))

	r.disk.Lock() // as during a save
	undone := make(chan error)
	for range 2 {
		go func() { undone <- r.UndoLatest() }()
	}
	time.Sleep(20 * time.Millisecond) // which only makes it likely that both are waiting
	r.disk.Unlock()
	r.do(errors.Join(<-undone, <-undone))
	if z := r.named("bass"); z.GainDB != -10 || z.Edited {
		t.Errorf("the gain is %g dB, and the patch is edited: %t", z.GainDB, z.Edited)
	}
}

func TestAStepWhosePatchHasGoneIsPassedOver(t *testing.T) {
	newHome(t)
	gone := writeUserPatch(t, "gone", "pan = 1\n")
	writeUserPatch(t, "both", "[zone.a]\npatch = \"bell\"\n[zone.b]\npatch = \"gone\"\n")
	r := startRig(t, performance.Request{Patch: "both"})
	r.do(r.Set(r.named("a").ID, "index.max=1"))
	r.do(r.RemoveZone(r.setup().ID, "b"))
	must(t, os.Remove(gone))
	expectError(t, r.UndoLatest(), "gone")
	r.do(r.UndoLatest())
	if r.named("a").Edited {
		t.Fatal("the earlier edit is not undone")
	}
}

func TestAnAddedZoneIsRedoneWithItsEdits(t *testing.T) {
	r := newRig(t, "bell")
	added, err := r.AddZone(r.id(), "strings")
	r.do(err)
	r.do(r.Set(added, "level=0.25"))
	for range 2 {
		r.do(r.UndoLatest())
		r.do(r.UndoLatest())
		r.expect(false, "name=Bell")
		r.do(r.RedoLatest())
		r.do(r.RedoLatest())
		expectValues(t, r.named("strings").Patch, "level=0.25")
	}
}

func TestADragThatEndsWhereItBeganIsNoStep(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	bass := r.named("bass")
	for _, key := range []string{"level", "pan"} { // the patch writes only the first
		for _, value := range []string{"0.5", bass.Patch.Text(key), "0.25", bass.Patch.Text(key)} {
			r.do(r.Drag(bass.ID, key, key+"="+value))
			expectValues(t, r.named("bass").Patch, key+"="+value)
		}
		if r.State().CanUndo || r.named("bass").Edited {
			t.Fatalf("the drag of %s is an edit", key)
		}
	}
	for _, gain := range []string{"-20", formatNumber(bass.GainDB)} {
		r.do(r.DragZones(r.setup().ID, "gain", ZoneSetting{"bass", "gain", gain}))
	}
	if r.State().CanUndo {
		t.Fatal("the drag of the zone is an edit")
	}
}

func TestASetListPassesOverALostSoundAndADragThatCameBack(t *testing.T) {
	r := newRig(t, "bell")
	gone := writeUserPatch(t, "gone", "pan = 1\n")
	r.addEntry("bell", "first")
	r.addEntry("gone", "second")
	r.do(r.RemoveEntry("second"))
	for _, gain := range []string{"-3", "0"} {
		r.do(r.DragEntry("first", "a drag", "gain="+gain))
	}
	must(t, os.Remove(gone))
	expectError(t, r.UndoLatest(), "skipped")
	r.do(r.UndoLatest())
}
