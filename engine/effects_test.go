package engine_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// withEachTail runs a test on a sine with a long echo, and on one with a long reverb.
func withEachTail(t *testing.T, test func(t *testing.T, p *patch.Patch)) {
	t.Run("echo", func(t *testing.T) { test(t, sound(t, "echo.time=0.1", "echo.feedback=0.9", "echo.mix=0.5")) })
	t.Run("reverb", func(t *testing.T) { test(t, sound(t, "reverb.decay=5", "reverb.mix=0.5")) })
}

// strike plays a short note, and renders until only its tail is left.
func strike(t *testing.T, p *patch.Patch) *take {
	t.Helper()
	k := play(t, p, 0.5, on(0, 69), off(0.1, 69))
	if voices := k.Status().Voices; voices != 0 {
		t.Fatalf("%d voices still sound", voices)
	}
	return k
}

func TestTailsRingOnAcrossAChangeOfPatch(t *testing.T) {
	withEachTail(t, func(t *testing.T, p *patch.Patch) {
		want := measure.RMS(strike(t, p).until(1).between(0.6, 1))
		near(t, "the tail in dB against a full note", measure.DB(want/full), -20, 15)
		for name, change := range map[string]func(*take){
			"a program change":           func(k *take) { k.until(0.55, engine.ProgramChange(1, 1).At(frameAt(0.52))) },
			"SetPatch":                   func(k *take) { k.SetPatch(sound(t)) },
			"an edit of the voice":       func(k *take) { k.Edit(p, with(t, p, "index.max=3")) },
			"an edit that adds a rotary": func(k *take) { k.Edit(p, with(t, p, "rotary.on=true")) },
		} {
			k := start(t, engine.Config{Patch: p, Bank: []*patch.Patch{p, sound(t)}}).until(0.5, on(0, 69), off(0.1, 69))
			change(k)
			if k.until(1).Status().Patch == p {
				t.Errorf("%s left the patch as it was", name)
			}
			near(t, "dB lost to "+name, measure.DB(want/measure.RMS(k.between(0.6, 1))), 0, 0.01)
		}
	})
}

func TestEditingAnEffectKeepsItsTail(t *testing.T) {
	p := sound(t, "reverb.decay=5", "reverb.mix=0.2")
	k := strike(t, p)
	k.Edit(p, with(t, p, "reverb.mix=0.4"))
	gain := k.until(1).peak(0.6, 1) / strike(t, p).until(1).peak(0.6, 1)
	near(t, "the tail's gain", gain, 2, 0.01)
}

func TestAllSoundOffCutsTailsForGood(t *testing.T) {
	withEachTail(t, func(t *testing.T, p *patch.Patch) {
		for _, next := range []float64{0.62, 1.2} { // before and after the chain has gone to sleep
			k := strike(t, p).until(next+0.5, cc(0.6, 120, 0), on(next, 93))
			near(t, "the tail in dB against a full note", measure.DB(k.peak(0.5, 0.6)/full), -15, 15)
			// The DC block takes a moment longer.
			under(t, "dB after 7 ms", measure.DB(k.peak(0.607, next-0.001)/k.peak(0.5, 0.6)), -50)
			tail := k.spectrum(0.4, 0.6).Strongest(20, 20000)
			under(t, "what the next note brings back, in dB", measure.DB(k.spectrum(next, next+0.2).Amplitude(tail.Hz)/tail.Amplitude), -45)
		}
	})
}

func TestARenderWaitsForALateEcho(t *testing.T) {
	k := strike(t, sound(t, "echo.time=2", "echo.feedback=0", "echo.mix=0.5"))
	seconds := 0.5
	for ; seconds < 6 && !k.Status().Silent; seconds += 0.05 {
		k.until(seconds + 0.05)
	}
	if seconds < 2.1 || seconds > 5 {
		t.Fatalf("the render ended after %.2f s", seconds)
	}
	under(t, "the gap", k.peak(1, 1.99), quiet)
	near(t, "the echo against a full note", k.peak(2.02, 2.1)/full, 0.5, 0.02)
}

func TestANotesReverbDiesInTheTimeSet(t *testing.T) {
	for _, c := range []struct {
		setting string
		seconds float64
	}{{"reverb.decay=1", 1}, {"reverb.decay=4", 4}} {
		k := play(t, sound(t, c.setting, "reverb.mix=1"), 0.3+c.seconds, on(0, 69), off(0.01, 69))
		slope := measure.DecaySlope(k.between(0.3, 0.3+c.seconds), rate)
		near(t, "decay against its setting", -60/slope/c.seconds, 1, 0.1)
	}
}

func TestANoteOnTheHeelsOfAllSoundOffBringsNoTailBack(t *testing.T) {
	withEachTail(t, func(t *testing.T, p *patch.Patch) {
		k := start(t, engine.Config{Patch: p}).until(1.2, on(0, 60), off(0.5, 60), cc(0.6, 120, 0), on(0.6, 93))
		under(t, "the old note in dB", k.keyDB(60, 0.65, 1.2), -65) // the new one's attack reaches so far
		near(t, "the new note's attack", k.peak(0.606, 0.61)/full, 1, 0.1)
	})
}

func TestSilenceIsJudgedAfterTheMasterGain(t *testing.T) {
	k := start(t, engine.Config{GainDB: 80, Patch: sound(t, "level=0.00001", "echo.time=0.5")}).until(0.3, on(0, 69), off(0.1, 69))
	if k.Status().Silent || k.until(1.2).peak(1, 1.1) < 1e-3 {
		t.Errorf("the second echo peaks at %g", k.until(1.3).peak(1, 1.1))
	}
}
