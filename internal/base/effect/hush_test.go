package effect

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const framesPerMs = rate / 1000

// hushed plays a sound through an effect, with a hush at each of some milliseconds.
func hushed(e definition, in []float32, atMs ...int) (out []float64) {
	c := only(rate, e.table.knobs[0], turns{echoTime: 0.02, echoDamping: 0, reverbDamping: 0})
	for _, ms := range atMs {
		left, _ := play(c, in[len(out):ms*framesPerMs])
		out = append(out, left...)
		c.Hush()
	}
	left, _ := play(c, in[len(out):])
	return append(out, left...)
}

func ringingEffects() []definition {
	return slices.DeleteFunc(slices.Clone(effects[:]), func(e definition) bool { return !e.rings })
}

func TestANoteThatSoundsThroughAHushDoesNotClickAndRingsAgain(t *testing.T) {
	in := append(fadeIn(sine(rate, 310, 0.25, 0.3), rate/50), make([]float32, rate/10)...)
	for _, e := range ringingEffects() {
		for secondMs := 100; secondMs <= 116; secondMs++ {
			out := hushed(e, in, 100, secondMs)
			what := fmt.Sprint(e.table.Name, " hushed at 100 and ", secondMs, " ms")
			under(t, what+": click in dB", measure.DB(measure.PeakAbove(out[:300*framesPerMs], rate, 6000)), -100)
			between(t, what+": tail", measure.Peak(out[310*framesPerMs:]), 0.005, 1)
		}
	}
}

func TestVoicesThatFadeAfterASecondHushLeaveNoTail(t *testing.T) {
	const fadeMs = 8 // a voice's fade, and its way through the effects before this one
	for _, e := range ringingEffects() {
		for secondMs := 100; secondMs <= 116; secondMs++ {
			in := noise(rate/4, 1)
			clear(in[(secondMs+fadeMs)*framesPerMs:])
			out := hushed(e, in, 100, secondMs)
			under(t, fmt.Sprint(e.table.Name, " hushed at 100 and ", secondMs, " ms"), measure.Peak(out[(secondMs+fadeMs)*framesPerMs:]), 0)
		}
	}
}
