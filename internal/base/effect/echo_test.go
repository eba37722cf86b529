package effect

import (
	"math"
	"slices"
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

// firstRepeat is the time in seconds of the loudest frame that an impulse leaves in a chain.
func firstRepeat(c *Chain, seconds float64) float64 {
	out, _ := play(c, impulse(rate, seconds))
	return float64(slices.Index(out, slices.Max(out))) / rate
}

func beatEcho(beats float64) *Chain {
	return only(rate, echoOn, turns{echoBeats: beats, echoFeedback: 0, echoDamping: 0, echoMix: 1})
}

func TestAnEchoInBeatsFollowsTheTempoAndIsHalvedToFit(t *testing.T) {
	for _, c := range []struct{ beats, bpm, seconds float64 }{
		{1, 15, 4}, {1, 97.3, 60 / 97.3}, {1, 999, 60.0 / 999}, {0.0625, 999, 3.75 / 999},
		{0.75, 120, 0.375}, {4, 59.9, 240 / 59.9}, {4, 40, 3}, {16, 15, 4},
	} {
		fresh, running := beatEcho(c.beats), beatEcho(c.beats)
		fresh.SetTempo(c.bpm)
		play(running, make([]float32, 3*rate))
		running.SetTempo(c.bpm)
		play(running, make([]float32, rate/20))
		between(t, "a new chain's repeat", firstRepeat(fresh, 4.3), c.seconds-1.0/rate, c.seconds+1.0/rate)
		between(t, "a running chain's repeat", firstRepeat(running, 4.3), c.seconds-1.0/rate, c.seconds+1.0/rate)
	}
}

func TestAChangeOfTempoDoesNotClick(t *testing.T) {
	c, in := beatEcho(1), fadeIn(sine(rate, 311.3, 0.25, 15), rate/10)
	var out []float64
	for i, bpm := range []float64{133, 15, 15, 999, 21} {
		c.SetTempo(bpm)
		left, _ := play(c, in[3*i*rate:][:3*rate])
		out = append(out, left...)
	}
	under(t, "click in dB", measure.DB(measure.PeakAbove(out, rate, 6000)), -100)
	between(t, "level of the longest echo", measure.Peak(out[8*rate:9*rate]), 0.249, 0.251)
}

func TestALongEchoRingsOnWhenTheTempoSlows(t *testing.T) {
	c := beatEcho(4)
	play(c, append(make([]float32, 3*rate/2), sine(rate, 440, 0.25, 0.6)...))
	c.SetTempo(100)
	left, _ := play(c, make([]float32, 3*rate))
	between(t, "the repeat's level", measure.Peak(left[19*rate/10:2*rate]), 0.249, 0.251)
}

func TestAShortEchoLeavesHalfTheTapeUntouched(t *testing.T) {
	c := only(rate, echoOn, turns{echoTime: 0.5})
	play(c, noise(5*rate, 1))
	pairs := c.slots[0].stage.(*echo).tape.room
	between(t, "seconds written", float64(slices.Index(pairs, 0))/2/rate, 2, 2.1)
}
