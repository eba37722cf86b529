package patches_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patches"
)

func TestEveryPianoFollowsAHalfPedalAndALatePedal(t *testing.T) {
	const sustain = 64
	pianos := slices.DeleteFunc(patches.Names(), func(name string) bool { return !strings.Contains(name, "piano") })
	forEachPatch(t, pianos, func(t *testing.T, name string) {
		p := factoryPatch(t, name, "reverb.on=false")
		ringDB := func(pedal int, lateSeconds float64) float64 {
			player := newPerformer(t, engine.Config{Patch: p})
			player.play(0.2, engine.NoteOn(1, middleC, 100))
			pedalAt := player.Status().Frame + int64(lateSeconds*sampleRate)
			after := player.play(0.7, engine.NoteOff(1, middleC), engine.ControlChange(1, sustain, pedal).At(pedalAt))
			return measure.DB(measure.RMS(after.between(0.3, 0.6)))
		}
		full := ringDB(127, 0)
		if half := ringDB(64, 0) - full; half > -3 || half < -25 {
			t.Errorf("half pedal leaves %.1f dB of a pedalled note", half)
		}
		if late := ringDB(127, 0.03) - full; late < -12 {
			t.Errorf("a pedal 30 ms late leaves %.1f dB of a pedalled note", late)
		}
	})
}

func TestTheSuitcasePianoSwingsAllItsNotesTogether(t *testing.T) {
	// balance follows left against right, in dB, over the same second whenever the key is struck.
	balance := func(key int, struckAt float64) (track []float64) {
		const start, step = sampleRate / 2, sampleRate / 50
		player := newPerformer(t, engine.Config{Patch: factoryPatch(t, "suitcase-piano", "reverb.on=false")})
		note := player.play(1.5, engine.NoteOn(1, key, 100).At(player.Status().Frame+int64(struckAt*sampleRate)))
		for at := start; at+step <= len(note.left); at += step {
			track = append(track, measure.DB(measure.RMS(note.left[at:at+step])/measure.RMS(note.right[at:at+step])))
		}
		return track
	}
	const halfSwing = 0.12 // seconds
	first, second := balance(middleC, 0), balance(67, halfSwing)
	if left, right := slices.Max(first), -slices.Min(first); math.Min(left, right) < 6 {
		t.Errorf("it swings %.1f dB to the left and %.1f dB to the right", left, right)
	}
	if likeness := measure.Correlation(first, second); likeness < 0.95 {
		t.Errorf("the two notes' swings correlate by %.2f", likeness)
	}
}

func TestTheWahClavQuacksOnlyWhenStruckHard(t *testing.T) {
	p := factoryPatch(t, "wah-clav")
	quack := func(velocity int) float64 {
		note := holdKey(t, p, 48, velocity, 0.8)
		return rmsHz(note.between(0.02, 0.06)) / rmsHz(note.between(0.6, 0.7))
	}
	if soft, hard := quack(30), quack(127); soft > 1.4 || hard < 2 {
		t.Errorf("a soft note opens by %.2f times and a hard one by %.2f", soft, hard)
	}
}
