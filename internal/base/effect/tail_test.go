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
