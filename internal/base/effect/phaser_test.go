package effect

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// analoguePhaser is the response that the reference gives for a mix of 0.5.
func analoguePhaser(filtersHz, feedback, hz float64) float64 {
	g := complex(0.75*feedback, 0)
	s := complex(0, hz/filtersHz)
	allPass := cmplx.Pow((1-s)/(1+s), 4)
	dry := cmplx.Sqrt((1 - g) / 2)
	wet := dry * (1 + g) * allPass / (1 - g*allPass)
	s = complex(0, hz/10000)
	shelf := (1 + dry*s) / (1 + s)
	s = complex(0, hz/160)
	return cmplx.Abs(shelf * (1 + cmplx.Sqrt(2*dry)*s + (dry+wet)*s*s) / (1 + math.Sqrt2*s + s*s))
}

func TestThePhaserFollowsItsAnalogueFormula(t *testing.T) {
	const rate = 384000 // where the bilinear transform bends no frequency
	for _, feedback := range []float64{0, 0.4, 1} {
		for _, depth := range []float64{0.5, 1} {
			// A stopped sweep stays where it starts: the left at the top, and the right in the middle.
			left, right := play(only(rate, phaserOn, turns{phaserRate: 0, phaserDepth: depth, phaserFeedback: feedback}), impulse(rate, 0.1))
			worst := 0.0
			for hz := 20.0; hz < 10000; hz *= 1.2 {
				worst = max(worst,
					math.Abs(gainAt(left, hz, rate)-analoguePhaser(700*math.Exp2(2*depth), feedback, hz)),
					math.Abs(gainAt(right, hz, rate)-analoguePhaser(700, feedback, hz)))
			}
			under(t, fmt.Sprint("error of the gain at depth ", depth, " and feedback ", feedback), worst, 0.01)
		}
	}
}

func TestThePhasersNotchesAreDeepAtAnyFeedback(t *testing.T) {
	for _, feedback := range []float64{0, 1} {
		left, _ := play(only(rate, phaserOn, turns{phaserRate: 0, phaserDepth: 1, phaserFeedback: feedback}), impulse(rate, 0.05))
		// The dry sound's shelf lags, which moves the notches up from tan(π/8) and tan(3π/8) of 2.8 kHz.
		for _, lowestHz := range []float64{1150, 6300} {
			deepest := math.Inf(1)
			for hz := lowestHz; hz < 1.3*lowestHz; hz *= 1.002 {
				deepest = min(deepest, gainAt(left, hz, rate))
			}
			under(t, fmt.Sprint("notch above ", lowestHz, " Hz in dB"), measure.DB(deepest), -30)
		}
	}
}

func TestThePhasersPeakPassesANoteAtItsRateAndOnTheRightFirst(t *testing.T) {
	const sweeps, cycle = 0.5, 2 * rate
	// The peak rises through 700 Hz three quarters of a cycle after the left's start at the top.
	left, right := play(only(rate, phaserOn, turns{phaserRate: sweeps, phaserFeedback: 1}), sine(rate, 700, 0.1, 4))
	loudestCycles := func(x []float64, from, to float64) float64 {
		track := measure.LevelTrack(x, rate)
		loudest := int(from * cycle)
		for i := loudest; i < int(to*cycle); i++ {
			if track[i] > track[loudest] {
				loudest = i
			}
		}
		between(t, "peak in dB", measure.DB(track[loudest]/0.1), 8.5, 9.5)
		return float64(loudest) / cycle
	}
	between(t, "left, in cycles", loudestCycles(left, 1.5, 1.95), 1.74, 1.76)
	between(t, "right, in cycles", loudestCycles(right, 1.25, 1.75), 1.49, 1.51)
}

func TestThePhaserAddsNothingFarFromANote(t *testing.T) {
	for _, hz := range []float64{4186, 10000, 18000} {
		left, _ := play(only(rate, phaserOn, turns{phaserRate: 10, phaserDepth: 1, phaserFeedback: 1}), sine(rate, hz, 1, 0.6))
		s := measure.NewSpectrum(left[rate/10:], rate)
		under(t, fmt.Sprint("over 900 Hz from ", hz, " Hz, in dB"), measure.PowerDB(s.Power(0, hz-900)+s.Power(hz+900, rate/2)), -90)
	}
}
