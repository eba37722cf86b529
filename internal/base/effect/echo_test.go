package effect

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestRepeatsComeOnTimeAndFallByTheFeedback(t *testing.T) {
	for _, rate := range []float64{8000, 44100, 384000} {
		for _, seconds := range []float64{0.01, 0.3217, 2} {
			c := only(rate, echoOn, turns{echoTime: seconds, echoFeedback: 0.5, echoDamping: 0, echoMix: 1})
			in, period := impulse(rate, 2.1*seconds), int(math.Round(seconds*rate))
			left, right := playCut(c, in, make([]float32, len(in)), func() int { return MaxFrames })
			between(t, "first repeat", left[period], 1, 1)
			between(t, "second repeat", left[2*period], 0.5, 0.5)
			between(t, "all the energy", energy(left), 1.25, 1.25)
			under(t, "the other side", measure.Peak(right), 0)
		}
	}
}

func TestDampingDarkensEachRepeat(t *testing.T) {
	const period = rate / 10
	lossDB := func(hz float64) float64 {
		in := make([]float32, 3*period)
		copy(in, sine(rate, hz, 1, 0.05))
		out, _ := play(only(rate, echoOn, turns{echoTime: 0.1, echoFeedback: 0.5, echoDamping: 0.5}), in)
		return measure.PowerDB(0.25 * energy(out[period:2*period]) / energy(out[2*period:]))
	}
	between(t, "loss at 200 Hz", lossDB(200), 0, 0.1)
	between(t, "loss at 2 kHz", lossDB(2000), 2.8, 3.2)
	between(t, "loss at 8 kHz", lossDB(8000), 11, 13)
}

func TestASweptTimeIsSmoothAndArrives(t *testing.T) {
	const step = rate / 100
	c, in := only(rate, echoOn, turns{echoTime: 0.01, echoFeedback: 0, echoDamping: 0, echoMix: 1}), fadeIn(sine(rate, 310, 0.25, 1), step)
	var out []float64
	for i := range len(in) / step {
		c.Set(echoTime, 0.01+0.002*float64(min(i, 80)))
		left, _ := play(c, in[i*step:][:step])
		out = append(out, left...)
	}
	under(t, "click in dB", measure.DB(measure.PeakAbove(out, rate, 6000)), -110)
	last := len(in) - 1
	under(t, "error at the end", math.Abs(out[last]-float64(in[last-17*step])), 0)
}
