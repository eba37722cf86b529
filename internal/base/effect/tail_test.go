package effect

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// ringers lists the stages with tails: the on switch, the mix, and the knob for length.
var ringers = []struct{ on, mix, length Knob }{
	{echoOn, echoMix, echoTime},
	{reverbOn, reverbMix, reverbSize},
}

func TestMixRunsFromOnlyDryToOnlyWet(t *testing.T) {
	in := noise(rate/2, 1)
	for _, r := range ringers {
		if left, _ := play(only(rate, r.on, turns{r.mix: 0}), in); !slices.Equal(left, measure.Float64(in)) {
			t.Errorf("%s of 0 changed the sound", r.mix.Key())
		}
		usual, _ := play(only(rate, r.on, turns{r.mix: 0.3}), impulse(rate, 0.01))
		between(t, "dry level in dB", measure.DB(usual[0]), -0.5, 0)
		wet, _ := play(only(rate, r.on, turns{r.mix: 1}), impulse(rate, 0.01))
		under(t, "dry sound at a mix of 1", measure.Peak(wet), 0)
	}
}

func TestAForgottenTailNeverComesBack(t *testing.T) {
	for _, r := range ringers {
		for _, forget := range []func(*Chain){func(c *Chain) { c.Hush(); play(c, make([]float32, 3*hushSeconds*rate)) }, func(c *Chain) { c.Skip(1) }} {
			c := only(rate, r.on, nil)
			play(c, noise(rate, 1))
			forget(c)
			c.Set(r.length, 1)
			left, right := play(c, make([]float32, rate))
			under(t, r.on.Key()+" tail", max(measure.Peak(left), measure.Peak(right)), 0)
		}
	}
}

func TestTheLongestTailsDieWhileTheirLengthIsThrownAbout(t *testing.T) {
	for _, r := range ringers {
		for _, rate := range []float64{8000, 384000} {
			c := only(rate, r.on, turns{
				r.mix: 1, r.length: 0, echoFeedback: 1, echoDamping: 0, reverbDecay: 30, reverbDamping: 0,
			})
			play(c, noise(int(rate/4), 1))
			var levels []float64
			for i := range 16 {
				c.Set(r.length, float64(i%2)*0.1)
				left, _ := play(c, make([]float32, int(rate/20)))
				levels = append(levels, measure.RMS(left))
			}
			between(t, r.on.Key()+" late level against early", slices.Max(levels[12:])/slices.Max(levels[:4]), 1e-6, 1)
		}
	}
}

func TestAnEffectThatIsSwitchedOffRingsOutRestsAndComesBack(t *testing.T) {
	for _, on := range []Knob{echoOn, reverbOn, RotaryOn, chorusOn, phaserOn, driveOn, eqOn} {
		s := settings(turns{echoTime: 0.02, reverbDecay: 0.3, eqMid: 6}, on)
		c, alwaysOn := NewChain(rate, s), NewChain(rate, s)
		play(c, noise(rate/10, 0.5))
		c.Set(on, 0)
		play(c, noise(rate/20, 0.5))
		if c.slots[0].resting {
			t.Errorf("%s: it rests before it has rung out", on.Key())
		}
		play(c, noise(2*rate, 0.5))
		if !c.slots[0].resting {
			t.Errorf("%s: it still runs", on.Key())
		}
		c.Set(on, 1)
		play(c, make([]float32, rate/5))
		// Its motors have turned all the while.
		play(alwaysOn, make([]float32, rate/10+rate/20+2*rate+rate/5))
		got, _ := play(c, noise(rate/10, 0.5))
		want, _ := play(alwaysOn, noise(rate/10, 0.5))
		for i := range got {
			got[i] -= want[i]
		}
		under(t, on.Key()+" difference in dB", measure.DB(measure.RMS(got)/measure.RMS(want)), -90)
	}
}

func TestAKnobTurnedWhileAnEffectRestsHasArrivedWhenItComesBack(t *testing.T) {
	for on, knob := range map[Knob]Knob{driveOn: driveAmount, echoOn: echoTime, reverbOn: reverbSize, eqOn: eqMid} {
		var heard [2][]float64
		for i, value := range []float64{knobs[knob].Min, 1} {
			c := only(rate, on, turns{on: 0, knob: value})
			c.Set(knob, 1)
			play(c, make([]float32, rate))
			c.Set(on, 1)
			heard[i], _ = play(c, sine(rate, 1000, 0.25, 0.1))
		}
		if !slices.Equal(heard[0], heard[1]) {
			t.Errorf("the old %s is heard", knob.Key())
		}
	}
}
