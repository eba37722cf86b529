package engine_test

import (
	"fmt"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// piano falls 6 dB a second by itself, and 200 under its dampers.
func piano(t *testing.T, settings ...string) *patch.Patch {
	return with(t, sound(t, "damper=continuous", "amp.decay=10", "amp.release=0.3"), settings...)
}

func (k *take) levelDB(at float64) float64 { return measure.DB(k.peak(at, at+0.002) / full) }

func TestHalfPedalDampsInPart(t *testing.T) {
	for pedal, damping := range map[int]float64{0: 1, 20: 1, 42: 0.4219, 60: 0.125, 64: 0.0878, 78: 0.0156, 100: 0, 127: 0} {
		k := play(t, piano(t), 0.4, cc(0, 64, pedal), on(0, 81), off(0.1, 81))
		near(t, fmt.Sprint("the level in dB at pedal ", pedal), k.levelDB(0.3), -6*0.3-200*damping*0.2, 0.3)
	}
}

func TestALatePedalCatchesWhatStillRings(t *testing.T) {
	events := []engine.Event{on(0, 81), off(0.1, 81), cc(0.13, 64, 127), cc(0.6, 64, 0)}
	k := play(t, piano(t), 1.3, events...)
	near(t, "the caught note in dB", k.levelDB(0.5), -6*0.5-200*0.03, 0.1)
	under(t, "the pedal's moves in dBFS", k.clickDB(0.05, 1), -90)
	if !k.Status().Silent || k.Status().Voices > 0 {
		t.Error("the note outlasts the pedal")
	}
	under(t, "with a switch, the note in dB", play(t, piano(t, "damper=switch"), 0.6, events...).levelDB(0.5), -70)
}

func TestNothingLeavesADamperLifted(t *testing.T) {
	for name, event := range map[string]engine.Event{
		"a reset of controllers": cc(0, 121, 0), "an unplugged keyboard": engine.Release(0), "letting go": engine.LetGo(), "a system reset": message(0, 0xFF, 0, 0),
	} {
		k := play(t, piano(t), 0.9, cc(0, 64, 80), on(0, 81), off(0.1, 81), event.At(frameAt(0.2)), on(0.21, 69), off(0.25, 69))
		if k.Status().Voices > 0 {
			t.Errorf("a note outlasts %s", name)
		}
	}
	k := play(t, piano(t), 0.6, from(1, cc(0, 64, 80)), on(0, 81), off(0.1, 81))
	under(t, "with another keyboard's pedal, the note in dB", k.levelDB(0.5), -70)
}

func TestSoftStrikesDoNotCutOffALoudPedalledNote(t *testing.T) {
	events := []engine.Event{cc(0, 64, 127), on(0, 69), off(0.05, 69)}
	for i := range 6 {
		at := 0.1 + 0.05*float64(i)
		events = append(events, engine.NoteOn(1, 69, 10).At(frameAt(at)), off(at+0.02, 69))
	}
	for _, damper := range []string{"switch", "continuous"} {
		k := play(t, piano(t, "damper="+damper), 0.6, events...)
		near(t, "the note in dB", k.levelDB(0.5), -3, 0.5)
		near(t, "the number of voices", float64(k.Status().Voices), 4, 0)
	}
}

func TestASnapshotKeepsAHalfPedal(t *testing.T) {
	var saved, read engine.Snapshot
	play(t, piano(t), 0.01, cc(0, 64, 60)).Snapshot(&saved)
	encoded, _ := saved.AppendBinary(nil)
	if err := read.UnmarshalBinary(encoded); err != nil {
		t.Fatal(err)
	}
	k := start(t, engine.Config{Patch: piano(t), Snapshot: &read}).until(0.4, on(0, 81), off(0.1, 81))
	near(t, "the level in dB", k.levelDB(0.3), -6*0.3-200*0.125*0.2, 0.3)
}
